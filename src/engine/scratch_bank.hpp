#pragma once

#include "engine/event_queue.hpp"

#include <array>
#include <cstddef>
#include <optional>

namespace groovelight {

/// The samples that can be thrown onto a deck. Their cues are the values of controls, and their slots are counted from
/// 0. Audio thread only.
class ScratchBank {
public:
    ScratchBank(ControlValues& values, EventQueue& events) noexcept : values_(&values), events_(&events) {}

    void load(const LoadSample& load) noexcept;
    /// With an empty pin and a cue of `off`, it empties the slot.
    void keep(std::size_t slot, const TrackPin& sample, double cue_s) noexcept;

    const TrackPin& sample(std::size_t slot) const noexcept { return samples_[slot]; }
    double cue_s(std::size_t slot) const noexcept { return values_->get(Control::sample_cue, slot); }
    /// A slot that has a cue is taken, even while its sound is still being read or cannot be found.
    bool is_free(std::size_t slot) const noexcept { return !samples_[slot] && is_off(cue_s(slot)); }
    /// Returns a number that grows whenever the slot is filled or emptied.
    std::uint64_t change_count(std::size_t slot) const noexcept { return change_counts_[slot]; }

private:
    std::optional<std::size_t> first_free() const noexcept;

    ControlValues* values_;
    EventQueue* events_;
    std::array<TrackPin, sample_count> samples_;
    std::array<std::uint64_t, sample_count> change_counts_{};
};

}  // namespace groovelight
