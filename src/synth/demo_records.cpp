#include "synth/demo_records.hpp"

#include "synth/voices.hpp"

#include <algorithm>
#include <array>

namespace groovelight {
namespace {

using namespace voices;

// 100 beats a minute, which is three beats to a turn.
constexpr double sixteenth_s = 0.15;
constexpr std::array minor_chord{57, 60, 64, 69};
constexpr std::array major_chord{55, 59, 62, 67};

class Lathe {
public:
    explicit Lathe(double length_s) : frames_(static_cast<std::size_t>(std::round(length_s * sample_rate_hz))) {}

    /// What runs past the end comes round to the start, so the record loops.
    void cut(double time_s, const Sound& sound, float gain) {
        auto at = static_cast<std::size_t>(std::round(time_s * sample_rate_hz));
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
        return {{.title = title, .artist = "Groovelight", .sample_rate_hz = sample_rate_hz}, std::move(frames_)};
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
        Part{kick(), 0.9F, "x......o..x.....x.o....o..x..o.."},
        Part{snare(), 0.8F, "....x.......x.......x.......x..o"},
        Part{hi_hat(0.016), 0.26F, "x.o.x.o.x.o.x.oox.o.x.o.x.o.x..."},
        Part{hi_hat(0.07), 0.18F, "..............................x."},
        Part{bass(33, 0.8), 0.34F, "x...............x...............", 2},
        Part{bass(36, 0.4), 0.32F, "..........x.....................", 2},
        Part{bass(31, 0.7), 0.34F, "..........................x.....", 2},
        Part{brass_stab(minor_chord, 0.22), 0.3F, "x.....o.........................", 8},
        Part{brass_stab(major_chord, 0.3), 0.3F, "..........................x.....", 8},
    };
    Lathe lathe(bars * 16 * sixteenth_s);
    for (const Part& part : parts)
        for (int step = 16 * part.first_bar; step < 16 * bars; ++step) {
            const char hit = part.steps[static_cast<std::size_t>(step) % part.steps.size()];
            const double swing = step % 2 == 1 ? 0.16 : 0;
            if (hit != '.') lathe.cut((step + swing) * sixteenth_s, part.sound, part.gain * (hit == 'x' ? 1 : 0.55F));
        }
    return std::move(lathe).finish("Practice Beat", 0.6F);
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
        Hit{0, 0, ahh(55, 0.95)},
        Hit{0, 8, brass_stab(minor_chord, 0.3)},
        Hit{1, 0, brass_stab(minor_chord, 0.4)},
        Hit{1, 4, brass_stab(major_chord, 0.25)},
        Hit{1, 8, ahh(60, 0.4)},
        Hit{2, 0, kick()},
        Hit{2, 4, snare()},
        Hit{2, 8, hi_hat(0.07)},
        Hit{3, 0, ahh(50, 1.5)},
    };
    Lathe lathe(4 * turns_in_band * turn_s);
    for (const Hit& hit : hits)
        for (int turn = 0; turn < turns_in_band; ++turn)
            lathe.cut((hit.band * turns_in_band + turn) * turn_s + hit.sixteenth * sixteenth_s, hit.sound, 1);
    return std::move(lathe).finish("Ahh and Stabs", 0.5F);
}

}  // namespace

DemoRecord cut_demo_record(std::string_view name) { return name == demo_beat_name ? beat() : scratch_sounds(); }

}  // namespace groovelight
