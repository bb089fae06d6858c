#include "app/session/browser.hpp"

#include "app/session/changed_value.hpp"
#include "core/base/text_encoding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace groovelight {

Browser::Browser(std::vector<Path> paths, OnsetMethod method, ActionSink send, LoadOnDeck load, const Notify& notify,
                 Path scan_program)
    : send_(std::move(send)),
      load_(std::move(load)),
      notify_(notify),
      scanner_(
          std::move(paths), method,
          [this](SortedTracks sorted) {
              const std::lock_guard lock(scanned_mutex_);
              scanned_ = std::move(sorted);
          },
          notify, std::move(scan_program)) {}

void Browser::take_scanned() {
    const std::unique_lock lock(scanned_mutex_, std::try_to_lock);
    if (!lock.owns_lock() || !scanned_) return;
    crate_.set_tracks(*scanned_);
    scanned_.reset();
}

void Browser::select(const Action& action) {
    const CrateView now = crate_.view();
    const Travel rows{
        .present = static_cast<double>(now.chosen + 1), .low = 1, .high = static_cast<double>(now.match_count)};
    if (const auto row = value_after(action, rows)) crate_.select(static_cast<std::size_t>(*row) - 1);
}

void Browser::show(Panel panel) const {
    send_({.id = {Control::panel}, .value = static_cast<double>(panel), .time_s = wall_clock_s()});
}

void Browser::load_chosen(std::size_t deck, bool playing) {
    constexpr double confirm_within_s = 4;
    const CrateItem track = crate_.chosen();
    if (!track) {
        notify_(Severity::news, "No track is chosen in the crate.");
        return;
    }
    if (track->crashes) {
        notify_(Severity::problem, shown(path_from_utf8(track->path)) + ": crashes the decoder, so it is not loaded");
        return;
    }
    const bool confirmed =
        warning_ && warning_->deck == deck && warning_->path == track->path && wall_clock_s() < warning_->until_s;
    if (playing && !confirmed) {
        warning_ = Warning{.deck = deck, .path = track->path, .until_s = wall_clock_s() + confirm_within_s};
        notify_(Severity::news, fmt::format("Deck {} is playing. Load again to replace its track.", deck_letter(deck)));
        return;
    }
    warning_.reset();
    load_(deck, path_from_utf8(track->path));
    show(Panel::decks);
}

void Browser::type(char32_t character) {
    // Mappings and OSC clients may send these two in place of `crate.erase` and `crate.clear`.
    if (character == U'\b') crate_.erase();
    else if (character == 0) crate_.clear_search();
    else crate_.type(character);
}

void Browser::carry_out(const Action& action, const std::array<bool, deck_count>& playing) {
    take_scanned();
    switch (action.id.control) {
    case Control::crate_load: return load_chosen(action.id.index, playing.at(action.id.index));
    case Control::crate_move: crate_.move(action.value); return show(Panel::crate);
    case Control::crate_select: return select(action);
    case Control::crate_type: return type(static_cast<char32_t>(std::max(action.value, 0.0)));
    case Control::crate_erase: return crate_.erase();
    case Control::crate_clear: return crate_.clear_search();
    case Control::crate_sort: order_ = static_cast<std::size_t>(action.value); return crate_.sort(order_, reversed_);
    case Control::crate_reverse: reversed_ = action.value != 0; return crate_.sort(order_, reversed_);
    case Control::library_analyse: return scanner_.set_analysing(action.value != 0);
    case Control::crate_rescan: return scanner_.rescan();
    default: return;
    }
}

void Browser::write(Control field, const std::string& text) {
    if (field != Control::crate_type) return;
    crate_.clear_search();
    for (std::string_view rest = text; !rest.empty();) crate_.type(take_utf8(rest).value_or(replacement_character));
}

void Browser::add(const Path& path) {
    scanner_.rescan(std::filesystem::absolute(path));
    notify_(Severity::news, shown(path) + " is in the crate.");
    show(Panel::crate);
}

CrateView Browser::view() {
    take_scanned();
    CrateView view = crate_.view();
    view.status = scanner_.status();
    return view;
}

}  // namespace groovelight
