#pragma once

#include "core/state/timecode_status.hpp"

#include <array>
#include <complex>

namespace groovelight {

/// Listens to a turntable's two channels for faults that need no decoding.
class SignalCheck {
public:
    explicit SignalCheck(double sample_rate_hz) noexcept;

    /// Takes a frame. `flat` is the same frame without the preamp's bass boost, and `level` is the tone's peak at
    /// normal speed.
    void push(StereoFrame frame, StereoFrame flat, float level) noexcept;

    /// Returns a dead channel or mono, if the last loud stretch had that fault.
    TimecodeFault wiring() const noexcept { return wiring_; }
    /// Returns the louder channel's RMS over the last 20 ms.
    float loudness() const noexcept { return loudness_; }
    float clipped_share() const noexcept { return clipped_share_; }
    /// Returns the peak of what both channels have in common at 50 or 60 Hz.
    float hum() const noexcept { return hum_; }

private:
    void check_wiring(float level) noexcept;
    void check_levels() noexcept;

    /// Hum is looked for in sums of this many frames, which saves work.
    static constexpr int hum_stride = 16;
    int stretch_frames_;
    std::array<std::complex<float>, 2> mains_steps_;
    struct Sums {
        int frames = 0;
        int clipped = 0;
        StereoFrame stride;
        // These turn with each mains frequency, and gather first the channels' sum and then their difference.
        std::array<std::complex<float>, 4> mains{};
    } sums_;
    struct Balance {
        int frames = 0;
        float left = 0;
        float right = 0;
        float product = 0;
    } balance_;
    int times_suspected_ = 0;
    TimecodeFault wiring_ = TimecodeFault::none;
    TimecodeFault suspected_ = TimecodeFault::none;
    float loudness_ = 0;
    float clipped_share_ = 0;
    float hum_ = 0;
};

}  // namespace groovelight
