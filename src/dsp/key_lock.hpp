#pragma once

#include <memory>

#include "dsp/needle.hpp"
#include "dsp/ramp.hpp"

namespace RubberBand {  // NOLINT(*-identifier-naming)
class RubberBandStretcher;
}

namespace groovelight {

/// Plays a groove in one key at another speed. A second needle reads ahead of the record at the speed of the key, and
/// Rubber Band stretches that to the record's pace, so the sound is not late. Only the constructor allocates.
class KeyLock {
public:
    static constexpr double slowest = 0.45;
    static constexpr double fastest = 2.6;  // also against the key: squeezed further, the sound goes out of tune

    explicit KeyLock(double sample_rate_hz);
    ~KeyLock();

    /// The speed whose pitch is to be heard, or `off` to step aside.
    void set_key(double speed) noexcept;
    /// As `Needle::drop`.
    void drop(const GrooveSource& source, double offset_s, bool same_place) noexcept;
    /// Replaces the plain needle's `sound`, unless it has stepped aside. `before_s` is the travel a frame earlier.
    void play(double before_s, std::span<const double> travel_s, std::span<StereoFrame> sound) noexcept;

private:
    static constexpr std::size_t fade_frames = 128;

    void start(double travel_s, double speed) noexcept;
    void feed(std::size_t frames) noexcept;
    StereoFrame frame_at(std::size_t ahead) const noexcept;
    bool feeding_an_attack() const noexcept;
    void refill(double travel_s, double speed) noexcept;

    double rate_hz_;
    std::unique_ptr<RubberBand::RubberBandStretcher> stretcher_;
    Needle needle_;
    GrooveSource source_;
    double offset_s_ = 0;
    double key_speed_ = 1;
    bool wanted_ = false;
    bool running_ = false;
    Ramp share_;

    double fed_s_ = 0;         // the second needle's travel
    double fed_offset_s_ = 0;  // the record's travel less that
    double lead_s_ = 0;        // by which it should be ahead of the last frame made

    std::array<std::vector<float>, 2> planes_;
    /// The first frames fed after a start. They are in key, so they are played while the stretcher fills: filling it
    /// at once would take longer than a block.
    std::vector<StereoFrame> bridge_;
    std::vector<StereoFrame> made_;  // a ring
    std::size_t fed_count_ = 0;
    std::size_t made_count_ = 0;
    std::size_t played_count_ = 0;
    std::array<StereoFrame, fade_frames> tail_{};  // what would have followed a jump
    std::size_t tail_left_ = 0;
};

}  // namespace groovelight
