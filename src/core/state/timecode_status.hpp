#pragma once

#include "core/controls/controls.hpp"

#include <optional>

namespace groovelight {

/// The worst fault is first. The record is not followed while one of those before `too_quiet` lasts.
enum class TimecodeFault : std::uint8_t {
    dead_left,
    dead_right,
    mono,
    wrong_record,
    unknown_record,
    too_quiet,
    clipping,
    hum,
    crossed,
    inverted,
    none,
};

/// What the DJ is shown of a control record's signal.
struct TimecodeStatus {
    std::optional<std::size_t> format;  // This is the one that was recognised, whichever was asked for.
    double position_s = off;
    double speed = 0;
    double quality = 0;  // This is the recent share of the code read right, rescaled so that guessing gives 0.
    double level = 0;    // This is the peak of the carrier at normal speed.
    TimecodeFault fault = TimecodeFault::none;
    std::array<StereoFrame, 128> scope{};  // It holds recent input, in no order.
};

}  // namespace groovelight
