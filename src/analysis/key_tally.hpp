#pragma once

#include "analysis/key_profiles.hpp"
#include "analysis/partials.hpp"

#include <optional>
#include <span>

namespace groovelight {

/// Counts how much a track uses each note, each bass note and each triad.
class KeyTally {
public:
    /// Counts the partials of one window, in music that is tuned this sharp.
    void add(std::span<const Partial> partials, float tuning_semitones);
    /// Returns the key that such use suggests, or none if nothing has been counted.
    std::optional<MusicalKey> best_key() const;

private:
    PitchUse use_;
};

}  // namespace groovelight
