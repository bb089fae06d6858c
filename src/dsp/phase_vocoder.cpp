#include "dsp/phase_vocoder.hpp"

#include "dsp/complex_product.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace groovelight {
namespace {

/// The transform has this length at `usual_rate_hz`. Higher rates keep it, and lower ones shorten it.
constexpr double usual_transform_frames = 4096;
constexpr double usual_rate_hz = 48'000;

// A partial is left unturned if it has nothing to carry on from, which is what keeps an attack sharp. These ratios of
// its power to that of a hop earlier tell which those are. They were tuned on recordings of drums and bands.
/// In a grain with an attack, only a partial that stays within this ratio, either way, is a held note.
constexpr float steady_ratio = 1.4F;
/// In any other grain, a partial that grows by more than this is a new sound.
constexpr float new_sound_ratio = 4;

// A partial that eases back is out of tune by the greater of these: 1 Hz, which makes up half a cycle in the time
// allowed, or 1.7 cents. Both are below what the ear can tell.
constexpr double easing_hz = 0.5 / PhaseVocoder::easing_back_s;
constexpr double easing_share = 0.001;

/// Returns the nearest power of two, and at least 1.
std::size_t power_of_two_near(double value) { return std::size_t{1} << std::max(std::lround(std::log2(value)), 0L); }

std::vector<float> hann_window(std::size_t frames) {
    std::vector<float> window(frames);
    for (std::size_t n = 0; n < frames; ++n)
        window[n] =
            static_cast<float>(0.5 - 0.5 * std::cos(2 * pi * static_cast<double>(n) / static_cast<double>(frames)));
    return window;
}

/// Returns `turn` with its angle made smaller by that of `step`, or no turn if it is smaller already. Both have a size
/// of 1.
std::complex<float> eased_back(std::complex<float> turn, std::complex<float> step) {
    if (turn.real() >= step.real()) return 1;
    return times(turn, turn.imag() > 0 ? std::conj(step) : step);
}

}  // namespace

PhaseVocoder::PhaseVocoder(double sample_rate_hz)
    : stride_(power_of_two_near(sample_rate_hz / usual_rate_hz)),
      input_window_(hann_window(power_of_two_near(usual_transform_frames * sample_rate_hz / usual_rate_hz) / stride_)),
      grain_window_(hann_window(input_window_.size() / 2)),
      opening_(grain_window_.size()),
      fft_(input_window_.size()),
      bin_count_(fft_.bins().size()),
      easing_turns_(bin_count_),
      spectra_(strand_count(), Bins(bin_count_)),
      power_(bin_count_),
      earlier_power_(bin_count_),
      turn_(bin_count_) {
    // Overlapping Hann windows add up to a constant. The input's window and the transform's gain are divided out, so
    // that what is left of each grain is one of them.
    constexpr float hann_sum = overlap / 2.0F;
    const std::size_t length = grain_window_.size();
    const std::size_t hop = length / overlap;
    for (std::size_t n = 0; n < length; ++n) {
        const float gain = grain_window_[n] / hann_sum;
        opening_[n] = gain + (n < hop ? 0 : opening_[n - hop]);
        grain_window_[n] = gain / (input_window_[length / 2 + n] * static_cast<float>(input_window_.size()));
    }
    opening_.resize(length - hop);

    const double bin_hz = sample_rate_hz / static_cast<double>(input_window_.size() * stride_);
    const double hop_s = static_cast<double>(hop_frames()) / sample_rate_hz;
    for (std::size_t bin = 0; bin < bin_count_; ++bin) {
        const double detuning_hz = std::max(easing_hz, easing_share * bin_hz * static_cast<double>(bin));
        easing_turns_[bin] = std::polar(1.0F, static_cast<float>(2 * pi * detuning_hz * hop_s));
    }
}

std::size_t PhaseVocoder::nearest_middle(double frame) const noexcept {
    return static_cast<std::size_t>(std::llround(frame / static_cast<double>(stride_))) * stride_;
}

void PhaseVocoder::restart() noexcept {
    for (Bins& spectrum : spectra_) std::fill(spectrum.begin(), spectrum.end(), 0.0F);
}

