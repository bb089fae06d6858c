#include "library/crate/crate.hpp"

#include "core/base/changed.hpp"
#include "core/base/text.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {

void Crate::set_catalogue(Catalogue catalogue) {
    const std::shared_ptr<const Listing> listing = catalogue.listing;
    if (listing != catalogue_.listing) {
        tree_.set_branch(TreeSource::library, {listing, &listing->library});
        tree_.set_branch(TreeSource::recordings, {listing, &listing->recordings});
    }
    catalogue_ = std::move(catalogue);
    catalogue_.take_tempos(deck_tempos_);
    refresh();
}

void Crate::set_branch(TreeSource source, Branch branch) {
    tree_.set_branch(source, std::make_shared<const Branch>(std::move(branch)));
    refresh();
}

void Crate::set_deck_tempos(DeckTempos tempos) {
    deck_tempos_ = std::move(tempos);
    if (!catalogue_.take_tempos(deck_tempos_).empty()) refresh();
}

void Crate::set_tempo_range(TempoRange range) {
    if (update_if_changed(tempo_range_, range)) refresh();
}

void Crate::set_sort(CrateSort sort) {
    if (!update_if_changed(tree_.chosen().list ? list_sort_ : folder_sort_, sort)) return;
    refresh();
    ++choice_count_;
}

void Crate::set_search(std::string_view text) {
    constexpr std::size_t longest_bytes = 200;
    search_ = first_letters(printable(text), longest_bytes);
    match(false);
}

void Crate::choose_line(double line) {
    tree_.choose_line(line);
    if (tree_.chosen().id != sorted_node_id_) refresh();
}

bool Crate::choose_node(const std::string& id) {
    if (!tree_.choose_node(id)) return false;
    refresh();
    return true;
}

bool Crate::choose_library_path(const std::string& path) {
    for (const CrateNode& node : catalogue_.listing->library) {
        const bool has_file =
            node.kind == NodeKind::added_files && std::count(node.list->begin(), node.list->end(), path) > 0;
        if (has_file || (node.is_library_path() && node.path == path)) return choose_node(node.id);
    }
    return false;
}

void Crate::choose_row(double row) {
    const auto last = static_cast<double>(std::max<std::size_t>(rows_->size(), 1) - 1);
    chosen_ = static_cast<std::size_t>(std::clamp(std::round(row), 0.0, last));
    is_choice_meant_ = true;
    ++choice_count_;
}

void Crate::refresh() {
    const bool is_other_node = update_if_changed(sorted_node_id_, tree_.chosen().id);
    if (is_other_node) list_sort_ = {CrateOrder::number};
    sorted_ = sorted_rows(tree_.chosen(), catalogue_, sort(), tempo_range_);
    match(!is_other_node);
}

void Crate::match(bool keep_choice) {
    const CrateRow before = chosen() != nullptr ? *chosen() : CrateRow{};
    rows_ = std::make_shared<const CrateRows>(matching_rows(sorted_, search_, tree_, tempo_range_));
    if (!keep_choice) {
        choose_row(0);
        is_choice_meant_ = !search_.empty();
        return;
    }
    // If the track has gone, the one that has taken its row is chosen. A list can have it more than once.
    chosen_ = std::min(chosen_, std::max<std::size_t>(rows_->size(), 1) - 1);
    if (!before.track || !is_choice_meant_) return;
    for (std::size_t row = 0; row < rows_->size(); ++row) {
        if ((*rows_)[row].track->path != before.track->path) continue;
        chosen_ = row;
        if ((*rows_)[row].place == before.place) return;
    }
}

CrateView Crate::view() const {
    return {.tree = tree_.lines(),
            .chosen_line = tree_.chosen_line(),
            .node = tree_.chosen(),
            .rows = rows_,
            .track_count = sorted_.size(),
            .chosen = chosen_,
            .choice_count = choice_count_,
            .sort = sort(),
            .search = search_};
}

}  // namespace groovelight
