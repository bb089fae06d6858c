#include "engine/scratch_bank.hpp"

namespace groovelight {

std::optional<std::size_t> ScratchBank::first_free() const noexcept {
    for (std::size_t slot = 0; slot < sample_count; ++slot)
        if (is_free(slot)) return slot;
    return std::nullopt;
}

void ScratchBank::load(const LoadSample& load) noexcept {
    const std::optional<std::size_t> slot = load.slot ? load.slot : first_free();
    if (!slot) return;
    if (load.origin != Origin::restore) return keep(*slot, load.track, load.cue_s);
    if (change_counts_[*slot] > 0) return;
    samples_[*slot] = load.track;
    ++change_counts_[*slot];
}

void ScratchBank::keep(std::size_t slot, const TrackPin& sample, double cue_s) noexcept {
    samples_[slot] = sample;
    (*values_)[{Control::sample_cue, slot}] = cue_s;
    ++change_counts_[slot];
    events_->post(
        SoundKept{.slot = {Control::sample_load, slot}, .track_id = sample ? sample->id() : 0, .cue_s = cue_s});
}

}  // namespace groovelight
