#pragma once

#include "synth/song.hpp"
#include "synth/synth.hpp"

namespace groovelight {

/// Plays a song through the synthesizer, as fast as it can.
class SongPlayer {
public:
    static constexpr double sample_rate_hz = 48'000;

    /// The patch's wavetable must outlive it.
    explicit SongPlayer(Arrangement arrangement, const Patch& patch = Patch());

    /// The next piece, valid until the next call; empty once the last note has died away.
    std::span<const StereoFrame> next();

private:
    struct Controllers {
        int program = 0;
        double volume = 100 / 127.0;
        double expression = 1;
        double pan = 0;
        double bend = 0;
        double bend_range_semitones = 2;
        std::array<int, 2> parameter{127, 127};  // the registered one that data entry sets
    };
    void control(const Song::Event& event, Controllers& state);
    void play(const Song::Event& event);
    void refresh(std::size_t part);

    Arrangement arrangement_;
    Synth synth_;
    std::array<Controllers, 256> channels_;
    std::array<std::vector<std::size_t>, 256> parts_on_;
    std::size_t next_event_ = 0;
    std::int64_t frame_ = 0;
    std::vector<StereoFrame> piece_;
};

/// All of it at once, with its highest peak at `peak`.
std::vector<StereoFrame> cut_whole(Arrangement arrangement, float peak, const Patch& patch = Patch());

}  // namespace groovelight
