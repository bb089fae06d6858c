#pragma once

#include "timecode/carrier.hpp"
#include "timecode/code_reader.hpp"
#include "timecode/signal_check.hpp"

#include <string>

namespace groovelight {

/// From a turntable's sound to its record's motion and place. Only the first one made allocates.
class TimecodeDecoder {
public:
    explicit TimecodeDecoder(double sample_rate_hz);

    /// One of `timecode_formats`, or nothing to take whichever is recognised.
    void expect(std::optional<std::size_t> format) noexcept;
    /// At line level, after an RIAA stage.
    void push(StereoFrame frame) noexcept;

    /// Continuous, and from no particular start. Speed 1 is 33⅓ rpm.
    Motion travel() const noexcept;
    /// Seconds into the record; `off` while that is not known.
    double position_s() const noexcept;
    /// False while that position is only the likeliest, and may yet be moved back or withheld.
    bool is_sure() const noexcept { return reader_.confirmed(); }
    /// The format being followed. Nothing while there is none, or a fault would make it warble.
    const TimecodeFormat* following() const noexcept { return following_; }
    /// Counts the times that the needle has left a moving record.
    int lifts() const noexcept { return carrier_.lifts(); }
    TimecodeFault fault() const noexcept { return fault_; }
    void describe(TimecodeStatus& status) const noexcept;

private:
    void review() noexcept;
    TimecodeFault diagnose() const noexcept;

    Carrier carrier_;
    CodeReader reader_;
    SignalCheck check_;
    std::optional<std::size_t> expected_;
    const TimecodeFormat* following_ = nullptr;
    TimecodeFault fault_ = TimecodeFault::none;
    double scale_ = 1;  // from the carrier's travel to the record's
    double origin_s_ = 0;
    int lifts_ = 0;
    bool placed_since_lift_ = false;
    int noisy_steps_ = 0;
    std::size_t frames_ = 0;
    decltype(TimecodeStatus::scope) scope_{};
};

/// The fault and what to do about it. Empty if there is none.
std::string describe_fault(const TimecodeStatus& status);

}  // namespace groovelight
