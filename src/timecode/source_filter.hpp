#pragma once

#include "timecode/tone.hpp"

namespace groovelight {

/// Turns the input into what a cartridge would have given: a tone whose height is the record's signed speed. For vinyl
/// it undoes the preamp's bass boost, which takes rumble and hum down by 20 dB. A CD player's tone is differentiated.
class SourceFilter {
public:
    SourceFilter(double frame_s, double step_s) noexcept;

    Trace operator()(Trace in) noexcept {
        out_ = (in - last_in_ * zero_) * gain_ + out_ * pole_;
        last_in_ = in;
        return out_;
    }
    Trace last() const noexcept { return out_; }
    /// Returns how far the filtered tone's phase is ahead of the groove's.
    double lead_rad() const noexcept;

    /// Tells vinyl from CD. Call at each step of a clean tone, with the height that it would have at speed 1.
    void learn(double speed, float level) noexcept;
    bool has_heard_normal_speed() const noexcept { return normal_level_ > 0; }

private:
    void expect(bool digital) noexcept;

    double frame_s_;
    double step_s_;
    bool digital_ = false;
    float zero_ = 0;
    float pole_ = 0;
    float gain_ = 1;
    Trace last_in_;
    Trace out_;
    float normal_level_ = 0;  // This is the level as heard near normal speed, or 0 until then.
    float doubt_ = 0;         // This is the evidence that the source is of the other kind.
};

}  // namespace groovelight
