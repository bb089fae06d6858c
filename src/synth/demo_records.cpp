#include "synth/demo_records.hpp"

#include "synth/song_player.hpp"

#include <algorithm>
#include <array>

namespace groovelight {
namespace {

using Sound = std::vector<StereoFrame>;

Sound sound_of(Instrument instrument, const char* notes, double held_s = 0.1) {
    Arrangement arrangement{std::make_shared<const Song>(song_of_notes(notes, held_s / 0.8))};
    arrangement.choices[0].instrument = instrument;
    return cut_whole(arrangement, 1);
}

Sound drum(const char* note) { return sound_of(Instrument::drums, note); }

// 100 beats a minute, which is three beats to a turn.
constexpr double sixteenth_s = 0.15;
constexpr const char* minor_chord = "A3+C4+E4+A4";
constexpr const char* major_chord = "G3+B3+D4+G4";

class LoopMix {
public:
    explicit LoopMix(double length_s)
        : frames_(static_cast<std::size_t>(std::round(length_s * SongPlayer::sample_rate_hz))) {}

    /// What runs past the end comes round to the start, so the record loops.
    void add(double time_s, const Sound& sound, float gain) {
        auto at = static_cast<std::size_t>(std::round(time_s * SongPlayer::sample_rate_hz));
        for (const StereoFrame frame : sound) {
            if (at >= frames_.size()) at = 0;
            frames_[at] = frames_[at] + frame * gain;
            ++at;
        }
    }

    /// Leaves room for the other deck.
    DemoRecord finish(const char* title, float peak) && {
        float highest = 0;
        for (const StereoFrame frame : frames_) highest = std::max(highest, peak_of(frame));
        for (StereoFrame& frame : frames_) frame = frame * (peak / highest);
        return {{.title = title, .artist = "Groovelight", .sample_rate_hz = SongPlayer::sample_rate_hz},
                std::move(frames_)};
    }

private:
    std::vector<StereoFrame> frames_;
};

DemoRecord beat() {
    constexpr int bars = 16;
    struct Part {
        Sound sound;
        float gain;
        std::string_view steps;  // two bars of sixteenths: x is a hit, o a soft one
        int first_bar = 0;
    };
    const std::array parts{
        Part{drum("36"), 0.9F, "x......o..x.....x.o....o..x..o.."},
        Part{drum("38"), 0.8F, "....x.......x.......x.......x..o"},
        Part{drum("42"), 0.26F, "x.o.x.o.x.o.x.oox.o.x.o.x.o.x..."},
        Part{drum("46"), 0.18F, "..............................x."},
        Part{sound_of(Instrument::bass, "33", 0.75), 0.34F, "x...............x...............", 2},
        Part{sound_of(Instrument::bass, "36", 0.35), 0.32F, "..........x.....................", 2},
        Part{sound_of(Instrument::bass, "31", 0.65), 0.34F, "..........................x.....", 2},
        Part{sound_of(Instrument::brass, minor_chord, 0.14), 0.3F, "x.....o.........................", 8},
        Part{sound_of(Instrument::brass, major_chord, 0.22), 0.3F, "..........................x.....", 8},
    };
    LoopMix mix(bars * 16 * sixteenth_s);
    for (const Part& part : parts)
        for (int step = 16 * part.first_bar; step < 16 * bars; ++step) {
            const char hit = part.steps[static_cast<std::size_t>(step) % part.steps.size()];
            const double swing = step % 2 == 1 ? 0.16 : 0;
            if (hit != '.') mix.add((step + swing) * sixteenth_s, part.sound, part.gain * (hit == 'x' ? 1 : 0.55F));
        }
    return std::move(mix).finish("Practice Beat", 0.6F);
}

/// Like a skip-proof battle record, each band repeats every turn, so a sound keeps its place on the disc.
DemoRecord scratch_sounds() {
    constexpr int turns_in_band = 4;
    struct Hit {
        int band;
        int sixteenth;  // twelve to a turn
        Sound sound;
    };
    const std::array hits{
        Hit{0, 0, sound_of(Instrument::ahh, "55", 0.75)},
        Hit{0, 8, sound_of(Instrument::brass, minor_chord, 0.22)},
        Hit{1, 0, sound_of(Instrument::brass, minor_chord, 0.32)},
        Hit{1, 4, sound_of(Instrument::brass, major_chord, 0.17)},
        Hit{1, 8, sound_of(Instrument::ahh, "60", 0.2)},
        Hit{2, 0, drum("36")},
        Hit{2, 4, drum("38")},
        Hit{2, 8, drum("46")},
        Hit{3, 0, sound_of(Instrument::ahh, "50", 1.3)},
    };
    LoopMix mix(4 * turns_in_band * turn_s);
    for (const Hit& hit : hits)
        for (int turn = 0; turn < turns_in_band; ++turn)
            mix.add((hit.band * turns_in_band + turn) * turn_s + hit.sixteenth * sixteenth_s, hit.sound, 1);
    return std::move(mix).finish("Ahh and Stabs", 0.5F);
}

}  // namespace

DemoRecord cut_demo_record(std::string_view name) { return name == demo_beat_name ? beat() : scratch_sounds(); }

}  // namespace groovelight
