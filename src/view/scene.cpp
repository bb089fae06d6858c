#include "view/scene.hpp"

#include <fmt/format.h>

namespace groovelight {

std::string format_clock(double time_s) {
    const auto whole_s = static_cast<std::int64_t>(std::abs(time_s));
    return fmt::format("{}{}:{:02}", time_s <= -1 ? "-" : "", whole_s / 60, whole_s % 60);
}

}  // namespace groovelight
