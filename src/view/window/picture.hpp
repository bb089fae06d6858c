#pragma once

#include "view/disc/disc.hpp"
#include "view/panel/control_panel.hpp"

namespace groovelight {

/// Draws a whole view into the framebuffer that is bound. Windows and rendered frames share it.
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
    std::set<Control> offered() const { return panel_ ? panel_->offered() : std::set<Control>{}; }

private:
    void draw_backdrop(const Scene& scene, const Layout& layout);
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
