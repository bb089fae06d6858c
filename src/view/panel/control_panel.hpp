#pragma once

#include "view/panel/crate_page.hpp"
#include "view/panel/notation.hpp"
#include "view/panel/widgets.hpp"

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

struct ImGuiContext;

namespace groovelight {

/// The state of the mouse, as the panel needs it for one frame.
struct PointerState {
    static constexpr std::size_t left_button = 0;
    static constexpr std::size_t right_button = 1;

    Point place_px{-1e6, -1e6};  // It starts far outside the window, so that it hovers over nothing.
    std::array<bool, 2> buttons{};
    double wheel_notches = 0;

    friend bool operator==(const PointerState& a, const PointerState& b) = default;
};

/// Draws the window's controls with Dear ImGui. There can be only one at a time, and only the thread that owns the
/// OpenGL context may call it.
class ControlPanel {
public:
    /// `typing` must outlive it.
    explicit ControlPanel(Typing& typing);
    ~ControlPanel();
    ControlPanel(const ControlPanel&) = delete;
    ControlPanel& operator=(const ControlPanel&) = delete;

    /// Answers the mouse and works out what to draw, which is cheap. Returns a hash of that, which is the same as long
    /// as the panel looks the same.
    std::size_t prepare(const Scene& scene, const Layout& layout, Lettering& lettering, const PointerState& pointer,
                        const ActionSink& send);
    /// Draws what has been prepared.
    void draw();
    /// Keeps the notation up. Call it with every scene, drawn or not.
    void watch(const Scene& scene) { notation_.watch(scene); }
    /// Returns the widgets of the last frame.
    const std::vector<PlacedWidget>& placed() const { return placed_; }

private:
    void make_fonts(double scale);

    ImGuiContext* context_;
    Typing* typing_;
    Fonts fonts_{};
    Notation notation_;
    CratePage crate_;
    std::optional<int> mouse_note_;  // The mouse is holding down this key of the piano.
    double font_scale_ = 0;
    double time_s_ = 0;
    WidgetMemory memory_;
    std::vector<PlacedWidget> placed_;
};

}  // namespace groovelight
