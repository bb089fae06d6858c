#pragma once

#include "library/crate/catalogue.hpp"
#include "library/crate/crate_view.hpp"

namespace groovelight {

/// Holds the library as the DJ is browsing it: the tree, the search, the order and the chosen row. It touches no disk.
/// One thread at a time may call it.
class Crate {
public:
    // A track that the DJ has chosen stays chosen through these.
    void set_catalogue(Catalogue catalogue);
    void set_branch(TreeSource source, Branch branch);
    /// These tempos outrank the catalogue's, which may be older.
    void set_deck_tempos(DeckTempos tempos);
    void set_tempo_range(TempoRange range);
    /// A list opens in its own order. Sorting it leaves the order of the folders as it is.
    void set_sort(CrateSort sort);

    // These choose the first row afresh.
    void set_search(std::string_view text);
    void choose_line(double line);
    /// Returns false if no node on show has that id.
    bool choose_node(const std::string& id);
    /// Chooses the node that stands for one of `library.paths`, and returns false if there is none yet.
    bool choose_library_path(const std::string& path);

    /// Folds or unfolds the chosen node.
    void fold() { tree_.fold(); }
    /// Chooses the nearest row that exists, counting from 0.
    void choose_row(double row);

    const CrateTree& tree() const { return tree_; }
    const CrateRows& rows() const { return *rows_; }
    std::size_t chosen_row() const { return chosen_; }
    /// Returns null if nothing matches.
    const CrateRow* chosen() const { return rows_->empty() ? nullptr : &rows_->at(chosen_); }
    const std::string& search() const { return search_; }
    CrateSort sort() const { return tree_.chosen().list ? list_sort_ : folder_sort_; }
    /// Returns the part of the view that it knows.
    CrateView view() const;

private:
    /// Makes the rows again, after anything but the search has changed.
    void refresh();
    void match(bool keep_choice);

    Catalogue catalogue_;
    DeckTempos deck_tempos_;
    TempoRange tempo_range_;
    CrateTree tree_;
    CrateSort folder_sort_;
    CrateSort list_sort_;
    std::string search_;
    /// These are all the tracks of the node with that id.
    CrateRows sorted_;
    std::string sorted_node_id_;
    std::shared_ptr<const CrateRows> rows_ = std::make_shared<const CrateRows>();
    std::size_t chosen_ = 0;
    /// Until the DJ chooses or searches, the choice stays on the first row, whatever comes to stand there.
    bool is_choice_meant_ = false;
    std::uint64_t choice_count_ = 0;
};

}  // namespace groovelight
