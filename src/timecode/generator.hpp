#pragma once

#include "dsp/riaa.hpp"
#include "timecode/formats.hpp"

#include <array>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <random>
#include <vector>

namespace groovelight {

enum class Playback {
    preamp,     // A magnetic cartridge plays through an RIAA preamp.
    cartridge,  // The cartridge plays alone, and so is louder when faster.
    digital,    // A CD player has the same level at every speed.
};
inline constexpr const char* playback_names = "preamp cartridge digital";

/// What happens to a control record's signal on its way. Decibels are RMS against the tone at normal speed.
struct SignalPath {
    static constexpr double absent_db = -300;

    Playback playback = Playback::preamp;
    double level = 0.35;  // This is the peak of a tall cycle at normal speed. Full scale clips.
    double noise_db = absent_db;
    double hum_db = absent_db;
    double hum_hz = 50;
    double rumble_db = absent_db;
    double imbalance_db = 0;  // It is applied to the left channel.
    double crosstalk_db = absent_db;
    double clicks_per_s = 0;
    unsigned seed = 1;
    /// The left channel alone loses its bass below this, as through a failing capacitor. It then leads the right by
    /// more the slower the record goes, so that a slow record's two channels are nearly in step one way round.
    double left_bass_cut_hz = 0;
    /// This many all-pass stages act on both channels, as in an equaliser or an isolator. They delay a slow record's
    /// tone more than a fast one's, and each moves the code by up to half a cycle against the tone's phase.
    int phase_shifters = 0;
};

/// Makes the sound of a control record under a needle.
class TimecodeGenerator {
public:
    TimecodeGenerator(std::size_t format, double sample_rate_hz, const SignalPath& path = {});

    /// Returns the next frame, with the needle this far into the record. `off` lifts the needle.
    StereoFrame next(double position_s);

private:
    // A pulse rings on for this many cycles, and is tabulated at this many points in each.
    static constexpr std::size_t pulse_cycles = 6;
    static constexpr std::size_t cycle_points = 1024;

    /// A first-order all-pass filter.
    struct PhaseShifter {
        float pole = 0;
        StereoFrame held{};

        StereoFrame operator()(StereoFrame in);
    };

    void shape_pulse();
    void apply_cutting_curve();
    std::complex<double> groove_at(double cycle) const;
    StereoFrame random_frame();
    StereoFrame damage();

    const TimecodeFormat* format_;
    const Code* code_;
    double rate_hz_;
    SignalPath path_;
    /// This is what one bit adds to the groove, from a cycle before its middle.
    std::vector<std::complex<double>> pulse_;
    Riaa preamp_;
    double cartridge_gain_;
    float bass_share_;  // `lost_bass_` moves this far toward the left channel in a frame.
    float lost_bass_ = 0;
    std::vector<PhaseShifter> phase_shifters_;
    double last_position_s_ = off;
    std::int64_t frame_ = 0;
    std::mt19937 random_;
    std::normal_distribution<float> normal_;
    std::array<double, 5> rumble_phases_{};
    StereoFrame click_;
};

}  // namespace groovelight
