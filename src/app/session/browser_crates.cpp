#include "app/session/browser_state.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

// This is how the DJ's own crates are made, filled and deleted.
namespace groovelight {

std::string BrowserState::shown_crate() const {
    const CrateNode& node = crate_.tree().chosen();
    if (node.kind != NodeKind::own_crate) throw Error("Choose one of your own crates first.");
    return node.name;
}

void BrowserState::show_crates() {
    crate_.set_branch(TreeSource::own_crates, own_crates_.branch());
    ask_for_scan();
}

void BrowserState::choose_crate(const std::string& name) {
    crate_.choose_node(list_node(NodeKind::own_crate, name, {}).id);
}

void BrowserState::finish_naming() {
    if (!naming_) return;
    const auto [name, typed] = *naming_;
    naming_.reset();
    const bool is_shown = crate_.tree().chosen().kind == NodeKind::own_crate && shown_crate() == name;
    const std::string new_name = own_crates_.rename(name, typed);
    if (collecting_ == name) collecting_ = new_name;
    show_crates();
    if (is_shown) choose_crate(new_name);
}

void BrowserState::put_in_crate(const std::string& name, const TrackList& tracks) {
    const std::size_t added = own_crates_.add(name, tracks);
    collecting_ = name;
    show_crates();
    if (added == 0) links_.notify(Severity::news, "That adds nothing new to " + in_quotes(name) + ".");
    else
        links_.notify(Severity::news, fmt::format("{} {} added to {}.", added, added == 1 ? "track is" : "tracks are",
                                                  in_quotes(name)));
}

void BrowserState::shift_chosen(double rows) {
    const std::string name = shown_crate();
    const std::size_t from = chosen_row().place;
    if (crate_.sort().order != CrateOrder::number) throw Error("Sort the crate by its # column to change its order.");
    const double row = std::clamp(static_cast<double>(crate_.chosen_row()) + std::round(rows), 0.0,
                                  static_cast<double>(crate_.rows().size() - 1));
    own_crates_.move(name, from, crate_.rows()[static_cast<std::size_t>(row)].place);
    show_crates();
    crate_.choose_row(row);
}

void BrowserState::remove_chosen() {
    if (crate_.tree().chosen().kind == NodeKind::added_files) return remove_from_library(chosen_row().track->path);
    own_crates_.take_out(shown_crate(), chosen_row().place);
    show_crates();
}

bool BrowserState::is_about_to_delete() const {
    return deleting_.is_awaited(crate_.tree().chosen().id, wall_clock_s());
}

void BrowserState::delete_node() {
    const CrateNode node = crate_.tree().chosen();
    const bool is_own = node.kind == NodeKind::own_crate;
    if (!is_own && !node.is_library_path())
        throw Error(
            "Only your own crates, and the folders, playlists and libraries that you have added, can be removed.");
    if (!deleting_.confirms({.subject = node.id, .time_s = wall_clock_s(), .by_hand = false})) {
        links_.notify(Severity::news, fmt::format("Press again to {} {}. Its music stays on the disk.",
                                                  is_own ? "delete the crate" : "remove", in_quotes(node.name)));
        return;
    }
    if (!is_own) return remove_from_library(node.path);
    naming_.reset();
    own_crates_.remove(node.name);
    if (collecting_ == node.name) collecting_.clear();
    show_crates();
}

void BrowserState::edit_crates(const Action& action) {
    const auto lines = crate_.tree().lines();
    switch (action.id.control) {
    case Control::crate_new:
        finish_naming();
        collecting_ = own_crates_.create();
        show_crates();
        choose_crate(collecting_);
        crate_.set_search("");
        [[fallthrough]];
    case Control::crate_rename:
        if (!naming_) naming_ = {shown_crate(), shown_crate()};
        chooser_.reset();
        return show();
    case Control::crate_name: return finish_naming();
    case Control::crate_delete: return delete_node();
    case Control::crate_collect:
        if (collecting_.empty()) throw Error("Make or open one of your own crates first, to add tracks to it.");
        return put_in_crate(collecting_, {chosen_row().track->path});
    case Control::crate_put:
        if (const auto line = static_cast<std::size_t>(action.value) - 1;
            line < lines->size() && (*lines)[line].node->kind == NodeKind::own_crate)
            return put_in_crate((*lines)[line].node->name, {chosen_row().track->path});
        throw Error("Tracks can be added only to your own crates.");
    case Control::crate_remove: return remove_chosen();
    case Control::crate_shift: return shift_chosen(action.value);
    default: return;
    }
}

}  // namespace groovelight
