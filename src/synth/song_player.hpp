#pragma once

#include "synth/song.hpp"
#include "synth/synth.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace groovelight {

/// Plays a song through the synthesizer, as fast as it can.
class SongPlayer {
public:
    static constexpr double sample_rate_hz = 48'000;

    /// Starts at the song's beginning. The patch's wavetable must outlive it.
    explicit SongPlayer(Arrangement arrangement, const Patch& patch = Patch());

    /// Returns the next piece of sound, which is valid until the next call. It is empty once the last note has died
    /// away.
    std::span<const StereoFrame> next();

private:
    static constexpr std::array no_parameter{127, 127};

    /// The state of one MIDI channel, which starts as General MIDI has it.
    struct Controllers {
        int program = 0;
        double volume = 100 / 127.0;
        double expression = 1;
        double pan = 0;
        double bend = 0;
        double bend_range_semitones = 2;
        /// Data entry sets this registered parameter. Its low byte is first.
        std::array<int, 2> parameter = no_parameter;
    };
    void control(const Song::Event& event, Controllers& state);
    void play(const Song::Event& event);
    std::int64_t play_due_events();
    void refresh(std::size_t part);

    Arrangement arrangement_;
    Synth synth_;
    std::array<Controllers, Song::channel_count> channels_;
    std::array<std::vector<std::size_t>, Song::channel_count> parts_on_;  // It is indexed by channel.
    std::size_t next_event_ = 0;
    std::int64_t frame_ = 0;
    std::vector<StereoFrame> piece_;
};

/// Plays a whole song at once, and scales it so that its highest peak is `peak`.
std::vector<StereoFrame> render_song(Arrangement arrangement, float peak, const Patch& patch = Patch());

}  // namespace groovelight
