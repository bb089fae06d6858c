#include "app/session/synth_editor.hpp"

#include <fmt/format.h>

#include "analysis/resynthesis.hpp"
#include "core/base/error.hpp"
#include "media/wav_writer.hpp"

namespace groovelight {
namespace {

void save_wavetable(const Wavetable& table, const Notify& notify) {
    const Path path = free_stem(user_folder(UserFolder::data) / "wavetables", "wavetable", {".wav"}) += ".wav";
    create_new(path);
    const std::vector<float> samples = table.samples();
    WavWriter wav(path, 48'000, 1, std::ssize(samples));
    wav.write(samples);
    wav.close();
    notify(Severity::news, "The wavetable is saved as " + shown(path));
}

}  // namespace

std::shared_ptr<const Wavetable> SynthEditor::wavetable(std::uint64_t id) const {
    const auto track = sent_ ? sent_ : tracks_->track(id);
    return track ? track->info().wavetable
                 : std::shared_ptr<const Wavetable>(&Wavetable::standard(), [](const Wavetable*) {});
}

void SynthEditor::make_wavetable(const Snapshot& now, std::size_t deck) {
    const auto track = tracks_->track(now.decks[deck].track_id);
    if (!track) return notify_(Severity::news, fmt::format("Deck {} has no record.", deck_letter(deck)));
    edits_.emplace_back(ControlId{Control::to_wavetable}, [track, from_s = now.decks[deck].position_s,
                                                           notify = notify_](const Wavetable&) {
        const Resynthesis result = resynthesise(*track, from_s);
        if (is_off(result.pitch_hz))
            notify(Severity::news, "That sound has no clear pitch, so the wavetable takes only its colour.");
        return track_holding(result.frames, is_off(result.pitch_hz)
                                                ? track->info().title
                                                : fmt::format("{}, {:.1f} Hz", track->info().title, result.pitch_hz));
    });
}

std::optional<Arrangement> SynthEditor::arrangement(const Snapshot& now) const {
    const auto track = tracks_->track(now.decks[now.controls.chosen(Control::deck)].track_id);
    if (!track || !track->info().arrangement) return std::nullopt;
    const std::lock_guard lock(mutex_);
    return recut_ && recut_->arrangement.song == track->info().arrangement->song ? recut_->arrangement
                                                                                 : *track->info().arrangement;
}

void SynthEditor::change_part(const Action& action, const Snapshot& now) {
    std::optional<Arrangement> changed = arrangement(now);
    if (!changed || action.id.index >= changed->choices.size()) return;
    Arrangement::Choice& choice = changed->choices[action.id.index];
    const ControlSpec& spec = spec_of(action.id.control);
    const double value =
        std::clamp(action.change == Change::set ? action.value : now.controls.value_at(action.id, action.value),
                   spec.low, spec.high);
    if (action.id.control == Control::part_volume) choice.volume = value;
    if (action.id.control == Control::part_instrument)
        choice.instrument =
            value < 1 ? std::nullopt : std::optional(static_cast<Instrument>(static_cast<int>(value) - 1));
    const std::size_t deck = now.controls.chosen(Control::deck);
    const std::lock_guard lock(mutex_);
    recut_ = Recut{deck, now.decks[deck].track_id, *changed};
}

void SynthEditor::carry_out(const Action& action, const Snapshot& now) {
    switch (action.id.control) {
    case Control::to_wavetable: return make_wavetable(now, action.id.index);
    case Control::part_instrument:
    case Control::part_volume:
    case Control::song_recut: return change_part(action, now);
    case Control::wavetable_save:
        edits_.emplace_back(
            action.id, [notify = notify_](const Wavetable& table) { return save_wavetable(table, notify), nullptr; });
        return;
    case Control::harmonic_level:
        if (is_off(action.value)) return;
        std::erase_if(edits_, [&](const auto& edit) { return edit.first == action.id; });
        edits_.emplace_back(
            action.id, [harmonic = action.id.index, level = std::clamp(action.value, 0.0, 1.0),
                        position = now.controls.get(Control::wavetable_position)](const Wavetable& table) {
                return track_holding(table.edited(harmonic, position, static_cast<float>(level)), table.name());
            });
        return;
    default: return;
    }
}

void SynthEditor::update_wavetable(std::uint64_t id, bool wait) {
    if (sent_ && id >= sent_->id()) sent_.reset();
    do {
        if (!editing_ && !edits_.empty()) {
            editing_ = tracks_->make(
                [edit = edits_.front().second, table = wavetable(id)](
                    const LoadListener& listener, const std::stop_token&) { listener.playable(edit(*table)); });
            edits_.erase(edits_.begin());
        }
        if (editing_ && wait) editing_->wait();
        const LoadJob::State state = editing_ ? editing_->state() : LoadJob::State{};
        if (!state.done) return;
        if (state.track)
            send_({{Control::wavetable_load}, 0, Change::set, wall_clock_s(), TrackPin((sent_ = state.track).get())});
        if (!state.failure.empty()) notify_(Severity::problem, "Wavetable: " + state.failure);
        editing_.reset();
    } while (wait);
}

void SynthEditor::update_song(const Snapshot& now, std::uint64_t wavetable_id, bool wait) {
    const std::lock_guard lock(mutex_);
    const auto old =
        recut_ && recut_->track_id == now.decks[recut_->deck].track_id ? tracks_->find(recut_->track_id) : nullptr;
    if (!old) return recut_.reset();  // it has been replaced, by the new cut or by another track
    if (!recut_->load)
        recut_->load = tracks_->make([arrangement = recut_->arrangement, controls = now.controls,
                                      table = wavetable(wavetable_id), hash = old->state().hash,
                                      method = method_](const LoadListener& listener, const std::stop_token& stop) {
            load_song(arrangement, Patch(controls, table.get()), hash, {method}, listener, stop);
        });
    if (wait) recut_->load->wait();
    const LoadJob::State state = recut_->load->state();
    if (!state.failure.empty()) notify_(Severity::problem, state.failure);
    // Whole and analysed, so that neither a loop nor sync loses its hold.
    if (state.done && state.track && !state.track->pinned())
        send_({{Control::load, recut_->deck}, 0, Change::add, wall_clock_s(), TrackPin(state.track.get())});
    if (state.done && (!state.track || wait)) recut_.reset();
}

void SynthEditor::update(const Snapshot& now, std::uint64_t wavetable_id, bool wait) {
    update_wavetable(wavetable_id, wait);
    update_song(now, wavetable_id, wait);
}

}  // namespace groovelight
