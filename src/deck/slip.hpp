#pragma once

#include "core/controls/controls.hpp"

#include <optional>

namespace groovelight {

/// Slip mode's shadow: where the track would be if it had played on through a scratch, a loop or a reverse.
class Slip {
public:
    /// Starts the shadow at `here_s` when the deck leaves plain play. When it comes back, this returns the place to
    /// resume at.
    std::optional<double> update(bool away, double here_s) noexcept {
        if (away && !running()) position_s_ = here_s;
        if (away || !running()) return std::nullopt;
        const double resume_s = position_s_;
        cancel();
        return resume_s;
    }
    /// Moves the shadow on. It does so frame by frame, so that even its rounding is the same at any block size.
    void advance(std::size_t frames, double step_s) noexcept {
        if (!running()) return;
        for (std::size_t n = 0; n < frames; ++n) position_s_ += step_s;
    }
    void cancel() noexcept { position_s_ = off; }
    /// Returns `off` while there is no shadow.
    double position_s() const noexcept { return position_s_; }

private:
    bool running() const noexcept { return !is_off(position_s_); }

    double position_s_ = off;
};

}  // namespace groovelight
