#include "support/sounds.hpp"

#include "dsp/kaiser.hpp"
#include "media/decoder.hpp"
#include "media/wav_writer.hpp"

#include <fftw3.h>

#include <algorithm>
#include <complex>
#include <random>

namespace groovelight::testing {
namespace {

constexpr double tone_power = 0.125;

double power_db(double power) { return 10 * std::log10(power / tone_power + 1e-30); }

double power_between(const std::vector<double>& spectrum, double low, double high) {
    double sum = 0;
    for (std::size_t bin = 0; bin < spectrum.size(); ++bin) {
        const double cycles = static_cast<double>(bin) / 2 / static_cast<double>(spectrum.size() - 1);
        if (cycles >= low && cycles < high) sum += spectrum[bin];
    }
    return sum;
}

}  // namespace

Sound tone(double hz, double seconds, double rate_hz) {
    Sound sound(static_cast<std::size_t>(seconds * rate_hz));
    for (std::size_t n = 0; n < sound.size(); ++n)
        sound[n] =
            StereoFrame{0.5F, 0.5F} * static_cast<float>(std::sin(2 * pi * hz * static_cast<double>(n) / rate_hz));
    return sound;
}

Sound hits(const std::vector<double>& times_s, double seconds) {
    Sound sound(static_cast<std::size_t>(seconds * 44'100));
    std::mt19937 random(1);
    std::uniform_real_distribution<float> noise(-0.5F, 0.5F);
    for (const double time_s : times_s) {
        const auto first = static_cast<std::size_t>(std::lround(time_s * 44'100));
        float smooth = 0;
        for (std::size_t n = 0; n < 6000 && first + n < sound.size(); ++n) {
            smooth += 0.6F * (noise(random) - smooth);
            sound[first + n] = StereoFrame{smooth, smooth} * std::exp(-static_cast<float>(n) / 700);
        }
    }
    return sound;
}

std::shared_ptr<Track> track_of(const Sound& sound, double rate_hz, const std::string& title) {
    auto track = std::make_shared<Track>(TrackInfo{.title = title, .sample_rate_hz = rate_hz});
    track->append(sound);
    track->finish();
    return track;
}

void write_wav(const Path& path, const Sound& sound, int rate_hz) {
    WavWriter writer(path, rate_hz, 2, std::ssize(sound));
    writer.write({&sound.front().left, 2 * sound.size()});
    writer.close();
}

Sound read_sound(const Path& path) {
    Decoder decoder(path);
    Sound sound;
    for (auto piece = decoder.next(); !piece.empty(); piece = decoder.next())
        sound.insert(sound.end(), piece.begin(), piece.end());
    return sound;
}

double level_db(Excerpt sound) {
    double sum = 0;
    for (const StereoFrame frame : sound) sum += frame.left * frame.left;
    return power_db(sum / static_cast<double>(sound.size()));
}

float peak(Excerpt sound) {
    float highest = 0;
    for (const StereoFrame frame : sound)
        highest = std::isfinite(frame.left + frame.right) ? std::max(highest, peak_of(frame)) : INFINITY;
    return highest;
}

double pitch_hz(Excerpt sound, double rate_hz) {
    std::vector<double> rises;
    for (std::size_t n = 1; n < sound.size(); ++n)
        if (sound[n - 1].left < 0 && sound[n].left >= 0)
            rises.push_back(static_cast<double>(n) - sound[n].left / (sound[n].left - sound[n - 1].left));
    return rises.size() < 2 ? 0 : rate_hz * static_cast<double>(rises.size() - 1) / (rises.back() - rises.front());
}

std::vector<double> power_spectrum(Excerpt sound) {
    const auto count = static_cast<double>(sound.size());
    std::vector<double> windowed(sound.size());
    double window_power = 0;
    for (std::size_t n = 0; n < sound.size(); ++n) {
        const double place = 2 * (static_cast<double>(n) + 0.5) / count - 1;
        const double weight = std::exp(20 * (std::sqrt(1 - place * place) - 1));
        windowed[n] = weight * sound[n].left;
        window_power += weight * weight;
    }
    std::vector<std::complex<double>> bins(sound.size() / 2 + 1);
    auto* plan = fftw_plan_dft_r2c_1d(static_cast<int>(sound.size()), windowed.data(),
                                      reinterpret_cast<fftw_complex*>(bins.data()), FFTW_ESTIMATE);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
    std::vector<double> power(bins.size());
    std::transform(bins.begin(), bins.end(), power.begin(),
                   [&](auto bin) { return 2 * std::norm(bin) / count / window_power; });
    return power;
}

double band_db(Excerpt sound, double low_hz, double high_hz, double rate_hz) {
    return power_db(power_between(power_spectrum(sound), low_hz / rate_hz, high_hz / rate_hz));
}

double unwanted_db(Excerpt sound, double hz, double rate_hz) {
    const std::vector<double> spectrum = power_spectrum(sound);
    const double lobe = 8 / static_cast<double>(sound.size());
    const double top = 20'000 / rate_hz;
    return power_db(power_between(spectrum, 20 / rate_hz, std::min(hz / rate_hz - lobe, top)) +
                    power_between(spectrum, hz / rate_hz + lobe, top));
}

double click_db(Excerpt sound) {
    constexpr std::size_t length = 129;
    const KaiserLowPass low_pass(length, 10.0 / 48, 130);
    std::array<double, length> taps{};
    for (std::size_t k = 0; k < length; ++k)
        taps[k] = (k == length / 2 ? 1 : 0) - low_pass(static_cast<double>(k) - 64);
    double highest = 0;
    for (std::size_t n = 0; n + length <= sound.size(); ++n) {
        double sum = 0;
        for (std::size_t k = 0; k < length; ++k) sum += taps[k] * sound[n + k].left;
        highest = std::max(highest, std::abs(sum));
    }
    return gain_to_db(highest / 0.5);
}

}  // namespace groovelight::testing
