#pragma once

#include "dsp/phase_vocoder.hpp"
#include "dsp/ramp.hpp"
#include "dsp/read_ahead.hpp"

#include <cstddef>
#include <span>
#include <vector>

namespace groovelight {

/// Plays a groove in one key at another speed. A second needle reads ahead of the record at the speed of the key, and a
/// phase vocoder takes each grain from where the record will be when that grain is heard. So the sound is not late, and
/// cannot drift.
///
/// A record that runs at the speed of the key is left to the plain needle. The vocoder comes in when the two part. When
/// they meet again it first eases back into phase with the plain needle, so that the change from one to the other
/// cannot be heard.
///
/// The work is done a little at a time, at fixed frames, so no block bears much of it and the sound does not depend on
/// how the frames are divided into blocks. Audio thread only; only the constructor allocates.
class KeyLock {
public:
    // Key lock is used between these speeds. The fastest also limits the speed relative to that of the key.
    static constexpr double slowest_speed = 0.45;
    static constexpr double fastest_speed = 2.6;

    /// Returns true if a record at `speed` is in the key of `key_speed` by itself.
    static bool is_in_key(double speed, double key_speed) noexcept;

    explicit KeyLock(double sample_rate_hz);

    /// Sets the speed whose pitch is to be heard, which is below 0 for a record that plays backwards. With `off`, the
    /// plain needle is heard at once.
    void set_key(double speed) noexcept;
    /// Moves to another place or source. The arguments are those of `Needle::drop`.
    void drop(const GrooveSource& source, double offset_s, bool same_place) noexcept;
    /// Replaces the plain needle's `sound`, unless it has stepped aside. `before_s` is the travel a frame earlier.
    void play(double before_s, std::span<const double> travel_s, std::span<StereoFrame> sound) noexcept;

private:
    /// Chooses between the vocoder and the plain needle, for a frame at which the record has this speed.
    void choose_sound(double speed) noexcept;
    void stop() noexcept;
    void break_off() noexcept;
    void start(double travel_s) noexcept;
    void work(double travel_s, double speed) noexcept;
    void read_ahead(double travel_s, double speed) noexcept;
    PhaseVocoder::Grain next_grain(double travel_s, double speed) const noexcept;
    /// Returns the frames from the choice of a grain until its middle is heard.
    std::size_t lead_frames() const noexcept { return vocoder_.hop_frames() + vocoder_.grain_frames() / 2; }
    StereoFrame frame_at(std::size_t ahead) const noexcept;

    double rate_hz_;
    PhaseVocoder vocoder_;
    ReadAhead ahead_;
    SampleRing made_;  // The grains are mixed into this output.
    GrooveSource source_;
    double offset_s_ = 0;
    double key_speed_ = 1;
    bool has_key_ = false;
    bool running_ = false;
    std::size_t in_key_frames_ = 0;  // The record has been in key by itself for so long, while the vocoder was heard.
    /// This follows the plain needle's DC blocker while the record is in key. The second needle starts from it, or it
    /// would come in with a thump under the bass.
    StereoFrame rest_level_;
    Ramp share_;  // It is 1 for key lock alone, and 0 for the plain needle.

    std::size_t played_frames_ = 0;       // They are counted from the start.
    std::size_t unstretched_frames_ = 0;  // Grains whose middles come by then keep the second needle's pace.
    PhaseVocoder::Grain grain_;           // This grain is being made.
    std::vector<StereoFrame> tail_;       // This is what would have followed a jump.
    std::size_t tail_left_ = 0;
};

}  // namespace groovelight
