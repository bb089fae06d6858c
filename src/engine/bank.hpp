#pragma once

#include "core/state/action.hpp"
#include "core/state/snapshot.hpp"
#include "dsp/needle.hpp"
#include "dsp/ramp.hpp"

namespace groovelight {

/// One bank of the sampler, after Lippit's Lupa: it captures a sound and loops it. Audio thread only.
class Bank {
public:
    Bank(std::size_t index, ControlValues& values, double sample_rate_hz);

    /// What the next capture is made on. It has had room made, and nothing else writes to it.
    void give_blank(const TrackPin& blank) noexcept { blank_ = blank; }
    /// Call after the action's value has been stored.
    void respond(const Action& action) noexcept;
    void tick() noexcept { update_loop(false); }
    /// Adds its sound to `out`.
    void play(std::span<StereoFrame> out) noexcept;
    bool capturing() const noexcept { return capturing_ != nullptr; }
    void capture(std::span<const StereoFrame> sound) noexcept;

    /// Empty while it captures.
    TrackPin sound() const noexcept { return capturing() ? TrackPin() : track_; }
    BankSnapshot snapshot() const noexcept;

private:
    double& value(Control control) noexcept { return (*values_)[{control, index_}]; }
    void switch_capture(bool on) noexcept;
    void put_in(const TrackPin& track) noexcept;
    void update_loop(bool from_start) noexcept;
    void drop(double position_s) noexcept;
    void meter(StereoFrame frame) noexcept { level_ = std::max(level_ * level_kept_, peak_of(frame)); }

    std::size_t index_;
    ControlValues* values_;
    double rate_hz_;
    float level_kept_;
    TrackPin blank_;
    TrackPin track_;
    Track* capturing_ = nullptr;
    Needle needle_;
    Region loop_;
    double travel_s_ = 0;
    double offset_s_ = 0;
    Ramp speed_;
    Ramp gain_;
    float level_ = 0;
};

}  // namespace groovelight
