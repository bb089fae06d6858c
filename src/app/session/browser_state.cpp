#include "app/session/browser_state.hpp"

#include "app/session/changed_value.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/base/text_encoding.hpp"
#include "core/base/worker_result.hpp"
#include "library/crate/covers.hpp"

#include <algorithm>
#include <utility>

namespace groovelight {
namespace {

std::vector<Path> without_repeats(const std::vector<Path>& paths) {
    std::vector<Path> plain;
    for (const Path& path : paths)
        if (const Path each = path_from_utf8(crate_path(path)); std::count(plain.begin(), plain.end(), each) == 0)
            plain.push_back(each);
    return plain;
}

/// Returns the line that an action chooses among `count`. The action counts them from 1, and the rest from 0.
std::optional<double> line_after(const Action& action, std::size_t present, std::size_t count) {
    const std::optional<double> line = value_after(
        action, {.present = static_cast<double>(present + 1), .low = 1, .high = static_cast<double>(count)});
    return line ? std::optional(*line - 1) : std::nullopt;
}

}  // namespace

BrowserState::BrowserState(const BrowserSetup& setup, BrowserLinks links)
    : links_(std::move(links)),
      library_paths_(without_repeats(setup.library_paths)),
      recordings_folder_(setup.recordings_folder),
      own_crates_(links_.notify),
      history_(links_.notify),
      covers_(std::make_shared<Covers>(setup.scan_program)),
      first_look_(start_for_result("folder lister",
                                   [file = setup.settings_file] {
                                       std::error_code ignored;
                                       return FirstLook{find_music_folder(), !std::filesystem::exists(file, ignored)};
                                   })),
      offers_(setup.find_libraries),
      scanner_(
          {.paths = library_paths_, .recordings_folder = recordings_folder_}, setup.method,
          [this](Catalogue catalogue) {
              const std::lock_guard lock(scanned_mutex_);
              scanned_ = std::move(catalogue);
          },
          links_.notify, setup.scan_program, setup.imports) {
    crate_.set_branch(TreeSource::history, history_.branch());
}

void BrowserState::show() const {
    links_.send({.id = {Control::panel}, .value = static_cast<double>(Panel::crate), .time_s = wall_clock_s()});
}

const CrateRow& BrowserState::chosen_row() const {
    if (crate_.chosen() == nullptr) throw Error("No track is chosen in the crate.");
    return *crate_.chosen();
}

void BrowserState::load_chosen(std::size_t deck, const Action& cause) {
    // An offer has no tracks, so the keys that load serve to import it.
    if (crate_.tree().chosen().kind == NodeKind::offer) return import_chosen();
    const CrateTrack& track = *chosen_row().track;
    const Path path = path_from_utf8(track.path);
    // Any other fault may have been mended since the scan, and the load says so if it has not.
    if (track.crashes || is_on_network(track.path)) throw Error(shown(path) + ": " + track.fault());
    links_.load(deck, path, cause);
}

void BrowserState::type(char32_t character) {
    std::string text = crate_.search();
    std::string typed;
    append_utf8(typed, character);
    // Mappings and OSC clients may send these two in place of `crate.erase` and `crate.clear`.
    if (character == U'\b') text = first_letters(text, text.empty() ? 0 : text.size() - 1);
    else if (character == 0) text.clear();
    else if (printable(typed) == typed) text += typed;
    crate_.set_search(text);
}

void BrowserState::follow_node() {
    awaited_path_.clear();
    if (crate_.tree().chosen().kind == NodeKind::own_crate) collecting_ = crate_.tree().chosen().name;
    if (naming_ && naming_->first != crate_.tree().chosen().name) finish_naming();
}

void BrowserState::browse(const Action& action) {
    const CrateTree& tree = crate_.tree();
    switch (action.id.control) {
    case Control::crate_move: crate_.choose_row(static_cast<double>(crate_.chosen_row()) + action.value); return show();
    case Control::crate_select:
        if (const auto row = line_after(action, crate_.chosen_row(), crate_.rows().size())) crate_.choose_row(*row);
        return;
    case Control::crate_node_move:
        crate_.choose_line(static_cast<double>(tree.chosen_line()) + action.value);
        show();
        return follow_node();
    case Control::crate_node:
        if (const auto line = line_after(action, tree.chosen_line(), tree.lines()->size())) crate_.choose_line(*line);
        return follow_node();
    case Control::crate_fold: return crate_.fold();
    case Control::crate_search: chooser_.reset(); return show();
    case Control::crate_type: return type(static_cast<char32_t>(std::max(action.value, 0.0)));
    case Control::crate_erase: return type(U'\b');
    case Control::crate_clear: return crate_.set_search("");
    case Control::crate_sort: return crate_.set_sort({static_cast<CrateOrder>(action.value), crate_.sort().reversed});
    case Control::crate_reverse: return crate_.set_sort({crate_.sort().order, action.value != 0});
    default: return;
    }
}

void BrowserState::carry_out(const Action& action, std::size_t free_deck) {
    switch (action.id.control) {
    case Control::crate_load: return load_chosen(action.id.index, action);
    case Control::crate_load_free: return load_chosen(free_deck, action);
    case Control::library_analyse: return scanner_.set_analysing(action.value != 0);
    case Control::crate_rescan: covers_->forget(); return scanner_.rescan();
    case Control::crate_clear_played: return history_.clear_played();
    case Control::crate_import: return import_chosen();
    default: break;
    }
    // Each of these answers only its own controls.
    browse(action);
    choose_folder(action);
    edit_crates(action);
}

void BrowserState::write(Control field, const std::string& text) {
    if (field == Control::crate_type) {
        chooser_.reset();
        crate_.set_search(text);
    }
    if (field == Control::crate_name && naming_) naming_->second = text;
    if (field == Control::crate_folder_add && chooser_) chooser_->type(text);
}

void BrowserState::take(const DeckNews& news) {
    if (news.is_played) history_.note_played(news.path, std::time(nullptr));
    if (!news.tempo) return;
    note_deck_tempo(deck_tempos_, news.path, *news.tempo);
    crate_.set_deck_tempos(deck_tempos_);
    scanner_.set_deck_tempos(deck_tempos_);
}

void BrowserState::follow(TempoRange range, bool is_on_show) {
    crate_.set_tempo_range(range);
    is_on_show_ = is_on_show;
}

void BrowserState::update() {
    take_scanned();
    take_first_look();
    take_offers();
    if (chooser_) chooser_->update();
    if (own_crates_.store().update()) show_crates();
    if (history_.update()) {
        crate_.set_branch(TreeSource::history, history_.branch());
        ask_for_scan();
    }
    finish_adding();
}

CrateView BrowserState::view() const {
    CrateView view = crate_.view();
    view.status = scanner_.status();
    view.library_is_empty = library_paths_.empty();
    view.music_folder = music_folder_;
    view.played = history_.played();
    view.collecting = collecting_;
    if (naming_) view.new_name = naming_->second;
    view.is_about_to_delete = is_about_to_delete();
    if (chooser_) view.folder_choice = chooser_->choice();
    view.covers = covers_;
    return view;
}

void BrowserState::stop() {
    scanner_.stop();
    history_.update();
    history_.store().flush();
    own_crates_.store().flush();
    finish_naming();
}

bool BrowserState::stopped() const {
    return scanner_.stopped() && history_.store().idle() && own_crates_.store().idle();
}

}  // namespace groovelight
