#include "analysis/classic_onsets.hpp"

#include <aubio/aubio.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <numeric>

namespace groovelight {
namespace {

// Dixon's picker takes a step that is the highest of those this near, and that stands `peak_margin` (his delta) above
// the mean from further back. It must also reach a threshold that keeps this share (his alpha) at each step.
constexpr std::size_t dixon_peak_steps = 3;
constexpr std::size_t dixon_mean_back_steps = 9;
constexpr float peak_margin = 0.35F;
constexpr float threshold_kept_share = 0.8F;

// aubio's hop is halved at low sample rates, so that it stays near 6 ms.
constexpr uint_t aubio_hop_frames = 256;
constexpr double aubio_low_rate_hz = 30'000;
/// aubio reports late, so it is given this many hops after the end of the track.
constexpr std::size_t aubio_extra_hops = 8;

struct PolarBin {
    float size = 0;
    float phase_rad = 0;
    float turn_rad = 0;  // The phase has turned this far since the step before.
};

/// Returns what one bin adds to the method's detection function.
float dixon_term(OnsetMethod method, std::size_t index, const PolarBin& now, const PolarBin& before) {
    using enum OnsetMethod;
    const float surprise_rad = std::abs(std::remainder(now.turn_rad - before.turn_rad, static_cast<float>(2 * pi)));
    switch (method) {
    case hfc: return static_cast<float>(index) * now.size * now.size;
    case flux: return std::max(now.size - before.size, 0.0F);
    case pd: return now.size > 0 ? surprise_rad : 0;
    case wpd:
    case nwpd: return now.size * surprise_rad;
    default: break;
    }
    // The rest measure how far the bin is from its predicted place in the complex plane.
    if (method == rcd && now.size < before.size) return 0;
    return std::sqrt(std::max(
        now.size * now.size + before.size * before.size - 2 * now.size * before.size * std::cos(surprise_rad), 0.0F));
}

/// Shifts and scales the values to a mean of 0 and a deviation of 1.
void standardise(std::vector<float>& values) {
    const auto count = static_cast<double>(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    constexpr double least_squares_sum = 1e-30;  // This keeps the division safe in silence.
    double squares = least_squares_sum;
    for (const float value : values) squares += (value - mean) * (value - mean);
    for (float& value : values) value = static_cast<float>((value - mean) / std::sqrt(squares / count));
}

class DixonDetector final : public ClassicDetector {
public:
    DixonDetector(OnsetMethod method, double sample_rate_hz)
        : method_(method), spectra_(sample_rate_hz, ShortTime::Window::hamming), last_(spectra_.bin_count()) {}

    void add(std::span<const float> hop) override {
        constexpr float least_sizes = 1e-12F;  // This keeps the division safe in silence.
        const bool uses_phase = method_ != OnsetMethod::hfc && method_ != OnsetMethod::flux;
        const auto bins = spectra_.next(hop);
        float sum = 0;
        float sizes = least_sizes;
        for (std::size_t k = 0; k < bins.size(); ++k) {
            const float phase_rad = uses_phase ? std::arg(bins[k]) : 0;
            const PolarBin now{.size = std::sqrt(power_of_bin(bins[k])),
                               .phase_rad = phase_rad,
                               .turn_rad = phase_rad - last_[k].phase_rad};
            sum += dixon_term(method_, k, now, last_[k]);
            last_[k] = now;
            sizes += now.size;
        }
        function_.push_back(method_ == OnsetMethod::nwpd ? sum / sizes : sum);
    }

    std::vector<Onset> finish() override {
        standardise(function_);
        const std::vector<float> highest = moving_maximum(function_, dixon_peak_steps, dixon_peak_steps);
        const std::vector<float> mean = moving_mean(function_, dixon_mean_back_steps, dixon_peak_steps);
        std::vector<Onset> onsets;
        float fading = function_[0];
        for (std::size_t step = 0; step < function_.size(); ++step) {
            const float value = function_[step];
            if (value == highest[step] && value >= fading)
                onsets.push_back({.time_s = spectra_.time_of(step), .clarity = (value - mean[step]) / peak_margin});
            fading = std::max(value, threshold_kept_share * fading + (1 - threshold_kept_share) * value);
        }
        return onsets;
    }

private:
    OnsetMethod method_;
    ShortTime spectra_;
    std::vector<PolarBin> last_;
    std::vector<float> function_;
};

class AubioDetector final : public ClassicDetector {
public:
    explicit AubioDetector(double sample_rate_hz)
        : sample_rate_hz_(sample_rate_hz),
          hop_(sample_rate_hz > aubio_low_rate_hz ? aubio_hop_frames : aubio_hop_frames / 2),
          detector_(new_aubio_onset("specflux", 2 * hop_, hop_, static_cast<uint_t>(sample_rate_hz)), del_aubio_onset) {
        if (!detector_) throw std::bad_alloc();
    }

    void add(std::span<const float> hop) override {
        for (const float both_channels : hop) {
            waiting_.push_back(both_channels / 2);
            if (waiting_.size() == hop_) detect();
        }
    }

    std::vector<Onset> finish() override {
        add(std::vector<float>(aubio_extra_hops * hop_));
        return onsets_;
    }

private:
    void detect() {
        smpl_t found = 0;
        const fvec_t input{hop_, waiting_.data()};
        fvec_t output{1, &found};
        aubio_onset_do(detector_.get(), &input, &output);
        if (found != 0)
            onsets_.push_back({static_cast<std::int32_t>(aubio_onset_get_last(detector_.get())) / sample_rate_hz_});
        waiting_.clear();
    }

    double sample_rate_hz_;
    uint_t hop_;
    std::unique_ptr<aubio_onset_t, decltype(&del_aubio_onset)> detector_;
    std::vector<smpl_t> waiting_;
    std::vector<Onset> onsets_;
};

}  // namespace

std::unique_ptr<ClassicDetector> make_classic_detector(OnsetMethod method, double sample_rate_hz) {
    if (method == OnsetMethod::logflux) return nullptr;
    if (method == OnsetMethod::aubio) return std::make_unique<AubioDetector>(sample_rate_hz);
    return std::make_unique<DixonDetector>(method, sample_rate_hz);
}

}  // namespace groovelight
