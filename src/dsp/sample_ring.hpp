#pragma once

#include "core/units.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <vector>

namespace groovelight {

/// The latest stretch of a sound whose frames are numbered on for ever, with each channel kept apart.
/// Only the constructor allocates.
class SampleRing {
public:
    /// `frames` is a power of two.
    explicit SampleRing(std::size_t frames) : channels_{std::vector<float>(frames), std::vector<float>(frames)} {}

    std::size_t size() const noexcept { return channels_[0].size(); }
    StereoFrame at(std::size_t frame) const noexcept { return {channels_[0][slot(frame)], channels_[1][slot(frame)]}; }
    void set(std::size_t frame, StereoFrame sound) noexcept {
        channels_[0][slot(frame)] = sound.left;
        channels_[1][slot(frame)] = sound.right;
    }
    void clear() noexcept {
        for (std::vector<float>& samples : channels_) std::fill(samples.begin(), samples.end(), 0.0F);
    }

    void read(std::size_t channel, std::size_t first_frame, std::span<float> out) const noexcept {
        const std::size_t before_end = std::min(out.size(), size() - slot(first_frame));
        std::copy_n(channels_[channel].data() + slot(first_frame), before_end, out.data());
        std::copy_n(channels_[channel].data(), out.size() - before_end, out.data() + before_end);
    }
    /// Mixes `sound` into what is there.
    void add(std::size_t channel, std::size_t first_frame, std::span<const float> sound) noexcept {
        const std::size_t before_end = std::min(sound.size(), size() - slot(first_frame));
        float* const samples = channels_[channel].data();
        for (std::size_t n = 0; n < before_end; ++n) samples[slot(first_frame) + n] += sound[n];
        for (std::size_t n = before_end; n < sound.size(); ++n) samples[n - before_end] += sound[n];
    }

private:
    std::size_t slot(std::size_t frame) const noexcept { return frame & (size() - 1); }

    std::array<std::vector<float>, 2> channels_;
};

}  // namespace groovelight
