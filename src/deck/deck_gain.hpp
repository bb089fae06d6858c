#pragma once

#include "core/track/analysis.hpp"
#include "deck/deck_values.hpp"
#include "dsp/ramp.hpp"

#include <span>

namespace groovelight {

/// What changes a deck's level before the mixer: a magnetic cartridge, and auto-gain. With both off it changes no
/// sample. Audio thread only.
class DeckGain {
public:
    DeckGain(DeckValues values, double sample_rate_hz) noexcept;

    /// Glides to the auto-gain for this analysis, which may be null, since one can arrive in mid-play.
    void aim_for(const Analysis* analysis) noexcept;
    /// Takes that gain as quickly as the needle fades to a track that has just been put on.
    void jump_for(const Analysis* analysis) noexcept;
    /// `travel_s` is the record's travel at each frame of `sound`, and `before_s` its travel a frame earlier.
    void apply(std::span<const double> travel_s, double before_s, std::span<StereoFrame> sound) noexcept;

private:
    void apply_cartridge(std::span<const double> travel_s, double before_s, std::span<StereoFrame> sound) noexcept;
    void apply_auto_gain(std::span<StereoFrame> sound) noexcept;

    DeckValues values_;
    double rate_hz_;
    float cartridge_gain_ = 1;
    float auto_gain_ = 1;
    float wanted_auto_gain_ = 1;
    Ramp changeover_;  // It goes from the last track's share of the gain to 1.
};

}  // namespace groovelight
