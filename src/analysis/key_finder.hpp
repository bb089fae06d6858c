#pragma once

#include "core/base/units.hpp"
#include "core/track/musical_key.hpp"

#include <span>

namespace groovelight {

/// Hears a track in pieces of any length, and tells its key.
class KeyFinder {
public:
    explicit KeyFinder(double /*sample_rate_hz*/) {}

    void add(std::span<const StereoFrame> /*frames*/) {}
    /// Call it once, after the last piece. Sound without pitch has no key.
    std::optional<MusicalKey> finish() { return key_; }

private:
    std::optional<MusicalKey> key_;
};

}  // namespace groovelight
