#pragma once

#include <memory>
#include <vector>

#include "io/audio/sound_card.hpp"

namespace groovelight {

/// Lets a source that runs at one rate feed a sound card at another. Only the constructor allocates.
class RateBridge final : public AudioSource {
public:
    /// The conversion is reported as adding this much to the latency.
    static constexpr double delay_s = 0.0015;

    /// `source` is given a few frames at a time. Throws Error.
    RateBridge(AudioSource& source, double source_hz, double card_hz, std::size_t in_channels,
               std::size_t out_channels);
    ~RateBridge();

    void fill(const Buffers& buffers) noexcept override;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace groovelight
