#include "analysis/resynthesis.hpp"

#include <aubio/aubio.h>
#include <algorithm>

#include "core/base/error.hpp"

#include "media/sound_reader.hpp"

namespace groovelight {
namespace {

constexpr std::size_t resynthesised_frames = 16;
constexpr double frame_step_s = 0.03;
constexpr uint_t pitch_window = 4096;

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
    aubio_pitch_set_silence(detector.get(), -70);
    smpl_t hz = 0;
    const fvec_t input{pitch_window, sound.data()};
    fvec_t output{1, &hz};
    aubio_pitch_do(detector.get(), &input, &output);
    return hz > 25 && hz < 5000 && aubio_pitch_get_confidence(detector.get()) > 0.6 ? hz : off;
}

/// Over four periods. The fundamental is turned to start at zero, so that neighbouring frames blend and do not cancel.
Harmonics harmonics_at(const Track& track, double time_s, double hz) {
    const double period = track.info().sample_rate_hz / hz;
    const std::vector<float> sound = mono_at(track, time_s, static_cast<std::size_t>(4 * period));
    std::vector<std::complex<double>> sums(std::clamp<std::size_t>(static_cast<std::size_t>(0.45 * period), 1, 512));
    for (std::size_t n = 0; n < sound.size(); ++n) {
        const double cycles = static_cast<double>(n) / period;
        const std::complex<double> turn = std::polar(1.0, -2 * pi * cycles);
        std::complex<double> term = sound[n] * std::pow(std::sin(pi * cycles / 4), 2) / period;
        for (std::complex<double>& sum : sums) sum += term *= turn;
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
    const double usual_hz = found_hz.empty() ? 110 : result.pitch_hz;
    float loudest = 0;
    for (std::size_t n = 0; n < pitches_hz.size(); ++n) {
        // A frame follows a glide, but not a slip of an octave.
        const double hz = std::abs(std::log2(pitches_hz[n] / usual_hz)) < 0.4 ? pitches_hz[n] : usual_hz;
        Harmonics frame = harmonics_at(track, from_s + frame_step_s * static_cast<double>(n), hz);
        float peak = 0;
        for (const float sample : cycle_of(frame, Wavetable::frame_samples)) peak = std::max(peak, std::abs(sample));
        loudest = std::max(loudest, peak);
        if (peak < std::max(1e-3F, 0.05F * loudest)) continue;
        for (std::complex<float>& harmonic : frame) harmonic *= 0.95F / peak;
        result.frames.push_back(std::move(frame));
    }
    if (result.frames.empty()) throw Error("there is only silence there, so no wavetable can be made");
    return result;
}

std::shared_ptr<Track> load_wavetable(const Path& path) {
    constexpr auto frame_samples = static_cast<std::int64_t>(Wavetable::frame_samples);
    constexpr auto most_samples = frame_samples * static_cast<std::int64_t>(Wavetable::most_frames);
    SoundReader reader(path);  // not the decoder, which would change a high rate and so the length of a frame
    const std::size_t count = reader.read(most_samples + 1);
    Track sound({.sample_rate_hz = static_cast<double>(reader.sample_rate_hz())}, false);
    for (const StereoFrame frame : reader.pair(0))
        if (!is_sane(frame)) throw Error(shown(path) + ": is damaged: it has samples far beyond full scale");
    sound.append(reader.pair(0).first(count));
    sound.finish();
    std::vector<Harmonics> frames;
    try {
        if (count == 0 || count % frame_samples != 0) frames = resynthesise(sound, 0).frames;
    } catch (const Error& error) {
        throw Error(shown(path) + ": " + error.what());
    }
    for (std::size_t first = 0; count % frame_samples == 0 && first < count; first += frame_samples)
        frames.push_back(
            harmonics_of(mono_at(sound, static_cast<double>(first) / reader.sample_rate_hz(), frame_samples)));
    return track_holding(std::move(frames), shown(path.stem()));
}

}  // namespace groovelight
