#include "dsp/phase_vocoder.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace groovelight {
namespace {

constexpr double grain_s = 0.043;
constexpr double highest_hz = 24'000;

// A partial is left unturned if it has nothing to carry on from, which is what keeps an attack sharp. These ratios of
// its power to that of a hop earlier tell which those are. They were tuned on recordings of drums and bands.
/// In a grain with an attack, only a partial that stays within this ratio, either way, is a held note.
constexpr float steady_ratio = 1.4F;
/// In any other grain, a partial that grows by more than this is a new sound.
constexpr float new_sound_ratio = 4;

std::vector<float> hann_window(std::size_t frames) {
    std::vector<float> window(frames);
    for (std::size_t n = 0; n < frames; ++n)
        window[n] =
            static_cast<float>(0.5 - 0.5 * std::cos(2 * pi * static_cast<double>(n) / static_cast<double>(frames)));
    return window;
}

/// Without the standard operator's care for infinities, which is slow.
std::complex<float> product(std::complex<float> a, std::complex<float> b) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

}  // namespace

PhaseVocoder::PhaseVocoder(double sample_rate_hz)
    : input_window_(hann_window(std::size_t{2} << std::lround(std::log2(grain_s * sample_rate_hz)))),
      grain_window_(hann_window(input_window_.size() / 2)),
      opening_(grain_frames()),
      fft_(input_window_.size()),
      bin_count_(std::min(fft_.bins().size(), static_cast<std::size_t>(highest_hz / sample_rate_hz *
                                                                       static_cast<double>(input_window_.size())))),
      spectra_{Bins(bin_count_), Bins(bin_count_)},
      power_(bin_count_),
      earlier_power_(bin_count_),
      turn_(bin_count_) {
    // Overlapping Hann windows add up to a constant. The input's window and the transform's gain are divided out, so
    // that what is left of each grain is one of them.
    constexpr float hann_sum = overlap / 2.0F;
    for (std::size_t n = 0; n < grain_frames(); ++n) {
        const float gain = grain_window_[n] / hann_sum;
        opening_[n] = gain + (n < hop_frames() ? 0 : opening_[n - hop_frames()]);
        grain_window_[n] = gain / (input_window_[grain_frames() / 2 + n] * static_cast<float>(input_window_.size()));
    }
    opening_.resize(grain_frames() - hop_frames());
}

void PhaseVocoder::restart() noexcept {
    for (Bins& spectrum : spectra_) std::fill(spectrum.begin(), spectrum.end(), 0.0F);
}

void PhaseVocoder::work(std::size_t step, const Grain& grain, const SampleRing& in, SampleRing& out) noexcept {
    const std::size_t half = step % 2;  // the channel, or the half of the bins
    switch (step / 2) {
    case 0: transform(in, half, grain.from_frame - hop_frames()); return compare_with_last_grain(half);
    case 1: transform(in, half, grain.from_frame); return keep_spectrum(half);
    case 2: return turn_partials(half, grain.has_attack);
    default: return mix_grain(out, half, grain.to_frame);
    }
}

void PhaseVocoder::transform(const SampleRing& in, std::size_t channel, std::size_t middle_frame) noexcept {
    const std::span<float> samples = fft_.samples();
    in.read(channel, middle_frame - reach_frames(), samples);
    for (std::size_t n = 0; n < samples.size(); ++n) samples[n] *= input_window_[n];
    fft_.to_bins();
}

/// The input runs on smoothly from a hop earlier into this grain. So the turn that makes that earlier input match the
/// last grain also makes this grain follow it, and no frequency has to be estimated.
void PhaseVocoder::compare_with_last_grain(std::size_t channel) noexcept {
    if (channel == 0) {
        std::fill(turn_.begin(), turn_.end(), 0.0F);
        std::fill(earlier_power_.begin(), earlier_power_.end(), 0.0F);
    }
    const std::span<const std::complex<float>> earlier = fft_.bins();
    for (std::size_t bin = 0; bin < bin_count_; ++bin) {
        turn_[bin] += product(spectra_[channel][bin], std::conj(earlier[bin]));
        earlier_power_[bin] += power_of_bin(earlier[bin]);
    }
}

void PhaseVocoder::keep_spectrum(std::size_t channel) noexcept {
    if (channel == 0) std::fill(power_.begin(), power_.end(), 0.0F);
    const std::span<const std::complex<float>> bins = fft_.bins();
    std::copy_n(bins.begin(), bin_count_, spectra_[channel].begin());
    for (std::size_t bin = 0; bin < bin_count_; ++bin) power_[bin] += power_of_bin(bins[bin]);
}

/// A partial is a peak of the spectrum, from the trough below it to the trough above.
void PhaseVocoder::turn_partials(std::size_t half, bool has_attack) noexcept {
    if (half == 0) turned_bins_ = 0;
    while (turned_bins_ < (half + 1) * bin_count_ / 2) {
        std::size_t end = turned_bins_ + 1;
        while (end < bin_count_ && power_[end] >= power_[end - 1]) ++end;
        while (end < bin_count_ && power_[end] < power_[end - 1]) ++end;
        turn_partial(turned_bins_, end, has_attack);
        turned_bins_ = end;
    }
}

void PhaseVocoder::turn_partial(std::size_t first_bin, std::size_t end_bin, bool has_attack) noexcept {
    std::complex<float> turn;
    float power = 0;
    float earlier_power = 0;
    for (std::size_t bin = first_bin; bin < end_bin; ++bin) {
        turn += turn_[bin];
        power += power_[bin];
        earlier_power += earlier_power_[bin];
    }
    const bool carries_on = has_attack ? power < steady_ratio * earlier_power && earlier_power < steady_ratio * power
                                       : power < new_sound_ratio * earlier_power;
    const double size = std::sqrt(double{turn.real()} * turn.real() + double{turn.imag()} * turn.imag());
    if (!carries_on || size < std::numeric_limits<float>::min()) return;
    turn *= static_cast<float>(1 / size);
    for (std::size_t bin = first_bin; bin < end_bin; ++bin)
        for (Bins& spectrum : spectra_) spectrum[bin] = product(spectrum[bin], turn);
}

void PhaseVocoder::mix_grain(SampleRing& out, std::size_t channel, std::size_t middle_frame) noexcept {
    const auto heard_end = std::copy(spectra_[channel].begin(), spectra_[channel].end(), fft_.bins().begin());
    std::fill(heard_end, fft_.bins().end(), 0.0F);
    fft_.to_samples();
    const std::span<float> grain = fft_.samples().subspan(reach_frames() - grain_frames() / 2, grain_frames());
    for (std::size_t n = 0; n < grain.size(); ++n) grain[n] *= grain_window_[n];
    out.add(channel, middle_frame - grain_frames() / 2, grain);
}

}  // namespace groovelight
