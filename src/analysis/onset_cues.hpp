#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

namespace groovelight {

/// Describes how each zone of the spectrum changes at each step, in the terms that a listener would use to tell a new
/// note from a vibrato, a breath or a consonant. No cue depends on the track's gain, and all are 0 in silence.
class OnsetCues {
public:
    static constexpr std::size_t zone_count = 9;
    static constexpr std::size_t cues_per_zone = 12;
    using Values = std::array<float, zone_count * cues_per_zone>;

    explicit OnsetCues(const std::vector<double>& band_centres_hz);

    /// Takes the next step of a `BandQueue`.
    Values next(std::span<const float> amplitudes, float level);

private:
    /// This is what is remembered of a step. Each row has a value for each band, and a margin at both ends.
    struct Past {
        std::vector<float> amplitudes;
        std::vector<float> widened;  // This is the most that the band or a neighbour has.
        std::vector<float> ripple;   // This is the band's contrast with those two away, which is high at a partial.
    };

    void remember(std::span<const float> amplitudes, float level);
    std::array<float, cues_per_zone> cues_of(std::size_t zone, float level) const;

    std::array<std::size_t, zone_count + 1> zone_edges_{};  // They are places in a row.
    std::vector<float> floors_;
    std::array<Past, 6> past_;  // The newest is first.
    std::vector<float> held_;   // This is the fading peak of the steps that have left `past_`.
};

}  // namespace groovelight
