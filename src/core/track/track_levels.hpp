#pragma once

#include "core/track/band_splitter.hpp"
#include "core/track/level_tally.hpp"

#include <array>
#include <cstdint>

namespace groovelight {

/// The extent of the sound over a stretch of frames. It is laid out as two RGB texels. Each byte is the square root of
/// a share of full scale, which keeps the detail of a quiet track.
struct Peak {
    static constexpr float full_scale = 254;

    std::uint8_t below = 0;
    std::uint8_t above = 0;
    std::uint8_t rms = 0;
    std::array<std::uint8_t, band_count> bands{};  // These are the RMS of each band.

    /// Returns the share of full scale that one of the bytes stands for.
    static float amplitude(std::uint8_t byte) {
        const float root = static_cast<float>(byte) / full_scale;
        return root * root;
    }
    std::uint8_t extent() const { return std::max(below, above); }
};

using BandValues = std::array<float, band_count>;

/// How loud a track gets, which is what its picture is scaled to. Levels are shares of full scale.
struct TrackLevels {
    /// Hits are measured over about the first of these times, and passages over about the second.
    static constexpr double hit_s = 0.023;
    static constexpr double passage_s = 0.74;

    float peak = 1;                // The hard hits peak here.
    BandValues hits{1, 1, 1};      // Each band has this RMS in its hard hits.
    BandValues passages{1, 1, 1};  // Each band has this RMS in its loud passages.
    float density = 0;             // It is 0 if the sounds have gaps between them, and 1 for a wall of sound.
    float gain = 1;                // A quiet track is drawn as if it were this much louder.

    /// Returns the levels that lie `share` of the way to `goal`, and exactly `goal` at 1.
    TrackLevels toward(const TrackLevels& goal, float share) const;
    bool operator==(const TrackLevels&) const = default;
};

/// Finds a track's levels from its peaks, as they arrive.
class TrackLevelMeter {
public:
    void add_hit(const Peak& peak) { hits_.add(peak); }
    void add_passage(const Peak& peak) { passages_.add(peak); }
    /// A track gets no gain until it is `whole`, since a quiet start says nothing about the rest.
    TrackLevels levels(bool whole) const;

private:
    struct Tallies {
        LevelTally extents;
        std::array<LevelTally, band_count> bands;

        void add(const Peak& peak);
        /// Returns how many of the peaks are so far below the loudest that they count as silence.
        std::int64_t silent_count() const;
        /// Returns each band's percentile, leaving out the silence.
        BandValues band_levels(double share) const;
    };

    Tallies hits_;
    Tallies passages_;
};

}  // namespace groovelight
