#include "analysis/band_queue.hpp"

#include "analysis/short_time.hpp"

#include <algorithm>
#include <utility>

namespace groovelight {
namespace {

/// The level is that of the loudest sound within this many steps.
constexpr std::size_t level_reach_steps = 150;
// It stays above -80 dB, and above this share of the loudest sound until a minute later, so that the hiss before a song
// or between two is not turned up until it has onsets of its own.
constexpr float quietest_level = 1e-4F;
constexpr float quietest_level_share = 0.01F;
constexpr std::size_t held_back_steps = 6000;

}  // namespace

BandQueue::BandQueue() : hop_levels_(ShortTime::lead_steps) {}

void BandQueue::push(std::span<const float> amplitudes, float hop_level) {
    waiting_.emplace_back(amplitudes.begin(), amplitudes.end());
    hop_levels_.push_back(hop_level);
    loudest_ = std::max(loudest_, hop_level);
}

bool BandQueue::ready() const { return waiting_.size() > (finished_ ? 0 : held_back_steps); }

BandQueue::Step BandQueue::pop() {
    for (; next_in_reach_ <= next_step_ + level_reach_steps && next_in_reach_ < hop_levels_.size(); ++next_in_reach_) {
        while (!leaders_.empty() && hop_levels_[leaders_.back()] <= hop_levels_[next_in_reach_]) leaders_.pop_back();
        leaders_.push_back(next_in_reach_);
    }
    if (leaders_.front() + level_reach_steps < next_step_) leaders_.pop_front();
    Step step{.amplitudes = std::move(waiting_.front()),
              .level = std::max({hop_levels_[leaders_.front()], quietest_level_share * loudest_, quietest_level})};
    waiting_.pop_front();
    ++next_step_;
    return step;
}

}  // namespace groovelight
