#include "core/state/snapshot.hpp"

#include <algorithm>

namespace groovelight {

double Trail::travel_s(double points_ago) const noexcept {
    const double ago = std::clamp(points_ago, 0.0, static_cast<double>(length - 2));
    const auto whole = static_cast<std::size_t>(ago);
    return std::lerp(travel_s_[(count_ - 1 - whole) % length], travel_s_[(count_ - 2 - whole) % length],
                     ago - static_cast<double>(whole));
}

Future::Move Future::after(double ahead_s) const noexcept {
    const auto whole = static_cast<std::size_t>(ahead_s / step_s);
    const double share = ahead_s / step_s - static_cast<double>(whole);
    return {.travel_s = std::lerp(moves[whole].travel_s, moves[whole + 1].travel_s, share),
            .jump_s = moves[share < 0.5 ? whole : whole + 1].jump_s};
}

}  // namespace groovelight
