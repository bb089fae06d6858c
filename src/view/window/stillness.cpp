#include "view/window/stillness.hpp"

#include "core/base/changed.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace groovelight {
namespace {

constexpr double afterglow_s = 0.5;
/// A panel that nobody touches is looked at this often, for what only it shows, such as a scan's progress.
constexpr double panel_period_s = 0.2;

std::int64_t in_unseen_steps(double value) {
    constexpr double step = 1e-5;
    return std::llround(value / step);
}

}  // namespace

Stillness::Look Stillness::look_of(const Scene& scene, PixelSize size) {
    Look look{.size = size,
              .projector_aspect = scene.projector_aspect,
              .wavetable_id = scene.synth.wavetable_id,
              .notices = scene.notices};
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const DeckScene& shown = scene.decks[deck];
        const DeckSnapshot& state = scene.snapshot.decks[deck];
        look.decks[deck] = {.track_id = shown.track ? shown.track->id() : 0,
                            .frames_ready = shown.track ? shown.track->frames_ready() : 0,
                            .analysis = shown.track ? shown.track->analysis() : nullptr,
                            .has_spectrogram = shown.spectrogram != nullptr,
                            .stage = shown.loading.stage,
                            .motion = {in_unseen_steps(shown.pose.position_s), in_unseen_steps(shown.pose.travel_s),
                                       in_unseen_steps(shown.pose.platter_travel_s), in_unseen_steps(state.set_speed)},
                            .held = state.held,
                            .labels = shown.labels};
    }
    return look;
}

void Stillness::see(const Scene& scene, PixelSize size) {
    now_s_ = scene.time_s;
    const bool looks_different = update_if_changed(look_, std::optional(look_of(scene, size)));
    if (looks_different || scene.synth.sounding || !controls_.is_same_as(scene.controls()))
        moving_until_s_ = now_s_ + afterglow_s;
    controls_ = scene.controls();
}

bool Stillness::is_panel_due(const PointerState& pointer, const std::optional<Typing::Focus>& focus) {
    const bool has_moved = update_if_changed(pointer_, pointer) || pointer.wheel_notches != 0 ||
                           pointer.buttons[PointerState::left_button];
    const bool has_typed =
        update_if_changed(typed_, focus ? std::optional(std::pair(focus->line, focus->composition)) : std::nullopt);
    if (has_moved || has_typed) attentive_until_s_ = now_s_ + afterglow_s;
    return now_s_ < std::max(moving_until_s_, attentive_until_s_) || now_s_ >= panel_due_s_;
}

void Stillness::see_panel(std::size_t look) {
    has_panel_changed_ = update_if_changed(panel_look_, look);
    // What has just changed may well be moving, as a meter or a bank's playhead does.
    panel_due_s_ = has_panel_changed_ ? now_s_ : now_s_ + panel_period_s;
}

bool Stillness::take_change() { return std::exchange(has_panel_changed_, false) || now_s_ < moving_until_s_; }

}  // namespace groovelight
