#pragma once

#include "core/units.hpp"
#include "dsp/motion_filter.hpp"

#include <complex>
#include <span>

namespace groovelight {

/// Follows the phase of a control record's tone, which is the record's position within a cycle. It knows no format:
/// its "seconds" are thousands of cycles, and forward is the way that right + i·left turns anticlockwise.
///
/// Undoing the preamp's bass boost takes rumble and hum down by 20 dB, and leaves what the cartridge gave: a tone
/// whose height is the record's signed speed. So at a reversal the tone shrinks through zero along a line, and the
/// phase is followed modulo half a turn; and a tone too faint for its speed means that the needle is up or at rest.
class Carrier {
public:
    using Complex = std::complex<float>;

    explicit Carrier(double sample_rate_hz) noexcept;

    /// Returns true at the end of each step, of about a quarter of a millisecond.
    bool push(StereoFrame frame) noexcept;

    /// As of the last frame. Continuous: it does not take part in the mending of half-cycle slips.
    Motion motion() const noexcept { return motion_.after(frames_in_step_ * frame_s_); }
    /// Cycles of the groove itself, with a whole number at the positive peak of the right channel.
    double cycles() const noexcept { return 1000 * motion().position_s + half_turns_ / 2.0; }
    /// Counts the times that the tone vanished at speed.
    int lifts() const noexcept { return lifts_; }
    /// Counts the times that it had to jump to the tone's speed, and so has missed cycles.
    int catches() const noexcept { return catches_; }
    /// The tone's peak at 1 kHz.
    double level() const noexcept { return level_; }
    /// From 0 for noise to 1 for a clean tone.
    double purity() const noexcept;
    /// The last frame, without its bass boost.
    StereoFrame flattened() const noexcept { return {flat_.imag(), flat_.real()}; }

    /// The tone's height over one quarter of a cycle, relative to what its speed should give.
    struct Quarter {
        std::int64_t index;  // it starts at a quarter of this many `cycles`
        int direction;
        Complex height;
        bool clipped;
    };
    /// Those that the last step finished.
    std::span<const Quarter> quarters() const noexcept { return std::span(quarters_).first(quarter_count_); }

private:
    static constexpr int most_step_frames = 48;

    void demodulate() noexcept;
    void gather_quarters(std::span<const Complex> stills, double place, double pace, double speed) noexcept;
    void end_step() noexcept;
    bool catch_up(Complex mean) noexcept;
    void rest_or_follow(Complex mean) noexcept;
    void follow(Complex mean) noexcept;
    bool crawling() const noexcept;
    void tell_source(float level) noexcept;
    void expect_source(bool digital) noexcept;
    void learn(Complex mean) noexcept;
    void restart(double speed, double turn_cycles) noexcept;
    float share(double time_s) const noexcept { return static_cast<float>(step_s_ / (time_s + step_s_)); }

    double frame_s_;
    int step_frames_;
    double step_s_;
    bool digital_ = false;
    float boost_pole_ = 0;
    float boost_zero_ = 0;
    float flat_gain_ = 1;

    // Frame by frame.
    Complex last_in_;
    Complex flat_;
    std::array<Complex, most_step_frames> flats_{};
    float loudest_in_step_ = 0;
    Complex last_still_;
    int frames_in_step_ = 0;
    int clip_frames_left_ = 0;
    struct Sums {
        Complex still{};  // the tone, with its predicted turning taken out
        Complex turn{};
        Complex square{};
        Complex offset{};
        float power = 0;
        bool clipped = false;
    } sums_;

    // Quarter by quarter.
    Quarter open_{};
    float open_weight_ = 0;
    std::array<Quarter, std::size_t{2} * most_step_frames> quarters_{};
    std::size_t quarter_count_ = 0;

    // Step by step.
    MotionFilter filter_;
    Motion motion_;
    int half_turns_ = 0;
    int lifts_ = 0;
    int catches_ = 0;
    bool resting_ = true;
    double faint_s_ = 0;
    double settled_s_ = 0;
    double strayed_s_ = 0;
    double wrong_way_cycles_ = 0;
    float level_ = 0.1F;
    float normal_level_ = 0;  // the same, learnt only near normal speed
    float source_doubt_ = 0;
    Complex turn_;
    float power_ = 0;
    Complex height_;
    Complex slow_height_;
    Complex ellipse_;
    Complex swept_;
    std::array<Complex, 2> offsets_{};
    float interference_ = 0;
    float noise_ = 0;
    float last_error_ = 0;
};

}  // namespace groovelight
