#pragma once

#include "view/disc/disc.hpp"
#include "view/panel/control_panel.hpp"
#include "view/window/stillness.hpp"

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

namespace groovelight {

/// Draws a whole view into the framebuffer that is bound. Windows and rendered frames share it.
/// Only the thread that owns the OpenGL context may call it.
class Picture {
public:
    /// A `still` picture shows all there is at once; a moving one spreads big uploads over frames.
    Picture(View view, bool still, std::shared_ptr<Typing> typing = std::make_shared<Typing>());

    void draw(
        const Scene& scene, PixelSize size, const PointerState& pointer = {},
        const ActionSink& send = [](const Action&) {});
    /// Draws only if the picture may differ from the last that was drawn, and returns whether it did.
    bool draw_if_changed(const Scene& scene, PixelSize size, const PointerState& pointer, const ActionSink& send);
    void forget_last_frame() { stillness_ = {}; }
    /// Keeps up with a scene that is not drawn.
    void watch(const Scene& scene) {
        if (panel_) panel_->watch(scene);
    }
    std::size_t uploaded_bytes() const { return discs_[0].uploaded_bytes() + discs_[1].uploaded_bytes(); }
    /// Returns the widgets of the last frame.
    std::vector<PlacedWidget> placed() const { return panel_ ? panel_->placed() : std::vector<PlacedWidget>{}; }
    Typing& typing() { return *typing_; }

private:
    /// Draws all of it. The panel must have been prepared.
    void paint(const Scene& scene, const Layout& layout);
    /// Draws what lies under the panel's widgets.
    void draw_backdrop(const Scene& scene, const Layout& layout);
    /// Draws the platter's edge, whose strobe dots go on turning under a held record.
    void draw_platter(const Pose& pose);
    /// A lone disc has no status bar, so it has the notices over it.
    void draw_notices(const Scene& scene, PixelSize size);

    View view_;
    bool still_;
    std::shared_ptr<Typing> typing_;
    Stillness stillness_;
    Painter painter_;
    DiscPrograms programs_;
    std::array<Disc, deck_count> discs_;
    std::optional<ControlPanel> panel_;
    SynthPicture synth_;
};

}  // namespace groovelight
