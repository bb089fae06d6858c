#pragma once

#include "core/state/action.hpp"
#include "view/graphics/lettering.hpp"
#include "view/graphics/palette.hpp"
#include "view/panel/layout.hpp"
#include "view/scene/scene.hpp"

#include <array>
#include <optional>
#include <set>
#include <span>
#include <string>

struct ImDrawList;
struct ImFont;

namespace groovelight {

enum class Align { left, centre, right };
enum class TextSize { small, normal, large };
struct SizedFont {
    ImFont* face = nullptr;
    float size_px = 0;
};
using Fonts = std::array<SizedFont, 3>;  // There is one for each TextSize.
/// These are the heights of the sizes of text, on the layout's sheet.
inline constexpr std::array<double, 3> text_heights{14, 17, 28};
/// Faders' caps and the piano's white keys have this colour.
inline constexpr Colour cap_colour{0xC4C9D6};

/// Returns what `Widgets::key` takes for a key that is lit in `colour` only while `on`.
inline std::optional<Colour> lit_if(bool on, Colour colour) { return on ? std::optional(colour) : std::nullopt; }

/// Draws one frame's buttons, faders and knobs, each tied to a row of the control table. Only the drawing thread may
/// call it. Places are on the layout's sheet.
/// A right click returns a fader or knob to where it started, and the wheel steps it.
class Widgets {
public:
    Widgets(const Scene& scene, const Layout& layout, const Fonts& fonts, Lettering& lettering, ActionSink send);

    const Scene& scene() const { return *scene_; }
    double value(ControlId id) const { return scene_->controls().get(id.control, id.index); }
    void send(ControlId id, double value, Change change = Change::set) const;

    void fill(const Rect& rect, Colour colour, double corner = 5) const;
    void outline(const Rect& rect, Colour colour) const;
    void line(std::span<const Point> points, Colour colour, double width) const;
    /// Writes the program's own words, which must be in Latin letters, centred vertically.
    void text(const Rect& rect, const std::string& words, Colour colour, Align align = Align::left,
              TextSize size = TextSize::normal) const;
    /// Writes words from outside the program, in any script, shortened to fit.
    void any_text(const Rect& rect, const std::string& words, Colour colour, double size, int lines = 1) const;

    /// What the mouse is doing to one widget in this frame. `pressed` and `released` last for one frame only.
    struct Touch {
        bool hovered = false;
        bool pressed = false;
        bool down = false;
        bool released = false;
        bool right_click = false;
        bool moved = false;
        Point place{};
        bool double_click = false;
        double wheel_notches = 0;

        /// Returns true when the widget has just been pressed, or the mouse has moved while holding it.
        bool dragged() const { return pressed || (down && moved); }
    };
    /// Makes `rect` answer to the mouse, on behalf of `id`. A widget that moves needs a `name` to be known by.
    Touch touch(const Rect& rect, ControlId id, const std::string& name = "");
    /// Draws a key that does nothing by itself.
    Touch key(const Rect& rect, const std::string& label, ControlId id, std::optional<Colour> lit);
    /// Draws a key that does what the kind of control calls for: it toggles, holds, triggers or goes to the next
    /// choice.
    void button(const Rect& rect, const std::string& label, ControlId id);
    /// Draws a key that sets the control to `option`, and is lit while it is there. If `released` is given, the key
    /// sets that value when it comes up.
    void option(const Rect& rect, const std::string& label, ControlId id, double option,
                std::optional<double> released = {});
    /// Draws a key for each choice.
    void options(const Rect& rect, ControlId id);
    /// Draws a fader along the longer side of `rect`, rising to the right or the top.
    void fader(const Rect& rect, ControlId id);
    /// Draws a short label, a fader and its value on one line.
    void slider(Rect row, const std::string& label, ControlId id, double label_width = 54);
    void knob(const Rect& rect, const std::string& label, ControlId id);
    /// Draws a label and whichever widget suits the control, and moves `row` down to the next.
    void setting(Rect& row, const std::string& label, ControlId id);

    Colour accent(ControlId id) const { return is_per_deck(id.control) ? colours::decks[id.index] : colours::text; }
    /// Returns the control under the mouse, among the widgets drawn so far in this frame.
    std::optional<ControlId> hovered() const { return hovered_; }
    /// Returns the controls that have had a widget so far in this frame.
    const std::set<Control>& offered() const { return offered_; }

private:
    /// Answers a right click or the wheel on a fader or knob.
    void reset_or_step(const Touch& touch, ControlId id) const;
    /// Sends a fader's new place. `share` runs from 0 to 1 along its travel, whose length on the sheet is `travel`.
    void move_fader(ControlId id, double share, double travel) const;

    const Scene* scene_;
    const Layout* layout_;
    const Fonts* fonts_;
    Lettering* lettering_;
    ActionSink send_;
    ImDrawList* canvas_;
    std::optional<ControlId> hovered_;
    std::set<Control> offered_;
};

/// Returns a control's value with its unit, as the panel shows it.
std::string shown_value(Control control, double value);

}  // namespace groovelight
