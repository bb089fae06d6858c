#pragma once

#include "analysis/attacks.hpp"
#include "analysis/flux.hpp"

#include <vector>

namespace groovelight {

/// `logflux` is our own. The rest, after aubio, are Dixon's: high-frequency content, spectral flux, phase deviation
/// (plain, weighted, and normalised weighted), and complex domain (plain and rectified).
enum class OnsetMethod { logflux, aubio, hfc, flux, pd, wpd, nwpd, cd, rcd };
inline constexpr const char* onset_method_names = "logflux aubio hfc flux pd wpd nwpd cd rcd";

/// Moves each rough onset, whichever method found it, onto its attack, thins those that crowd, and gives the rest their
/// strength.
std::vector<Onset> place_onsets(const std::vector<Onset>& rough, const Attacks& attacks, const Flux& flux,
                                double duration_s);

}  // namespace groovelight
