#pragma once

#include "view/disc/disc.hpp"
#include "view/panel/control_panel.hpp"

#include <array>
#include <cstddef>
#include <optional>
#include <set>

namespace groovelight {

/// Draws a whole view into the framebuffer that is bound. Windows and rendered frames share it.
/// Only the thread that owns the OpenGL context may call it.
class Picture {
public:
    /// A `still` picture shows all there is at once; a moving one spreads big uploads over frames.
    Picture(View view, bool still);

    void draw(
        const Scene& scene, PixelSize size, const PointerState& pointer = {},
        const ActionSink& send = [](const Action&) {});
    /// Keeps up with a scene that is not drawn.
    void watch(const Scene& scene) {
        if (panel_) panel_->watch(scene);
    }
    std::size_t uploaded_bytes() const { return discs_[0].uploaded_bytes() + discs_[1].uploaded_bytes(); }
    /// Returns the controls that the last frame had a widget for.
    std::set<Control> offered() const { return panel_ ? panel_->offered() : std::set<Control>{}; }

private:
    /// Draws what lies under the panel's widgets.
    void draw_backdrop(const Scene& scene, const Layout& layout);
    /// Draws the platter's edge, whose strobe dots go on turning under a held record.
    void draw_platter(const Pose& pose);
    void draw_notices(const Scene& scene, PixelSize size);

    View view_;
    bool still_;
    Painter painter_;
    DiscPrograms programs_;
    std::array<Disc, deck_count> discs_;
    std::optional<ControlPanel> panel_;
    SynthPicture synth_;
};

}  // namespace groovelight
