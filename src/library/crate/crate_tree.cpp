#include "library/crate/crate_tree.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {

CrateTree::CrateTree() { set_branch(TreeSource::all, std::make_shared<const Branch>(Branch{{.name = "All tracks"}})); }

void CrateTree::set_branch(TreeSource source, std::shared_ptr<const Branch> branch) {
    branches_[source] = std::move(branch);
    make_lines();
}

void CrateTree::make_lines() {
    const std::string chosen_id = lines_ ? chosen().id : "";
    std::vector<TreeLine> lines;
    for (const auto& [source, branch] : branches_) {
        std::size_t deepest_shown = 0;
        for (auto node = branch->begin(); node != branch->end(); ++node) {
            if (node->depth > deepest_shown) continue;
            const bool has_children = node + 1 != branch->end() && node[1].depth > node->depth;
            const bool is_unfolded = has_children && unfolded_.contains(node->id);
            deepest_shown = node->depth + (is_unfolded ? 1 : 0);
            lines.push_back({std::shared_ptr<const CrateNode>(branch, &*node), has_children, is_unfolded});
        }
    }
    lines_ = std::make_shared<const std::vector<TreeLine>>(std::move(lines));
    if (!choose_node(chosen_id)) chosen_line_ = 0;
}

void CrateTree::choose_line(double line) {
    chosen_line_ = static_cast<std::size_t>(std::clamp(std::round(line), 0.0, static_cast<double>(lines_->size() - 1)));
}

bool CrateTree::choose_node(const std::string& id) {
    const auto has_id = [&](const TreeLine& line) { return line.node->id == id; };
    const auto found = std::find_if(lines_->begin(), lines_->end(), has_id);
    if (found == lines_->end()) return false;
    chosen_line_ = static_cast<std::size_t>(found - lines_->begin());
    return true;
}

void CrateTree::fold() {
    if (unfolded_.erase(chosen().id) == 0) unfolded_.insert(chosen().id);
    make_lines();
}

}  // namespace groovelight
