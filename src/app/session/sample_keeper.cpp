#include "app/session/sample_keeper.hpp"

#include "core/base/worker_result.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <utility>

namespace groovelight {
namespace {

/// A change is written this long after it began, so that a fader's move is not written at every step.
constexpr double samples_write_delay_s = 0.3;
constexpr double samples_retry_s = 2;

std::string describe_slot(ControlId slot) {
    return fmt::format("{} {}", slot.control == Control::bank_load ? "Bank" : "Sample", slot.index + 1);
}

}  // namespace

SampleKeeper::SampleKeeper(LoadedTracks& tracks, CommandSink send, Notify notify)
    : tracks_(&tracks), send_(std::move(send)), notify_(std::move(notify)) {}

void SampleKeeper::begin() {
    has_begun_ = true;
    reading_ = post_for_result(worker_, [folder = folder_] { return folder.read(); });
}

void SampleKeeper::note_change() {
    if (unwritten_.empty() && !has_failed_) write_due_s_ = wall_clock_s() + samples_write_delay_s;
}

void SampleKeeper::choose(ControlId id, double value) {
    if (!has_begun_) return;
    note_change();
    unwritten_.values[id] = value;
}

void SampleKeeper::note_sound(ControlId slot, const LoadJob* job) {
    note_change();
    SampleChanges::Sound& sound = unwritten_.sounds[slot];
    sound = {};
    if (job != nullptr && job->path().empty()) sound.unwritten = job->state().track;
    else if (job != nullptr) sound.path = job->path();
}

void SampleKeeper::handle(const SoundKept& event) {
    if (!has_begun_) return;
    const std::shared_ptr<LoadJob> job = tracks_->find(event.track_id);
    // A track that is gone already has been replaced, and a later event tells by what.
    if (event.track_id != 0 && !job) return;
    loads_.erase(event.slot);
    unproven_.erase(event.slot);
    if (job) unproven_[event.slot] = job;
    else note_sound(event.slot, nullptr);

    const std::size_t index = event.slot.index;
    if (event.slot.control == Control::sample_load) return choose({Control::sample_cue, index}, event.cue_s);
    for (const Control end : {Control::bank_start, Control::bank_end})
        choose({end, index}, initial_value({end, index}));
}

void SampleKeeper::restore(const SamplesFile& contents) {
    for (const std::string& slip : contents.slips) notify_(Severity::problem, slip);
    // On a slow disk, the DJ may have been quicker than the file.
    for (const auto& [id, value] : contents.values)
        if (!unwritten_.values.contains(id)) send_(Action{.id = id, .value = value, .origin = Origin::restore});
    // Several samples are often places on one long record, which is held in memory only once.
    std::map<Path, std::shared_ptr<LoadJob>> jobs;
    for (const auto& [slot, path] : contents.sounds) {
        if (unwritten_.sounds.contains(slot) || unproven_.contains(slot)) continue;
        std::shared_ptr<LoadJob>& job = jobs[path];
        if (!job) job = folder_.owns(path) ? tracks_->fetch_passing(path) : tracks_->fetch(path);
        loads_[slot] = job;
    }
}

void SampleKeeper::deliver_loads() {
    std::erase_if(loads_, [&](const auto& load) {
        const auto& [slot, job] = load;
        const LoadJob::State state = job->state();
        if (!state.done) return false;
        const TrackPin track(state.track.get());
        if (!track)
            notify_(Severity::problem,
                    fmt::format("{} stays silent this time: {}", describe_slot(slot), state.failure));
        else if (slot.control == Control::bank_load)
            send_(LoadBank{.bank = slot.index, .track = track, .origin = Origin::restore});
        else send_(LoadSample{.slot = slot.index, .track = track, .origin = Origin::restore});
        return true;
    });
}

void SampleKeeper::finish_writing() {
    try {
        writing_.get();
        has_failed_ = false;
    } catch (const std::exception& error) {
        if (!has_failed_) notify_(Severity::problem, fmt::format("The samples are not saved: {}", error.what()));
        has_failed_ = true;
        write_due_s_ = wall_clock_s() + samples_retry_s;
        // What has changed again since is the newer, and stays.
        unwritten_.sounds.merge(being_written_.sounds);
        unwritten_.values.merge(being_written_.values);
    }
    being_written_ = {};
}

void SampleKeeper::finish() {
    for (const auto& [slot, job] : unproven_) note_sound(slot, job.get());
    unproven_.clear();
    loads_.clear();
    has_failed_ = false;
    write_due_s_ = 0;
}

void SampleKeeper::update() {
    if (has_result(reading_)) {
        try {
            restore(reading_.get());
        } catch (const std::exception& error) {
            notify_(Severity::problem, fmt::format("The samples are not loaded: {}", error.what()));
        }
    }
    deliver_loads();
    std::erase_if(unproven_, [&](const auto& sound) {
        const bool is_whole = sound.second->state().done;
        if (is_whole) note_sound(sound.first, sound.second.get());
        return is_whole;
    });
    if (has_result(writing_)) finish_writing();
    if (unwritten_.empty() || wall_clock_s() < write_due_s_ || writing_.valid() || reading_.valid()) return;
    writing_ = post_for_result(worker_, [folder = folder_, changes = unwritten_] { folder.write(changes); });
    being_written_ = std::exchange(unwritten_, {});
}

}  // namespace groovelight
