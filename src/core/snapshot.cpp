#include "core/snapshot.hpp"

#include <algorithm>

namespace groovelight {

double Trail::travel_s(double points_ago) const noexcept {
    const double ago = std::clamp(points_ago, 0.0, static_cast<double>(length - 2));
    const auto whole = static_cast<std::size_t>(ago);
    return std::lerp(travel_s_[(count_ - 1 - whole) % length], travel_s_[(count_ - 2 - whole) % length],
                     ago - static_cast<double>(whole));
}

}  // namespace groovelight
