#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>

namespace groovelight {

/// Tells a stream that keeps dropping out from one that is disturbed for a while, as when a browser starts. It is
/// patient, since moving to a larger block is itself a gap, and slows the hand for the rest of the set.
class DropoutWatch {
public:
    /// `xruns` is the count so far.
    DropoutWatch(double now_s, std::uint64_t xruns) : xruns_(xruns), second_ends_s_(now_s + 1) {}

    /// Takes the count so far. Call it several times a second.
    bool keeps_dropping_out(double now_s, std::uint64_t xruns) {
        if (now_s < second_ends_s_) return false;
        const std::uint64_t in_second = xruns - xruns_;
        xruns_ = xruns;
        second_ends_s_ = now_s + 1;
        broken_seconds_ = in_second >= xruns_that_break_a_second ? broken_seconds_ + 1 : 0;
        had_gap_.push_back(in_second > 0);
        if (had_gap_.size() > watched_seconds) had_gap_.pop_front();
        return broken_seconds_ >= most_broken_seconds ||
               std::count(had_gap_.begin(), had_gap_.end(), true) >= most_seconds_with_a_gap;
    }

private:
    /// With so many the music cannot be followed at all, and only a few such seconds in a row are put up with.
    static constexpr std::uint64_t xruns_that_break_a_second = 20;
    static constexpr int most_broken_seconds = 3;
    static constexpr std::size_t watched_seconds = 60;
    static constexpr std::ptrdiff_t most_seconds_with_a_gap = 15;

    std::uint64_t xruns_;
    double second_ends_s_;
    int broken_seconds_ = 0;
    std::deque<bool> had_gap_;
};

}  // namespace groovelight
