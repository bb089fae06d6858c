#pragma once

#include "analysis/onsets.hpp"
#include "library/crate/crate_index.hpp"

#include <stop_token>

namespace groovelight {

/// The two things that a scan asks a decoder about a file.
enum class Examination : std::uint8_t { tags, tempo };

/// Returns the track with what has been found out. Finding the tempo also brings over the track's version 1 cues, so
/// that they are safe from a tag edit before the track is next played. A damaged file can crash the caller.
CrateTrack examine(CrateTrack track, Examination what, OnsetMethod method, const std::stop_token& stop = {});

}  // namespace groovelight
