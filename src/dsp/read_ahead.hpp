#pragma once

#include "dsp/needle.hpp"
#include "dsp/sample_ring.hpp"

#include <cstddef>
#include <vector>

namespace groovelight {

/// Key lock's second needle. It reads ahead of the record at the speed of the key, and keeps what it has read.
/// Frames are counted from the last `start`, and places are given as the record's travel. With a speed below 0 it
/// reads backwards. Only the constructor allocates.
class ReadAhead {
public:
    static constexpr std::size_t chunk_frames = Needle::max_block_frames;

    /// The nearest attacks on either side of a place, in the order of reading. They are infinitely far if there are
    /// none.
    struct Attacks {
        double last_s;
        double next_s;
    };

    /// What is read is kept in `ring`.
    ReadAhead(double sample_rate_hz, SampleRing ring);

    /// Begins again with the frame that follows `travel_s`. The place in the track is the travel plus `offset_s`.
    /// The arguments are those of `Needle::restart`.
    void start(const GrooveSource& source, double offset_s, double travel_s, double key_speed,
               StereoFrame rest_level) noexcept;
    /// Goes on in another loop of the same track, or in none. Returns false, and does nothing, if it has already read
    /// past the place where the two part.
    bool carry_on(const GrooveSource& source, double offset_s) noexcept;
    /// Lets the track go.
    void stop() noexcept;
    /// The speed must have the sign that it had at the start.
    void read_chunk(double key_speed) noexcept;

    const SampleRing& sound() const noexcept { return sound_; }
    std::size_t frame_count() const noexcept { return frame_count_; }
    /// Returns the frame that was read at `travel_s`, or that will be if the key stays as it is.
    double frame_at(double travel_s) const noexcept;
    /// Returns the nearest attacks. These are the track's clear onsets, once it has been analysed, and a loop's start.
    Attacks attacks_around(double travel_s) const noexcept;

private:
    double travel_at_chunk(std::size_t chunk) const noexcept { return chunk_starts_s_[chunk % chunk_starts_s_.size()]; }

    double rate_hz_;
    Needle needle_;
    GrooveSource source_;
    double offset_s_ = 0;
    double step_s_ = 0;  // This is the travel of the latest frames.
    SampleRing sound_;
    std::vector<double> chunk_starts_s_;  // It is a ring, and runs up to the chunk that is to be read next.
    std::size_t frame_count_ = 0;
};

}  // namespace groovelight
