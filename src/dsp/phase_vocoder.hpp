#pragma once

#include "dsp/fft.hpp"
#include "dsp/sample_ring.hpp"

#include <complex>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace groovelight {

/// Makes a sound out of overlapping grains of another, which may be taken from anywhere, and so changes its pace and
/// not its pitch. Each partial of a grain is turned in phase to carry on from the grain before. All the bins of a
/// partial are turned alike in both channels, which keeps its shape and its place in the stereo image.
///
/// A grain is made in short steps, which the caller spreads over time. At high sample rates there are more steps and
/// not longer ones: each takes every second or fourth frame, as if that were a channel of its own at about 48 kHz. Only
/// the constructor allocates.
class PhaseVocoder {
public:
    /// So many grains sound at any moment.
    static constexpr std::size_t overlap = 4;

    struct Grain {
        std::size_t from_frame = 0;  // This is its middle in the input.
        std::size_t to_frame = 0;    // This is its middle in the output, a hop after that of the last grain.
        bool has_attack = false;
        /// Each partial is eased back toward its phase in the input, too slowly to be heard as a change of pitch.
        bool eases_back = false;
    };

    /// Grains that ease back at the pace of the input have become the input itself after this long.
    static constexpr double easing_back_s = 0.5;

    explicit PhaseVocoder(double sample_rate_hz);

    /// Makes a ring of the kind that `work` takes. `grains` is its length, and a power of two.
    SampleRing make_ring(std::size_t grains) const { return {grains * grain_frames(), stride_}; }
    std::size_t step_count() const noexcept { return pass_count * strand_count(); }
    /// Returns the length of a grain, which is a power of two near 43 ms.
    std::size_t grain_frames() const noexcept { return grain_window_.size() * stride_; }
    std::size_t hop_frames() const noexcept { return grain_frames() / overlap; }
    /// Returns the nearest frame that a grain can be taken from.
    std::size_t nearest_middle(double frame) const noexcept;
    /// Returns how far the input is read past the middle of a grain. That is twice what is heard, because it takes a
    /// long window to tell bass notes apart, but a short one to keep changes crisp. Before the middle it is read a hop
    /// further.
    std::size_t reach_frames() const noexcept { return input_window_.size() / 2 * stride_; }
    /// Returns the gain that the grains after `restart` add up to, so many frames into the first. It rises to 1.
    float opening_gain(std::size_t frames) const noexcept {
        return frames < opening_.size() * stride_ ? opening_[frames / stride_] : 1;
    }

    /// Forgets the last grain. The next is left as it is, and so are those that follow it at the pace of the input.
    void restart() noexcept;
    /// Does one step of a grain. Call it with the same grain and each step in turn. The last steps mix it into `out`.
    void work(std::size_t step, const Grain& grain, const SampleRing& in, SampleRing& out) noexcept;

private:
    using Bins = std::vector<std::complex<float>>;
    using Spectrum = std::span<const std::complex<float>>;

    /// Each pass takes one step for each strand of the rings.
    enum Pass : std::uint8_t { earlier_input, input, turning, output, pass_count };

    std::size_t strand_count() const noexcept { return 2 * stride_; }
    /// Returns the spectrum of one strand around `middle_frame`. It lasts until the next step.
    Spectrum transform(const SampleRing& in, std::size_t strand, std::size_t middle_frame) noexcept;
    void compare_with_last_grain(std::size_t strand, Spectrum earlier) noexcept;
    void keep_spectrum(std::size_t strand, Spectrum bins) noexcept;
    void turn_partials(std::size_t part, const Grain& grain) noexcept;
    void turn_partial(std::size_t first_bin, std::size_t end_bin, const Grain& grain) noexcept;
    void mix_grain(SampleRing& out, std::size_t strand, std::size_t middle_frame) noexcept;

    std::size_t stride_;
    std::vector<float> input_window_;
    std::vector<float> grain_window_;
    std::vector<float> opening_;
    Fft fft_;
    std::size_t bin_count_;
    std::size_t turned_bins_ = 0;
    Bins easing_turns_;          // In one hop, a partial at each bin may be eased back by this turn.
    std::vector<Bins> spectra_;  // They are the last grain's, until those of this one replace them.
    // These are summed over all strands. "Earlier" is the input a hop before this grain.
    std::vector<float> power_;
    std::vector<float> earlier_power_;
    Bins turn_;  // These are the turns from the earlier input to the last grain, weighted by their levels.
};

}  // namespace groovelight
