#pragma once

#include "core/controls/controls.hpp"
#include "dsp/isolator.hpp"
#include "dsp/limiter.hpp"
#include "dsp/sweep_filter.hpp"

namespace groovelight {

/// A two-channel battle mixer: trim, EQ, filter, fader and crossfader, a headphone bus, and a limiter on each output.
/// As it starts it changes nothing below the limiter's ceiling. Audio thread only.
class Mixer {
public:
    using DeckSound = std::array<std::span<StereoFrame>, deck_count>;

    explicit Mixer(double sample_rate_hz);

    /// Takes up the controls. With `at_once` nothing is ramped, for settings made before the first sound.
    void configure(const ControlValues& values, const std::array<double, deck_count>& crossfader_gains,
                   bool at_once) noexcept;
    /// Adds to `main`, and leaves in `decks` each one's sound after its faders. `second` is outputs 3-4, and may be
    /// empty. `whole` gets all that is played. That is the same as `main`, but for an external mixer it is the sum of
    /// both decks' outputs at half their level.
    void mix(const DeckSound& decks, std::span<StereoFrame> main, std::span<StereoFrame> second,
             std::span<StereoFrame> whole) noexcept;

    /// Returns the gain of the deck's faders together.
    double gain(std::size_t deck) const noexcept {
        return channels_[deck].volume.value() * channels_[deck].cut.value();
    }
    float level(std::size_t deck) const noexcept { return channels_[deck].level; }
    float limiter_gain() const noexcept { return main_limiter_.gain(); }

private:
    struct Channel {
        explicit Channel(double sample_rate_hz);
        Ramp trim;
        Isolator eq;
        SweepFilter filter;
        Ramp volume;
        Ramp cut;
        Ramp headphones;
        float level = 0;
    };

    std::array<Channel, deck_count> channels_;
    Ramp headphones_mix_;
    Ramp external_;
    float level_kept_per_frame_;
    Limiter main_limiter_;
    Limiter second_limiter_;
    Limiter whole_limiter_;
};

}  // namespace groovelight
