#pragma once

#include "engine/bank.hpp"
#include "engine/block.hpp"

namespace groovelight {

/// The four banks, and the pedal that goes round them. Audio thread only.
class Sampler {
public:
    Sampler(ControlValues& values, double sample_rate_hz);

    void press_pedal() noexcept;
    /// `decks` are after their faders. `block` holds the same frames, already mixed.
    void capture(const std::array<std::span<StereoFrame>, deck_count>& decks, const Block& block) noexcept;
    std::array<Bank, bank_count>& banks() noexcept { return banks_; }

private:
    ControlValues* values_;
    std::array<Bank, bank_count> banks_;
    std::size_t next_bank_ = 0;
};

}  // namespace groovelight
