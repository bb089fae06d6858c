#pragma once

#include "view/panel/notation.hpp"
#include "view/panel/widgets.hpp"

struct ImGuiContext;

namespace groovelight {

/// The mouse, as the panel needs it for one frame.
struct PointerState {
    Point place_px{-1e6, -1e6};
    std::array<bool, 2> buttons{};  // left and right
    double wheel_notches = 0;
};

/// The window's controls, drawn by Dear ImGui. There can be only one at a time.
class ControlPanel {
public:
    ControlPanel();
    ~ControlPanel();
    ControlPanel(const ControlPanel&) = delete;
    ControlPanel& operator=(const ControlPanel&) = delete;

    void draw(const Scene& scene, PixelSize size, Lettering& lettering, const PointerState& pointer,
              const ActionSink& send);
    void watch(const Scene& scene) { notation_.watch(scene); }
    /// The controls that the last frame had a widget for.
    const std::set<Control>& offered() const { return offered_; }

private:
    void make_fonts(double scale);

    ImGuiContext* context_;
    Fonts fonts_{};
    Notation notation_;
    int mouse_note_ = -1;
    double font_scale_ = 0;
    double time_s_ = 0;
    std::set<Control> offered_;
};

}  // namespace groovelight
