#include "app/session/heard_pose.hpp"

#include <algorithm>

namespace groovelight {

Pose heard_pose(const Scene& scene, std::size_t deck, View view) {
    const double delay_s = view == View::projector ? scene.controls().get(Control::projector_delay) / 1000 : 0;
    const double seen_s = scene.time_s + delay_s;
    // The sound that is being heard is behind the engine. A real record, though, is ahead of what the engine knows.
    const double unread_s = std::max(scene.audio->input_latency_s - scene.audio->callback.block_us / 1e6, 0.0);
    const double offset_s = scene.snapshot.decks[deck].on_vinyl ? unread_s : -scene.audio->latency_s;
    return pose_at(scene.snapshot, deck, seen_s - scene.snapshot.wall_s + offset_s);
}

}  // namespace groovelight
