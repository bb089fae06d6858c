#include "synth/wavetable.hpp"

#include <algorithm>

namespace groovelight {

Wavetable::Wavetable(std::vector<Harmonics> frames, std::string name)
    : frames_(std::move(frames)), name_(std::move(name)) {
    float peak = 1;
    for (const float sample : samples()) peak = std::max(peak, std::abs(sample));
    const std::size_t count = std::min<std::size_t>(frames_.size(), 64);
    for (std::size_t n = 0; n < count; ++n) {
        Harmonics frame = frame_near(static_cast<double>(n) / std::max(static_cast<double>(count) - 1, 1.0));
        for (std::complex<float>& harmonic : frame) harmonic /= peak;
        waves_.emplace_back(frame);
    }
}

const Wavetable& Wavetable::standard() {
    static const Wavetable table = [] {
        std::vector<Harmonics> frames(8, Harmonics(128));
        for (std::size_t frame = 0; frame < frames.size(); ++frame)
            for (std::size_t n = 0; n < frames[frame].size(); ++n) {
                const auto number = static_cast<double>(n + 1);
                const double open = static_cast<double>(frame) / 7;
                const double formant = 1 + 3 * open * std::exp(-std::pow((number - 3 - 9 * open) / 2, 2));
                frames[frame][n] = {0, static_cast<float>(-0.6 * (n % 2 == 0 ? 1 : 0.3 + 0.7 * open) * formant /
                                                          std::pow(number, 1.7 - 0.7 * open))};
            }
        return Wavetable(frames, "Hollow to bright");
    }();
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
        frame[harmonic] = std::polar(level == 0 ? 0 : std::max(size + level - before, 0.0F),
                                     size > 1e-4 ? std::arg(frame[harmonic]) : static_cast<float>(-pi / 2));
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

std::shared_ptr<Track> track_holding(std::vector<Harmonics> frames, const std::string& name) {
    auto track = std::make_shared<Track>(
        TrackInfo{.title = name, .wavetable = std::make_shared<const Wavetable>(std::move(frames), name)}, false);
    std::vector<StereoFrame> sound;
    for (const float sample : track->info().wavetable->samples()) sound.push_back({sample, sample});
    track->append(sound);
    track->finish();
    return track;
}

}  // namespace groovelight
