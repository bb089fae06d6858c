#pragma once

#include "timecode/carrier.hpp"
#include "timecode/code_reader.hpp"
#include "timecode/signal_check.hpp"

#include <cstddef>
#include <optional>
#include <string>

namespace groovelight {

/// Works out a record's motion and place from a turntable's sound. Only the first decoder that is made allocates.
class TimecodeDecoder {
public:
    explicit TimecodeDecoder(double sample_rate_hz);

    /// Chooses one of `timecode_formats`, or with nothing, whichever is recognised.
    void expect(std::optional<std::size_t> format) noexcept;
    /// Takes a frame at line level, after an RIAA stage.
    void push(StereoFrame frame) noexcept;

    /// Returns the record's motion, which is continuous and counts from no particular start. Speed 1 is 33⅓ rpm.
    Motion travel() const noexcept;
    /// Returns how far into the record the needle is, or `off` while that is not known.
    double position_s() const noexcept;
    /// Returns false while that position is only the likeliest, and may yet be moved back or withheld.
    bool is_sure() const noexcept { return reader_.confirmed(); }
    /// Returns the format being followed, or null while there is none or a fault would make it warble.
    const TimecodeFormat* following() const noexcept { return following_; }
    /// Counts the times that the needle has left a moving record.
    int lifts() const noexcept { return carrier_.lifts(); }
    TimecodeFault fault() const noexcept { return fault_; }
    void describe(TimecodeStatus& status) const noexcept;

private:
    void review() noexcept;
    void choose_format() noexcept;
    TimecodeFault diagnose() const noexcept;

    Carrier carrier_;
    CodeReader reader_;
    SignalCheck check_;
    std::optional<std::size_t> expected_;
    const TimecodeFormat* following_ = nullptr;
    TimecodeFault fault_ = TimecodeFault::none;
    double scale_ = 1;  // It turns the carrier's travel into the record's.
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
