#pragma once

#include "core/controls/controls.hpp"
#include "dsp/echo.hpp"
#include "dsp/isolator.hpp"
#include "dsp/limiter.hpp"
#include "dsp/sweep_filter.hpp"

namespace groovelight {

/// A two-channel battle mixer: trim, EQ, filter, fader, crossfader and echo, a headphone bus, and a volume and a
/// limiter on each output. As it starts it changes nothing below the limiter's ceiling. Audio thread only.
class Mixer {
public:
    /// `mix` takes no more than this at a time.
    static constexpr std::size_t most_frames = 64;
    using DeckSound = std::array<std::span<StereoFrame>, deck_count>;
    /// All of these are equally long.
    struct Outputs {
        /// It comes holding what else is played, and the decks are added to that.
        std::span<StereoFrame> main;
        /// These are outputs 3-4. It is empty if there are none.
        std::span<StereoFrame> second;
        /// It gets all that is played. That is the same as `main`, but for an external mixer it is the sum of both
        /// decks' outputs at half their level.
        std::span<StereoFrame> whole;
        /// It gets what `main` would be with the master's volume right up.
        std::span<StereoFrame> full;
    };

    explicit Mixer(double sample_rate_hz);

    /// Takes up the controls. With `at_once` nothing is ramped, for settings made before the first sound.
    void configure(const ControlValues& values, const std::array<double, deck_count>& crossfader_gains,
                   bool at_once) noexcept;
    /// Call it at each tick, and before `configure`.
    void time_echo(std::size_t deck, double delay_s) noexcept { channels_[deck].echo.set_delay(delay_s); }
    /// Leaves in `decks` each one's sound after its faders and its echo.
    void mix(const DeckSound& decks, const Outputs& out) noexcept;

    /// Returns the gain of the deck's faders together, which is 0 during an echo-out.
    double gain(std::size_t deck) const noexcept {
        return channels_[deck].fader_gain() * channels_[deck].echo.dry_gain();
    }
    bool is_shut(std::size_t deck) const noexcept { return channels_[deck].fader_gain() == 0; }
    bool is_ringing(std::size_t deck) const noexcept { return channels_[deck].echo.is_ringing(); }
    float level(std::size_t deck) const noexcept { return channels_[deck].level; }
    StereoFrame master_level() const noexcept { return master_level_; }
    float limiter_gain() const noexcept { return main_limiter_.gain(); }

private:
    struct Channel {
        explicit Channel(double sample_rate_hz);
        float fader_gain() const noexcept { return volume.value() * cut.value(); }

        Ramp trim;
        Isolator eq;
        SweepFilter filter;
        Ramp volume;
        Ramp cut;
        Echo echo;
        Ramp headphones;
        float level = 0;
    };

    /// Takes a deck's sound through its channel, and adds what its headphones' switch lets through to `cued`.
    void play_channel(Channel& channel, std::span<StereoFrame> sound, std::span<StereoFrame> cued) const noexcept;
    StereoFrame next_in_headphones(StereoFrame cued, StereoFrame master) noexcept;
    void meter_master(std::span<const StereoFrame> sound) noexcept;

    std::array<Channel, deck_count> channels_;
    Ramp master_volume_;
    Ramp headphones_volume_;
    Ramp headphones_mix_;
    Ramp split_;
    Ramp external_;
    float level_kept_per_frame_;
    StereoFrame master_level_;
    Limiter main_limiter_;
    Limiter second_limiter_;
    Limiter whole_limiter_;
    Limiter full_limiter_;
};

}  // namespace groovelight
