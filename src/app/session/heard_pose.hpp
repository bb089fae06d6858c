#pragma once

#include "view/scene/scene.hpp"
#include "view/scene/view.hpp"

namespace groovelight {

/// Returns where a deck's record will be heard to be when a live frame is seen. `scene` must have its `audio`, and
/// its `time_s` must be when the frame reaches the screen or leaves for the projector.
Pose heard_pose(const Scene& scene, std::size_t deck, View view);

}  // namespace groovelight
