#pragma once

#include "support/gestures.hpp"

namespace groovelight::testing {

/// Scratching as people do it: phrases of lopsided strokes, no two alike, with tears, holds and tremor. Strokes last
/// about 0.1 to 0.4 s and reach 1x to 4.5x, as they do in captures of real hands. It starts and ends at rest.
HandPath routine(double seconds, unsigned seed);

/// The path at each millisecond.
std::vector<double> sampled(const HandPath& path, double seconds);

}  // namespace groovelight::testing
