#pragma once

#include "core/base/units.hpp"
#include "dsp/motion_filter.hpp"
#include "timecode/creep_watch.hpp"
#include "timecode/lap_timer.hpp"
#include "timecode/lock_watch.hpp"
#include "timecode/quarter_meter.hpp"
#include "timecode/rumble_filter.hpp"
#include "timecode/source_filter.hpp"
#include "timecode/tone.hpp"
#include "timecode/trace_shape.hpp"

#include <array>
#include <cstdint>
#include <span>

namespace groovelight {

/// Follows the phase of a control record's tone, which is the record's position within a cycle. It knows no format:
/// its "seconds" are thousands of cycles, and forward is the way that right + i·left turns anticlockwise.
///
/// The tone's height is the record's signed speed. So at a reversal the tone shrinks through zero along a line, and the
/// phase is followed modulo half a turn; and a tone too faint for its speed means that the needle is up or at rest.
/// This phase loop is fine but can lose its lock, so it is checked against the coarse count of a `LapTimer`.
class Carrier {
public:
    explicit Carrier(double sample_rate_hz) noexcept;

    /// Takes a frame. Returns true at the end of each step, of about a quarter of a millisecond.
    bool push(StereoFrame frame) noexcept;

    /// Returns the motion as of the last frame. It is continuous, since it takes no part in the mending of slips.
    Motion motion() const noexcept { return motion_.after(frames_in_step_ * frame_s_); }
    /// Returns the count of the groove's own cycles, which is a whole number at the positive peak of the right channel.
    double cycles() const noexcept {
        return carrier_cycles_per_s * motion().position_s + static_cast<double>(mended_half_cycles_) / 2;
    }
    /// Returns how far the last step may have put `cycles` out.
    double miscounted_cycles() const noexcept { return miscounted_cycles_; }
    /// Counts the times that the tone vanished at speed.
    int lifts() const noexcept { return lifts_; }
    /// Returns the tone's peak at 1 kHz.
    double level() const noexcept { return level_; }
    /// Returns from 0 for noise to 1 for a clean tone.
    double purity() const noexcept;
    /// Returns the last frame without its bass boost.
    StereoFrame flattened() const noexcept { return {source_.last().imag(), source_.last().real()}; }
    /// Returns the quarters of a cycle that the last step finished.
    std::span<const Quarter> quarters() const noexcept { return meter_.quarters(); }

private:
    /// One step's frames, and means over them.
    struct Step {
        std::span<const Trace> stills{};  // This is the tone, made round and with its predicted turning taken out.
        Trace trace{};                    // This is the input, less the rumble.
        Trace still{};                    // This is the mean of `stills`.
        Trace turn{};                     // This is the predicted phase, as a point on the unit circle.
        Trace leftover{};                 // This is the tone, less what was predicted.
        float power = 0;

        /// Returns the mean of each still times the conjugate of the one before. Its angle is the loop's error in a
        /// frame.
        Trace turning() const noexcept;
    };

    void end_step() noexcept;
    Step demodulate(std::span<Trace> frames, bool clipped) noexcept;
    bool relock(Lap lap, const Step& step) noexcept;
    void update_resting(const Step& step) noexcept;
    bool crawling() const noexcept;
    void follow(const Step& step) noexcept;
    void allow_for_push() noexcept;
    void restrain_speed(const Step& step) noexcept;
    double phase_variance_rad2(const Step& step, float error_rad) noexcept;
    void mend_half_turn() noexcept;
    void learn(const Step& step) noexcept;
    void restart(const Motion& motion) noexcept;
    /// Returns the speed that the tone's height implies, erring on the fast side.
    float heard_speed(const Step& step) const noexcept;
    /// Returns true while the loop is locked to a tone that stands well clear of the noise.
    bool is_clear() const noexcept;
    bool clipping() const noexcept { return clipped_steps_left_ > 0; }
    float share(double time_s) const noexcept { return share_of(step_s_, time_s); }

    double frame_s_;
    int step_frames_;
    double step_s_;

    SourceFilter source_;
    RumbleFilter rumble_;
    LapTimer timer_;
    TraceShape shape_;
    LockWatch lock_;
    CreepWatch creep_;
    QuarterMeter meter_;
    MotionFilter<3> filter_;

    // These gather the frames of the step under way.
    std::array<Trace, most_step_frames> frames_{};
    int frames_in_step_ = 0;
    float loudest_in_step_ = 0;

    // This is the state of the phase loop.
    Motion motion_;
    std::int64_t mended_half_cycles_ = 0;
    double miscounted_cycles_ = 0;
    int lifts_ = 0;
    bool resting_ = true;
    double faint_s_ = 0;    // The tone has been too faint for this long.
    double lasted_s_ = 0;   // It is this long since a step was too faint to be a tone.
    double settled_s_ = 0;  // It is this long since the laps last made it start again.
    double wrong_way_cycles_ = 0;
    int clipped_steps_left_ = 0;

    // These are running measures of the signal.
    float level_;
    Trace mirror_;  // `TraceShape` explains it.
    float power_ = 0;
    Trace height_;                      // This is the quick mean of the stills.
    Trace slow_height_;                 // This is their slow mean.
    Trace swept_;                       // Its angle is how far the slow mean turns in a step.
    std::array<Trace, 2> leftovers_{};  // These are the steps' leftover, smoothed once and twice.
    float interference_ = 0;            // This is the power of hum and rumble.
    float hiss_ = 0;                    // This is the power of hiss and clicks.
    float last_error_rad_ = 0;
};

}  // namespace groovelight
