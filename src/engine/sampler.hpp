#pragma once

#include "engine/bank.hpp"
#include "engine/block.hpp"

namespace groovelight {

/// The four banks, and the pedal that goes round them. Audio thread only.
class Sampler {
public:
    Sampler(ControlValues& values, EventQueue& events, double sample_rate_hz);

    /// Answers a control. Call it after the control's value has been stored.
    void respond(ControlId id) noexcept;
    /// Returns the bank that has taken the track, if any has.
    std::optional<std::size_t> load(const LoadBank& load) noexcept;
    /// Feeds the banks that are capturing. `decks` are after their faders, and `block` has the inputs of the same
    /// frames.
    void capture(const std::array<std::span<StereoFrame>, deck_count>& decks, std::span<const StereoFrame> master,
                 const Block& block) noexcept;
    std::array<Bank, bank_count>& banks() noexcept { return banks_; }

private:
    void press_pedal() noexcept;
    std::optional<std::size_t> first_empty_bank() const noexcept;
    /// Returns the bank that is capturing, or else the first empty one, or else the next in turn.
    std::size_t bank_for_pedal() const noexcept;

    ControlValues* values_;
    EventQueue* events_;
    std::array<Bank, bank_count> banks_;
    std::size_t next_bank_ = 0;
};

}  // namespace groovelight
