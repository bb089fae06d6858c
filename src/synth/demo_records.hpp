#pragma once

#include "core/track/track.hpp"

#include <string_view>
#include <vector>

namespace groovelight {

/// These load like file names.
inline constexpr std::string_view demo_scratch_name = "demo:scratch";
inline constexpr std::string_view demo_beat_name = "demo:beat";

struct DemoRecord {
    TrackInfo info;
    std::vector<StereoFrame> frames;
};

constexpr bool is_demo_name(std::string_view name) { return name == demo_scratch_name || name == demo_beat_name; }
/// Synthesises a demo record. `name` must pass `is_demo_name`.
DemoRecord make_demo_record(std::string_view name);

}  // namespace groovelight
