#pragma once

#include <cstddef>
#include <vector>

namespace groovelight {

/// The beats that another program has given a track. The fields mean what those of `Analysis` do.
struct ImportedBeats {
    std::vector<double> beats_s{};
    double bpm = 0;
    std::size_t first_downbeat = 0;

    bool operator==(const ImportedBeats&) const = default;
};

}  // namespace groovelight
