#include "analysis/resynthesis.hpp"

#include <aubio/aubio.h>
#include <algorithm>

#include "core/base/error.hpp"

namespace groovelight {
namespace {

constexpr std::size_t resynthesised_frames = 16;
constexpr double frame_step_s = 0.03;
constexpr uint_t pitch_window = 4096;
/// A pitch counts only if the sound is louder than this, the pitch is in this range, and the detector is this sure.
constexpr smpl_t pitchless_level_db = -70;
constexpr double lowest_pitch_hz = 25;
constexpr double highest_pitch_hz = 5000;
constexpr double least_pitch_confidence = 0.6;
/// A sound with no pitch is measured as if it were at this one, the A two octaves below concert pitch.
constexpr double assumed_pitch_hz = 110;
/// A frame follows a glide this far from the usual pitch, which leaves out the detector's slips of an octave.
constexpr double widest_glide_octaves = 0.4;
/// Harmonics are measured over this many periods, up to this share of the sample rate, and no more than this many.
constexpr double measured_periods = 4;
constexpr double highest_share_of_rate = 0.45;
constexpr std::size_t most_harmonics = 512;
/// A frame is left out if its peak is below this level, or below this share of the loudest so far.
constexpr float quietest_frame_peak = 1e-3F;
constexpr float quietest_frame_share = 0.05F;
/// Every frame that is kept is brought to this peak.
constexpr float frame_peak = 0.95F;

std::vector<float> mono_at(const Track& track, double time_s, std::size_t count) {
    std::vector<StereoFrame> sound(count);
    track.read(std::llround(time_s * track.info().sample_rate_hz), sound);
    std::vector<float> mono(count);
    std::transform(sound.begin(), sound.end(), mono.begin(),
                   [](StereoFrame frame) { return (frame.left + frame.right) / 2; });
    return mono;
}

double pitch_of(std::vector<float> sound, double rate_hz) {
    const std::unique_ptr<aubio_pitch_t, decltype(&del_aubio_pitch)> detector(
        new_aubio_pitch("yinfast", pitch_window, pitch_window, static_cast<uint_t>(rate_hz)), del_aubio_pitch);
    if (!detector) throw std::bad_alloc();
    aubio_pitch_set_silence(detector.get(), pitchless_level_db);
    smpl_t hz = 0;
    const fvec_t input{pitch_window, sound.data()};
    fvec_t output{1, &hz};
    aubio_pitch_do(detector.get(), &input, &output);
    const bool is_sure = aubio_pitch_get_confidence(detector.get()) > least_pitch_confidence;
    return is_sure && hz > lowest_pitch_hz && hz < highest_pitch_hz ? hz : off;
}

/// Measures the harmonics through a Hann window. The fundamental is turned to start at zero, so that neighbouring
/// frames blend and do not cancel.
Harmonics harmonics_at(const Track& track, double time_s, double hz) {
    const double period = track.info().sample_rate_hz / hz;
    const std::vector<float> sound = mono_at(track, time_s, static_cast<std::size_t>(measured_periods * period));
    std::vector<std::complex<double>> sums(
        std::clamp<std::size_t>(static_cast<std::size_t>(highest_share_of_rate * period), 1, most_harmonics));
    for (std::size_t n = 0; n < sound.size(); ++n) {
        const double cycles = static_cast<double>(n) / period;
        const std::complex<double> turn = std::polar(1.0, -2 * pi * cycles);
        std::complex<double> term = sound[n] * std::pow(std::sin(pi * cycles / measured_periods), 2) / period;
        for (std::complex<double>& sum : sums) {
            term *= turn;
            sum += term;
        }
    }
    Harmonics harmonics(sums.size());
    for (std::size_t n = 0; n < sums.size(); ++n)
        harmonics[n] = sums[n] * std::polar(1.0, -static_cast<double>(n + 1) * (std::arg(sums[0]) + pi / 2));
    return harmonics;
}

}  // namespace

Resynthesis resynthesise(const Track& track, double from_s) {
    std::array<double, resynthesised_frames> pitches_hz{};
    std::vector<double> found_hz;
    for (std::size_t n = 0; n < pitches_hz.size(); ++n) {
        pitches_hz[n] = pitch_of(mono_at(track, from_s + frame_step_s * static_cast<double>(n), pitch_window),
                                 track.info().sample_rate_hz);
        if (!is_off(pitches_hz[n])) found_hz.push_back(pitches_hz[n]);
    }
    std::sort(found_hz.begin(), found_hz.end());
    Resynthesis result{{}, found_hz.empty() ? off : found_hz[found_hz.size() / 2]};
    const double usual_hz = found_hz.empty() ? assumed_pitch_hz : result.pitch_hz;
    float loudest = 0;
    for (std::size_t n = 0; n < pitches_hz.size(); ++n) {
        const double hz =
            std::abs(std::log2(pitches_hz[n] / usual_hz)) < widest_glide_octaves ? pitches_hz[n] : usual_hz;
        Harmonics frame = harmonics_at(track, from_s + frame_step_s * static_cast<double>(n), hz);
        float peak = 0;
        for (const float sample : cycle_of(frame, Wavetable::frame_samples)) peak = std::max(peak, std::abs(sample));
        loudest = std::max(loudest, peak);
        if (peak < std::max(quietest_frame_peak, quietest_frame_share * loudest)) continue;
        for (std::complex<float>& harmonic : frame) harmonic *= frame_peak / peak;
        result.frames.push_back(std::move(frame));
    }
    if (result.frames.empty()) throw Error("there is only silence there, so no wavetable can be made");
    return result;
}

}  // namespace groovelight
