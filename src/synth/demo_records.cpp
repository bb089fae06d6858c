#include "synth/demo_records.hpp"

#include "synth/song_player.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <memory>
#include <utility>

namespace groovelight {
namespace {

using Sound = std::vector<StereoFrame>;

/// A drum rings on regardless of how long its key is held, so this time only has to be short.
constexpr double drum_held_s = 0.1;

/// Plays one note or chord, named as for `song_of_notes`, with its peak at full scale.
Sound sound_of(Instrument instrument, const char* notes, double held_s) {
    Arrangement arrangement{std::make_shared<const Song>(song_of_notes(notes, held_s / held_share_of_note))};
    arrangement.choices[0].instrument = instrument;
    return render_song(arrangement, 1);
}

Sound drum(const char* note) { return sound_of(Instrument::drums, note, drum_held_s); }

/// The tempo is 100 beats a minute, which is three beats to a turn.
constexpr double sixteenth_s = 0.15;
constexpr int sixteenths_per_bar = 16;
/// Every second sixteenth of the beat comes late by this share of one.
constexpr double swing_share = 0.16;
constexpr float soft_hit_gain = 0.55F;
// The records peak at these shares of full scale, which leaves room for the other deck.
constexpr float beat_peak = 0.6F;
constexpr float scratch_sounds_peak = 0.5F;

// These are General MIDI's drum notes.
constexpr const char* kick_note = "36";
constexpr const char* snare_note = "38";
constexpr const char* closed_hi_hat_note = "42";
constexpr const char* open_hi_hat_note = "46";
constexpr const char* minor_chord = "A3+C4+E4+A4";
constexpr const char* major_chord = "G3+B3+D4+G4";

/// Mixes sounds into a record that loops.
class LoopMix {
public:
    explicit LoopMix(double length_s)
        : frames_(static_cast<std::size_t>(std::round(length_s * SongPlayer::sample_rate_hz))) {}

    /// Mixes a sound in. What runs past the end comes round to the start.
    void add(double time_s, const Sound& sound, float gain) {
        auto at = static_cast<std::size_t>(std::round(time_s * SongPlayer::sample_rate_hz));
        for (const StereoFrame frame : sound) {
            if (at >= frames_.size()) at = 0;
            frames_[at] = frames_[at] + frame * gain;
            ++at;
        }
    }

    /// Scales the mix so that it peaks at `peak`, and hands it over.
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
        std::string_view steps;  // These are two bars of sixteenths, where x is a hit and o a soft one.
        int first_bar = 0;
    };
    const std::array parts{
        Part{.sound = drum(kick_note), .gain = 0.9F, .steps = "x......o..x.....x.o....o..x..o.."},
        Part{.sound = drum(snare_note), .gain = 0.8F, .steps = "....x.......x.......x.......x..o"},
        Part{.sound = drum(closed_hi_hat_note), .gain = 0.26F, .steps = "x.o.x.o.x.o.x.oox.o.x.o.x.o.x..."},
        Part{.sound = drum(open_hi_hat_note), .gain = 0.18F, .steps = "..............................x."},
        Part{.sound = sound_of(Instrument::bass, "A1", 0.75),
             .gain = 0.34F,
             .steps = "x...............x...............",
             .first_bar = 2},
        Part{.sound = sound_of(Instrument::bass, "C2", 0.35),
             .gain = 0.32F,
             .steps = "..........x.....................",
             .first_bar = 2},
        Part{.sound = sound_of(Instrument::bass, "G1", 0.65),
             .gain = 0.34F,
             .steps = "..........................x.....",
             .first_bar = 2},
        Part{.sound = sound_of(Instrument::brass, minor_chord, 0.14),
             .gain = 0.3F,
             .steps = "x.....o.........................",
             .first_bar = 8},
        Part{.sound = sound_of(Instrument::brass, major_chord, 0.22),
             .gain = 0.3F,
             .steps = "..........................x.....",
             .first_bar = 8},
    };
    LoopMix mix(bars * sixteenths_per_bar * sixteenth_s);
    for (const Part& part : parts)
        for (int step = sixteenths_per_bar * part.first_bar; step < sixteenths_per_bar * bars; ++step) {
            const char hit = part.steps[static_cast<std::size_t>(step) % part.steps.size()];
            const double swing = step % 2 == 1 ? swing_share : 0;
            if (hit != '.')
                mix.add((step + swing) * sixteenth_s, part.sound, part.gain * (hit == 'x' ? 1 : soft_hit_gain));
        }
    return std::move(mix).finish("Practice Beat", beat_peak);
}

/// Makes the scratch record. As on a skip-proof battle record, each band repeats every turn, so a sound keeps its place
/// on the disc.
DemoRecord scratch_sounds() {
    constexpr int bands = 4;
    constexpr int turns_in_band = 4;
    struct Hit {
        int band;
        int sixteenth;  // There are twelve to a turn.
        Sound sound;
    };
    const std::array hits{
        Hit{.band = 0, .sixteenth = 0, .sound = sound_of(Instrument::ahh, "G3", 0.75)},
        Hit{.band = 0, .sixteenth = 8, .sound = sound_of(Instrument::brass, minor_chord, 0.22)},
        Hit{.band = 1, .sixteenth = 0, .sound = sound_of(Instrument::brass, minor_chord, 0.32)},
        Hit{.band = 1, .sixteenth = 4, .sound = sound_of(Instrument::brass, major_chord, 0.17)},
        Hit{.band = 1, .sixteenth = 8, .sound = sound_of(Instrument::ahh, "C4", 0.2)},
        Hit{.band = 2, .sixteenth = 0, .sound = drum(kick_note)},
        Hit{.band = 2, .sixteenth = 4, .sound = drum(snare_note)},
        Hit{.band = 2, .sixteenth = 8, .sound = drum(open_hi_hat_note)},
        Hit{.band = 3, .sixteenth = 0, .sound = sound_of(Instrument::ahh, "D3", 1.3)},
    };
    LoopMix mix(bands * turns_in_band * turn_s);
    for (const Hit& hit : hits)
        for (int turn = 0; turn < turns_in_band; ++turn)
            mix.add((hit.band * turns_in_band + turn) * turn_s + hit.sixteenth * sixteenth_s, hit.sound, 1);
    return std::move(mix).finish("Ahh and Stabs", scratch_sounds_peak);
}

}  // namespace

DemoRecord make_demo_record(std::string_view name) { return name == demo_beat_name ? beat() : scratch_sounds(); }

}  // namespace groovelight