void PhaseVocoder::work(std::size_t step, const Grain& grain, const SampleRing& in, SampleRing& out) noexcept {
    const std::size_t strand = step % strand_count();
    switch (step / strand_count()) {
    case earlier_input: return compare_with_last_grain(strand, transform(in, strand, grain.from_frame - hop_frames()));
    case input: return keep_spectrum(strand, transform(in, strand, grain.from_frame));
    case turning: return turn_partials(strand, grain);
    default: return mix_grain(out, strand, grain.to_frame);
    }
}

PhaseVocoder::Spectrum PhaseVocoder::transform(const SampleRing& in, std::size_t strand,
                                               std::size_t middle_frame) noexcept {
    const std::span<float> samples = fft_.samples();
    in.read(strand, middle_frame - reach_frames(), samples);
    for (std::size_t n = 0; n < samples.size(); ++n) samples[n] *= input_window_[n];
    fft_.to_bins();
    return fft_.bins();
}

/// Finds how far each bin must be turned. The input runs on smoothly from a hop earlier into this grain. So the turn
/// that makes that earlier input match the last grain also makes this grain follow it, and no frequency has to be
/// estimated.
void PhaseVocoder::compare_with_last_grain(std::size_t strand, Spectrum earlier) noexcept {
    if (strand == 0) {
        std::fill(turn_.begin(), turn_.end(), 0.0F);
        std::fill(earlier_power_.begin(), earlier_power_.end(), 0.0F);
    }
    for (std::size_t bin = 0; bin < bin_count_; ++bin) {
        turn_[bin] += times(spectra_[strand][bin], std::conj(earlier[bin]));
        earlier_power_[bin] += power_of_bin(earlier[bin]);
    }
}

void PhaseVocoder::keep_spectrum(std::size_t strand, Spectrum bins) noexcept {
    if (strand == 0) std::fill(power_.begin(), power_.end(), 0.0F);
    std::copy_n(bins.begin(), bin_count_, spectra_[strand].begin());
    for (std::size_t bin = 0; bin < bin_count_; ++bin) power_[bin] += power_of_bin(bins[bin]);
}

/// Turns the partials in one part of the spectrum. A partial is a peak, from the trough below it to the trough above.
/// The bins are taken in as many parts as there are strands, from the lowest up.
void PhaseVocoder::turn_partials(std::size_t part, const Grain& grain) noexcept {
    if (part == 0) turned_bins_ = 0;
    while (turned_bins_ < (part + 1) * bin_count_ / strand_count()) {
        std::size_t end = turned_bins_ + 1;
        while (end < bin_count_ && power_[end] >= power_[end - 1]) ++end;
        while (end < bin_count_ && power_[end] < power_[end - 1]) ++end;
        turn_partial(turned_bins_, end, grain);
        turned_bins_ = end;
    }
}

/// Turns all the bins of one partial by the same angle, unless it is a new sound.
void PhaseVocoder::turn_partial(std::size_t first_bin, std::size_t end_bin, const Grain& grain) noexcept {
    std::complex<float> turn;
    float power = 0;
    float earlier_power = 0;
    for (std::size_t bin = first_bin; bin < end_bin; ++bin) {
        turn += turn_[bin];
        power += power_[bin];
        earlier_power += earlier_power_[bin];
    }
    const bool carries_on = grain.has_attack
                                ? power < steady_ratio * earlier_power && earlier_power < steady_ratio * power
                                : power < new_sound_ratio * earlier_power;
    const double size = std::sqrt(double{turn.real()} * turn.real() + double{turn.imag()} * turn.imag());
    if (!carries_on || size < std::numeric_limits<float>::min()) return;
    turn *= static_cast<float>(1 / size);
    if (grain.eases_back) turn = eased_back(turn, easing_turns_[first_bin]);
    for (std::size_t bin = first_bin; bin < end_bin; ++bin)
        for (Bins& spectrum : spectra_) spectrum[bin] = times(spectrum[bin], turn);
}

void PhaseVocoder::mix_grain(SampleRing& out, std::size_t strand, std::size_t middle_frame) noexcept {
    std::copy(spectra_[strand].begin(), spectra_[strand].end(), fft_.bins().begin());
    fft_.to_samples();
    const std::span<float> grain = fft_.samples().subspan(grain_window_.size() / 2, grain_window_.size());
    for (std::size_t n = 0; n < grain.size(); ++n) grain[n] *= grain_window_[n];
    out.add(strand, middle_frame - grain_frames() / 2, grain);
}

}  // namespace groovelight
