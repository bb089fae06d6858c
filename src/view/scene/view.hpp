#pragma once

namespace groovelight {

/// What a window or a rendered frame shows.
enum class View { window, projector, a, b };
inline constexpr const char* view_names = "window projector a b";

}  // namespace groovelight
