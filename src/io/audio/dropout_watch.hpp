#pragma once

#include <cstdint>
#include <deque>

namespace groovelight {

/// Tells a stream that keeps dropping out from one that is disturbed now and then. Moving to a larger block is itself
/// a gap, and slows the hand for the rest of the set, so one stall counts once however many xruns it makes.
class DropoutWatch {
public:
    /// `xruns` is the count so far.
    DropoutWatch(double now_s, std::uint64_t xruns) : xruns_(xruns), counts_from_s_(now_s + settling_s) {}

    /// Takes the count so far. Call it several times a second.
    bool keeps_dropping_out(double now_s, std::uint64_t xruns) {
        if (xruns != xruns_ && now_s >= counts_from_s_) {
            bad_seconds_.push_back(now_s);
            counts_from_s_ = now_s + 1;
        }
        xruns_ = xruns;
        while (!bad_seconds_.empty() && bad_seconds_.front() < now_s - long_watch_s) bad_seconds_.pop_front();
        const std::size_t count = bad_seconds_.size();
        return count >= most_in_long_watch ||
               (count >= most_in_short_watch && bad_seconds_[count - most_in_short_watch] > now_s - short_watch_s);
    }

private:
    /// A stream that has just started, in a program that may just have started too, is not judged yet.
    static constexpr double settling_s = 1;
    // It keeps dropping out if so many seconds of either watch had a gap.
    static constexpr double short_watch_s = 6;
    static constexpr std::size_t most_in_short_watch = 5;
    static constexpr double long_watch_s = 60;
    static constexpr std::size_t most_in_long_watch = 20;

    std::uint64_t xruns_;
    double counts_from_s_;
    std::deque<double> bad_seconds_;
};

}  // namespace groovelight
