#include "synth/wavetable.hpp"

#include "core/base/units.hpp"

#include <algorithm>
#include <utility>

namespace groovelight {
namespace {

/// No more frames than this are made playable, which bounds the memory and the time to load.
constexpr std::size_t most_waves = 64;
/// A harmonic that is weaker than this has no phase worth keeping, and an edit starts it as a sine.
constexpr double faintest_phased_level = 1e-4;

/// Returns the level of a harmonic, counted from 1, in the standard table. As `brightness` goes from 0 to 1, the even
/// harmonics come in, the spectrum falls less steeply, and a formant rises through it.
double standard_level(std::size_t harmonic, double brightness) {
    constexpr double overall_level = 0.6;
    constexpr double hollow_even_level = 0.3;
    constexpr double even_level_rise = 0.7;
    constexpr double hollow_slope = 1.7;
    constexpr double slope_easing = 0.7;
    constexpr double formant_boost = 3;
    constexpr double lowest_formant_harmonic = 3;
    constexpr double formant_rise_harmonics = 9;
    constexpr double formant_width_harmonics = 2;

    const auto number = static_cast<double>(harmonic);
    const double from_formant = number - lowest_formant_harmonic - formant_rise_harmonics * brightness;
    const double formant =
        1 + formant_boost * brightness * std::exp(-std::pow(from_formant / formant_width_harmonics, 2));
    const double level = harmonic % 2 == 1 ? 1 : hollow_even_level + even_level_rise * brightness;
    return overall_level * level * formant / std::pow(number, hollow_slope - slope_easing * brightness);
}

std::vector<Harmonics> standard_frames() {
    constexpr std::size_t frame_count = 8;
    constexpr std::size_t harmonic_count = 128;
    std::vector<Harmonics> frames(frame_count, Harmonics(harmonic_count));
    for (std::size_t frame = 0; frame < frame_count; ++frame) {
        const double brightness = static_cast<double>(frame) / (frame_count - 1);
        // A negative imaginary part makes each harmonic a sine.
        for (std::size_t n = 0; n < harmonic_count; ++n)
            frames[frame][n] = {0, static_cast<float>(-standard_level(n + 1, brightness))};
    }
    return frames;
}

}  // namespace

Wavetable::Wavetable(std::vector<Harmonics> frames, std::string name)
    : frames_(std::move(frames)), name_(std::move(name)) {
    float peak = 1;
    for (const float sample : samples()) peak = std::max(peak, std::abs(sample));
    const std::size_t count = std::min(frames_.size(), most_waves);
    for (std::size_t n = 0; n < count; ++n) {
        Harmonics frame = frame_near(static_cast<double>(n) / std::max(static_cast<double>(count) - 1, 1.0));
        for (std::complex<float>& harmonic : frame) harmonic /= peak;
        waves_.emplace_back(frame);
    }
}

const Wavetable& Wavetable::standard() {
    static const Wavetable table(standard_frames(), "Hollow to bright");
    return table;
}

const Harmonics& Wavetable::frame_near(double position) const noexcept {
    return frames_[static_cast<std::size_t>(std::lround(position * static_cast<double>(frames_.size() - 1)))];
}

std::vector<Harmonics> Wavetable::edited(std::size_t harmonic, double position, float level) const {
    const float before = harmonic < frame_near(position).size() ? std::abs(frame_near(position)[harmonic]) : 0;
    std::vector<Harmonics> frames = frames_;
    for (Harmonics& frame : frames) {
        frame.resize(std::max(frame.size(), harmonic + 1));
        const float size = std::abs(frame[harmonic]);
        frame[harmonic] =
            std::polar(level == 0 ? 0 : std::max(size + level - before, 0.0F),
                       size > faintest_phased_level ? std::arg(frame[harmonic]) : static_cast<float>(-pi / 2));
    }
    return frames;
}

std::vector<float> Wavetable::samples() const {
    std::vector<float> all;
    for (const Harmonics& frame : frames_) {
        const std::vector<float> cycle = cycle_of(frame, frame_samples);
        all.insert(all.end(), cycle.begin(), cycle.end());
    }
    return all;
}

}  // namespace groovelight
