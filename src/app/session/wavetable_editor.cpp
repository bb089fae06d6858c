#include "app/session/wavetable_editor.hpp"

#include "analysis/resynthesis.hpp"
#include "app/session/changed_value.hpp"
#include "library/tracks/wavetable_file.hpp"

#include <fmt/format.h>

#include <complex>
#include <utility>

namespace groovelight {
namespace {

std::shared_ptr<const Wavetable> wavetable_from(const Track& track, double from_s, const Notify& notify) {
    Resynthesis result = resynthesise(track, from_s);
    std::string name = track.info().title;
    if (is_off(result.pitch_hz))
        notify(Severity::news, "That sound has no clear pitch, so the wavetable takes only its colour.");
    else name += fmt::format(", {:.1f} Hz", result.pitch_hz);
    return std::make_shared<const Wavetable>(std::move(result.frames), name);
}

void save_in_data_folder(const Wavetable& table, const Notify& notify) {
    Path path = free_stem(user_folder(UserFolder::data) / "wavetables", "wavetable", {".wav"});
    path += ".wav";
    create_new(path);
    write_wavetable(path, table);
    notify(Severity::news, "The wavetable is saved as " + shown(path));
}

}  // namespace

WavetableEditor::WavetableEditor(LoadedTracks& tracks, CommandSink send, Notify notify)
    : tracks_(&tracks), send_(std::move(send)), notify_(std::move(notify)) {}

void WavetableEditor::resynthesise_deck(std::size_t deck, const Snapshot& now) {
    const auto track = tracks_->track(now.decks[deck].track_id);
    if (!track) {
        notify_(Severity::news, fmt::format("Deck {} has no record.", deck_letter(deck)));
        return;
    }
    const auto replace = [track, from_s = now.decks[deck].position_s, notify = notify_](const Wavetable&) {
        return wavetable_from(*track, from_s, notify);
    };
    waiting_.push_back({.apply = replace});
}

void WavetableEditor::change_harmonic(const Action& action, double position) {
    if (is_off(action.value)) return;
    const std::size_t harmonic = action.id.index;
    const auto set_level = [=](const Wavetable& table) -> std::shared_ptr<const Wavetable> {
        const Harmonics& frame = table.frame_near(position);
        const auto level =
            value_after(action, {.present = harmonic < frame.size() ? std::abs(frame[harmonic]) : 0, .high = 1});
        if (!level) return nullptr;
        return std::make_shared<const Wavetable>(table.edited(harmonic, position, static_cast<float>(*level)),
                                                 table.name());
    };
    const bool builds_on_last = action.change == Change::add || action.change == Change::cycle;
    if (!builds_on_last) std::erase_if(waiting_, [&](const Edit& edit) { return edit.harmonic == harmonic; });
    waiting_.push_back({.harmonic = harmonic, .apply = set_level});
}

void WavetableEditor::save() {
    const auto save_unchanged = [notify = notify_](const Wavetable& table) {
        save_in_data_folder(table, notify);
        return nullptr;
    };
    waiting_.push_back({.apply = save_unchanged, .is_save = true});
}

void WavetableEditor::handle(const WavetableChanged& event) {
    // The engine reports each step of a drag, and an earlier step must not undo a later one that is on its way.
    if (in_transit_ && event.id < current_->id()) return;
    in_transit_ = false;
    current_ = tracks_->wavetable(event.id);
}

void WavetableEditor::start_next_edit() {
    const auto job = tracks_->make_wavetable(
        [apply = waiting_.front().apply, table = current_] { return apply(table ? *table : Wavetable::standard()); });
    if (waiting_.front().is_save) saves_.push_back(job);
    else editing_ = job;
    waiting_.erase(waiting_.begin());
}

void WavetableEditor::finish_edit(const LoadJob::State& state) {
    if (state.wavetable) {
        current_ = state.wavetable;
        in_transit_ = true;
        send_(SetWavetable{.wavetable = WavetablePin(current_.get()), .time_s = wall_clock_s()});
    }
    if (!state.failure.empty()) notify_(Severity::problem, "Wavetable: " + state.failure);
    editing_.reset();
}

void WavetableEditor::update(bool wait) {
    std::erase_if(saves_, [&](const std::shared_ptr<LoadJob>& job) {
        const LoadJob::State state = job->state();
        if (!state.failure.empty()) notify_(Severity::problem, "Wavetable: " + state.failure);
        return state.done;
    });
    while (editing_ || !waiting_.empty()) {
        if (!editing_) start_next_edit();
        if (!editing_) continue;
        if (wait) editing_->wait();
        const LoadJob::State state = editing_->state();
        if (!state.done) return;
        finish_edit(state);
    }
}

}  // namespace groovelight
