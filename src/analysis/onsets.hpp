#pragma once

#include "analysis/flux.hpp"

#include <vector>

namespace groovelight {

/// `logflux` is our own. The rest, after aubio, are Dixon's: high-frequency content, spectral flux, phase deviation
/// (plain, weighted, and normalised weighted), and complex domain (plain and rectified).
enum class OnsetMethod { logflux, aubio, hfc, flux, pd, wpd, nwpd, cd, rcd };
inline constexpr const char* onset_method_names = "logflux aubio hfc flux pd wpd nwpd cd rcd";

/// Finds where sounds begin in a complete track. Whichever method finds them, each is then moved onto its attack.
std::vector<Onset> find_onsets(const Track& track, const Flux& flux, OnsetMethod method, const Progress& progress = {});

}  // namespace groovelight
