#pragma once

#include "view/panel/notation.hpp"
#include "view/panel/widgets.hpp"

#include <array>
#include <cstddef>
#include <optional>
#include <set>

struct ImGuiContext;

namespace groovelight {

/// The state of the mouse, as the panel needs it for one frame.
struct PointerState {
    static constexpr std::size_t left_button = 0;
    static constexpr std::size_t right_button = 1;

    Point place_px{-1e6, -1e6};  // It starts far outside the window, so that it hovers over nothing.
    std::array<bool, 2> buttons{};
    double wheel_notches = 0;
};

/// Draws the window's controls with Dear ImGui. There can be only one at a time, and only the thread that owns the
/// OpenGL context may call it.
class ControlPanel {
public:
    ControlPanel();
    ~ControlPanel();
    ControlPanel(const ControlPanel&) = delete;
    ControlPanel& operator=(const ControlPanel&) = delete;

    void draw(const Scene& scene, PixelSize size, Lettering& lettering, const PointerState& pointer,
              const ActionSink& send);
    /// Keeps the notation up with a scene that is not drawn.
    void watch(const Scene& scene) { notation_.watch(scene); }
    /// Returns the controls that the last frame had a widget for.
    const std::set<Control>& offered() const { return offered_; }

private:
    void make_fonts(double scale);

    ImGuiContext* context_;
    Fonts fonts_{};
    Notation notation_;
    std::optional<int> mouse_note_;  // The mouse is holding down this key of the piano.
    double font_scale_ = 0;
    double time_s_ = 0;
    std::set<Control> offered_;
};

}  // namespace groovelight
