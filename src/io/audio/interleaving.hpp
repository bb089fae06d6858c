#pragma once

#include <cstddef>
#include <span>

// A server gives each channel a buffer of its own, which is null while nothing is connected to it.
namespace groovelight {

/// Copies `frames` frames out of the channels, from their frame `first` on.
inline void interleave(std::span<const float* const> channels, std::size_t first, std::size_t frames,
                       float* interleaved) noexcept {
    for (std::size_t channel = 0; channel < channels.size(); ++channel)
        for (std::size_t n = 0; n < frames; ++n)
            interleaved[n * channels.size() + channel] =
                channels[channel] != nullptr ? channels[channel][first + n] : 0;
}

/// Copies `frames` frames into the channels, from their frame `first` on.
inline void deinterleave(const float* interleaved, std::size_t frames, std::span<float* const> channels,
                         std::size_t first) noexcept {
    for (std::size_t channel = 0; channel < channels.size(); ++channel) {
        if (channels[channel] == nullptr) continue;
        for (std::size_t n = 0; n < frames; ++n)
            channels[channel][first + n] = interleaved[n * channels.size() + channel];
    }
}

}  // namespace groovelight
