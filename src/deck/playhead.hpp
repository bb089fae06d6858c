#pragma once

#include "core/state/snapshot.hpp"
#include "dsp/key_lock.hpp"
#include "dsp/needle.hpp"

#include <cstdint>
#include <span>

namespace groovelight {

/// Where in its track the needle is, and what it is going round. The record's travel only ever counts on;
/// a jump changes the offset between travel and track. Audio thread only.
class Playhead {
public:
    explicit Playhead(double sample_rate_hz) : needle_(sample_rate_hz), key_lock_(sample_rate_hz) {}

    void load(const TrackPin& track, double position_s) noexcept;
    /// Moves the needle. A jump out of the stretch that is repeating ends the repeat.
    void jump(double position_s) noexcept;
    /// Sets the stretch to repeat once the needle is within it, or with an empty region, none. With `enter`, a needle
    /// outside is brought in, in step with the loop.
    void repeat(Region region, bool enter) noexcept;
    /// Fades the sound out, and sets the needle down again once a record that is stopped now has come to rest. That
    /// keeps it from sounding the new place, and from thumping. A jump sets it down at once.
    void lift() noexcept;
    /// Call it after a jump from which a still record is started at once, or the start would thump.
    void expect_motion() noexcept { needle_.expect_motion(); }
    /// Call it at regular frames, this far apart.
    void tick(double elapsed_s) noexcept;
    /// Sets the speed whose pitch is to be heard, or with `off`, the record's own.
    void set_key(double speed) noexcept { key_lock_.set_key(speed); }
    void play(std::span<const double> travel_s, std::span<StereoFrame> out) noexcept;

    const TrackPin& track() const noexcept { return track_; }
    double position_s() const noexcept;
    Region repeating() const noexcept { return repeating_; }
    /// Returns how many times the needle has gone round since it was put down, which is negative in reverse.
    double laps() const noexcept;
    /// Returns the region with its ends on whole frames of the track, as it would be repeated.
    Region on_frames(Region region) const noexcept;
    std::uint64_t drop_count() const noexcept { return drop_count_; }
    double delay_s() const noexcept { return needle_.delay_s(); }

private:
    void drop(double position_s, Region region, bool same_place) noexcept;
    void set_needles_down(bool same_place) noexcept;

    Needle needle_;
    KeyLock key_lock_;
    TrackPin track_;
    double travel_s_ = 0;
    double offset_s_ = 0;
    double lifted_for_s_ = 0;  // The needle stays up for this much longer.
    std::uint64_t drop_count_ = 0;
    Region repeating_;  // Its ends are on whole frames of the track.
};

}  // namespace groovelight
