#pragma once

#include "library/crate/crate_node.hpp"

#include <map>
#include <set>

namespace groovelight {

/// A node that is on show, since none above it is folded.
struct TreeLine {
    std::shared_ptr<const CrateNode> node;
    bool has_children = false;
    bool is_unfolded = false;
};

/// The crate's tree, with what is unfolded and which node is chosen. Its first node holds all tracks.
class CrateTree {
public:
    CrateTree();

    /// Replaces one source's nodes. If the chosen node has gone, the first is chosen.
    void set_branch(TreeSource source, std::shared_ptr<const Branch> branch);
    /// Chooses the nearest line that exists.
    void choose_line(double line);
    /// Returns false if no node on show has that id.
    bool choose_node(const std::string& id);
    /// Folds or unfolds the chosen node.
    void fold();

    const std::map<TreeSource, std::shared_ptr<const Branch>>& branches() const { return branches_; }
    const std::shared_ptr<const std::vector<TreeLine>>& lines() const { return lines_; }
    std::size_t chosen_line() const { return chosen_line_; }
    const CrateNode& chosen() const { return *lines_->at(chosen_line_).node; }

private:
    void make_lines();

    std::map<TreeSource, std::shared_ptr<const Branch>> branches_;
    std::set<std::string> unfolded_;
    std::shared_ptr<const std::vector<TreeLine>> lines_;
    std::size_t chosen_line_ = 0;
};

}  // namespace groovelight
