#include "timecode/quarter_meter.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// A start further than this from the open quarter is a jump, and the quarters between are not made up.
constexpr double longest_gap_quarters = 4;
/// Keeps the heights finite when the record is at rest.
constexpr float least_expected_height = 1e-3F;
/// A quarter that was crossed by less than this takes the height of one frame instead of a mean.
constexpr float least_crossed_share = 0.01F;

}  // namespace

void QuarterMeter::push(const Step& step) noexcept {
    const int direction = step.pace_quarters < 0 ? -1 : 1;
    const float scale = static_cast<float>(direction) / (height_at(step.speed) + least_expected_height);
    const auto frame_share = static_cast<float>(std::abs(step.pace_quarters));
    if (std::abs(step.start_quarters - static_cast<double>(open_.index)) > longest_gap_quarters)
        open_.index = static_cast<std::int64_t>(std::floor(step.start_quarters));
    // `room` is how much of the open quarter is still to be crossed.
    auto room = static_cast<float>(direction * (static_cast<double>(open_.index) - step.start_quarters) +
                                   (direction > 0 ? 1 : 0));
    Trace height = open_.height;
    float weight = open_weight_;
    open_.clipped = open_.clipped || step.clipped;
    count_ = 0;
    for (const Trace still : step.stills) {
        float left = frame_share;
        while (left > room && count_ < quarters_.size()) {
            const float taken = std::max(room, 0.0F);
            weight += taken;
            open_.height = weight > least_crossed_share ? (height + still * (scale * taken)) / weight : still * scale;
            open_.direction = direction;
            quarters_[count_] = open_;
            ++count_;
            open_ = {.index = open_.index + direction, .direction = 0, .height = {}, .clipped = step.clipped};
            height = 0;
            weight = 0;
            left -= taken;
            room = room - taken + 1;
        }
        height += still * (scale * left);
        weight += left;
        room -= left;
    }
    open_.height = height;
    open_weight_ = weight;
}

}  // namespace groovelight
