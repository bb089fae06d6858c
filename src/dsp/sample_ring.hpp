#pragma once

#include "core/base/units.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <span>
#include <vector>

namespace groovelight {

/// The latest stretch of a sound whose frames are numbered on for ever. Its samples are dealt out into strands: each
/// strand has one channel of every `stride`th frame. Only the constructor allocates.
class SampleRing {
public:
    /// Both `frames` and `stride` must be powers of two.
    SampleRing(std::size_t frames, std::size_t stride)
        : frames_(frames),
          stride_(stride),
          stride_bits_(std::countr_zero(stride)),
          strands_(2 * stride, std::vector<float>(frames / stride)) {}

    std::size_t frames() const noexcept { return frames_; }
    StereoFrame at(std::size_t frame) const noexcept {
        return {strands_[left_strand(frame)][slot(frame)], strands_[left_strand(frame) + 1][slot(frame)]};
    }
    void set(std::size_t frame, StereoFrame sound) noexcept {
        strands_[left_strand(frame)][slot(frame)] = sound.left;
        strands_[left_strand(frame) + 1][slot(frame)] = sound.right;
    }
    void clear() noexcept {
        for (std::vector<float>& samples : strands_) std::fill(samples.begin(), samples.end(), 0.0F);
    }

    /// Copies samples of one strand. `first_frame` is rounded down to a multiple of the stride, here and in `add`.
    void read(std::size_t strand, std::size_t first_frame, std::span<float> out) const noexcept {
        const std::span<const float> to_end = std::span(strands_[strand]).subspan(slot(first_frame));
        const std::size_t count = std::min(out.size(), to_end.size());
        std::copy_n(to_end.data(), count, out.data());
        std::copy_n(strands_[strand].data(), out.size() - count, out.data() + count);
    }
    /// Mixes `sound` into what is there.
    void add(std::size_t strand, std::size_t first_frame, std::span<const float> sound) noexcept {
        const std::span<float> to_end = std::span(strands_[strand]).subspan(slot(first_frame));
        const std::size_t count = std::min(sound.size(), to_end.size());
        for (std::size_t n = 0; n < count; ++n) to_end[n] += sound[n];
        for (std::size_t n = count; n < sound.size(); ++n) strands_[strand][n - count] += sound[n];
    }

private:
    std::size_t left_strand(std::size_t frame) const noexcept { return 2 * (frame & (stride_ - 1)); }
    std::size_t slot(std::size_t frame) const noexcept { return (frame & (frames_ - 1)) >> stride_bits_; }

    std::size_t frames_;
    std::size_t stride_;
    int stride_bits_;
    std::vector<std::vector<float>> strands_;
};

}  // namespace groovelight
