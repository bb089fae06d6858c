#include "app/session/sample_editor.hpp"

#include "analysis/analyse.hpp"
#include "analysis/seam.hpp"
#include "app/session/capture_buffers.hpp"
#include "core/state/slices.hpp"
#include "core/track/beat_grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace groovelight {
namespace {

LoadJob::MakeTrack copying_of(const std::shared_ptr<const Track>& source, Region slice, const std::string& title) {
    return [=](const LoadListener& listener, const std::stop_token&) {
        const double rate_hz = source->info().sample_rate_hz;
        const double length_s = std::min(slice.length_s(), longest_capture_s);
        std::vector<StereoFrame> sound(static_cast<std::size_t>(std::ceil(length_s * rate_hz)));
        source->read(std::llround(slice.start_s * rate_hz), sound);
        const auto copy = std::make_shared<Track>(TrackInfo{.title = title, .sample_rate_hz = rate_hz});
        copy->append(sound);
        copy->finish();
        listener.playable(copy);
        copy->set_analysis(analyse(*copy));
    };
}

std::size_t count_free_places(Control keeping, const Snapshot& now) {
    std::size_t count = 0;
    if (keeping == Control::slice_to_bank) {
        for (const BankSnapshot& bank : now.banks) count += bank.track_id == 0 ? 1 : 0;
    } else {
        for (std::size_t slot = 0; slot < sample_count; ++slot) count += now.is_sample_free(slot) ? 1 : 0;
    }
    return count;
}

}  // namespace

SampleEditor::SampleEditor(LoadedTracks& tracks, CommandSink send, Notify notify)
    : tracks_(&tracks), send_(std::move(send)), notify_(std::move(notify)) {}

void SampleEditor::carry_out(const Action& action, const Snapshot& now) {
    if (action.id.control == Control::loop_snap) snap_loop(action, now);
    else if (action.id.control == Control::bank_snap) snap_bank(action, now);
    else keep_slice(action, now);
}

void SampleEditor::set(const Action& cause, Control control, double value) const {
    send_(Action{.id = {control, cause.id.index}, .value = value, .origin = cause.origin});
}

void SampleEditor::keep_slice(const Action& action, const Snapshot& now) {
    const auto [control, deck] = action.id;
    const ControlSpec& spec = spec_of(control);
    if (is_off(action.value)) return;
    const auto number = static_cast<std::size_t>(std::clamp(action.value, spec.low, spec.high));
    const auto track = tracks_->track(now.decks[deck].track_id);
    const Region slice = slice_of(now.controls, deck, number);
    if (!track || !slice.exists())
        return notify_(Severity::news, fmt::format("Deck {} has no slice {}.", deck_letter(deck), number));

    const char* place = control == Control::slice_to_bank ? "sampler" : "scratch bank";
    const auto goes_there = [&](const Copy& copy) { return copy.action.id.control == action.id.control; };
    if (count_free_places(control, now) <=
        static_cast<std::size_t>(std::count_if(copies_.begin(), copies_.end(), goes_there)))
        return notify_(Severity::news, fmt::format("The {} is full. Empty a place there first.", place));
    const std::string title = fmt::format("S{} {}", number, track->info().title);
    copies_.push_back({.action = action, .job = tracks_->make_track(copying_of(track, slice, title))});
    if (action.origin == Origin::hand)
        notify_(Severity::news, fmt::format("Slice {} is kept in the {}.", number, place));
}

void SampleEditor::update(bool wait) {
    // They are sent in order, so that slices which are kept one after another land on pads that follow each other.
    while (!copies_.empty()) {
        const Copy& copy = copies_.front();
        if (wait) copy.job->wait();
        const LoadJob::State state = copy.job->state();
        if (!state.done) return;
        const TrackPin track(state.track.get());
        if (!track) notify_(Severity::problem, "The slice could not be kept: there is not enough memory for it.");
        else if (copy.action.id.control == Control::slice_to_bank)
            send_(LoadBank{.bank = std::nullopt, .track = track});
        else send_(LoadSample{.slot = std::nullopt, .track = track});
        copies_.pop_front();
    }
}

void SampleEditor::snap_loop(const Action& action, const Snapshot& now) const {
    const std::size_t deck = action.id.index;
    const auto track = tracks_->track(now.decks[deck].track_id);
    const Region loop = now.decks[deck].loop;
    if (!track || !loop.exists())
        return notify_(Severity::news, fmt::format("Deck {} has no loop to snap.", deck_letter(deck)));
    const bool keeps_time =
        now.controls.on(Control::quantise) || now.controls.on(Control::sync, 0) || now.controls.on(Control::sync, 1);
    const bool has_beat = BeatGrid(track.get(), now.controls, deck).exists();
    const Region snapped = seamless_loop(*track, loop, keeps_time && has_beat);
    set(action, Control::loop_start, snapped.start_s);
    set(action, Control::loop_end, snapped.end_s);
}

void SampleEditor::snap_bank(const Action& action, const Snapshot& now) const {
    const std::size_t bank = action.id.index;
    const auto track = tracks_->track(now.banks[bank].track_id);
    if (!track || !track->complete() || track->frames_ready() == 0) return;
    // The two ends may have been dragged past each other.
    const double one_s = now.controls.get(Control::bank_start, bank) * track->ready_s();
    const double other_s = now.controls.get(Control::bank_end, bank) * track->ready_s();
    const Region snapped =
        seamless_loop(*track, {.start_s = std::min(one_s, other_s), .end_s = std::max(one_s, other_s)}, false);
    set(action, one_s < other_s ? Control::bank_end : Control::bank_start, snapped.end_s / track->ready_s());
}

}  // namespace groovelight
