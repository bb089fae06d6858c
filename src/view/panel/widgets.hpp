#pragma once

#include "core/state/action.hpp"
#include "view/graphics/lettering.hpp"
#include "view/graphics/palette.hpp"
#include "view/panel/layout.hpp"
#include "view/scene/scene.hpp"

#include <set>

struct ImDrawList;
struct ImFont;

namespace groovelight {

enum class Align { left, centre, right };
enum class TextSize { small, normal, large };
using Fonts = std::array<ImFont*, 3>;  // by TextSize
inline constexpr std::array<double, 3> text_heights{14, 17, 28};

/// One frame's buttons, faders and knobs, each tied to a row of the control table. Places are on the layout's sheet.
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
    /// Our own words, in Latin letters. Centred vertically.
    void text(const Rect& rect, const std::string& words, Colour colour, Align align = Align::left,
              TextSize size = TextSize::normal) const;
    /// Words from outside, in any script, shortened to fit.
    void any_text(const Rect& rect, const std::string& words, Colour colour, double size, int lines = 1) const;

    struct Touch {
        bool hovered = false;
        bool pressed = false;
        bool down = false;
        bool released = false;
        bool right_click = false;  // a right click
        bool moved = false;
        Point place;
        bool double_click = false;
        double wheel_notches = 0;
    };
    /// Makes `rect` answer to the mouse, on behalf of `id`. One that moves needs a `name` to be known by.
    Touch touch(const Rect& rect, ControlId id, const std::string& name = "");
    /// A key that does nothing by itself.
    Touch key(const Rect& rect, const std::string& label, ControlId id, std::optional<Colour> lit);
    /// Does what the kind of control calls for: toggles, holds, triggers or goes to the next choice.
    void button(const Rect& rect, const std::string& label, ControlId id);
    /// Sets the control to `option`, and is lit while it is there. With `released`, only while down.
    void option(const Rect& rect, const std::string& label, ControlId id, double option,
                std::optional<double> released = {});
    /// A key for each choice.
    void options(const Rect& rect, ControlId id);
    /// Along the longer side, rising to the right or the top.
    void fader(const Rect& rect, ControlId id);
    /// A short label, a fader and its value on one line.
    void slider(Rect row, const std::string& label, ControlId id, double label_width = 54);
    void knob(const Rect& rect, const std::string& label, ControlId id);
    /// A label and whichever widget suits the control. Moves `row` down to the next.
    void setting(Rect& row, const std::string& label, ControlId id);

    Colour accent(ControlId id) const { return is_per_deck(id.control) ? colours::decks[id.index] : colours::text; }
    /// The control under the mouse so far this frame.
    std::optional<ControlId> hovered() const { return hovered_; }
    const std::set<Control>& offered() const { return offered_; }

private:
    void reset_or_step(const Touch& touch, ControlId id) const;

    const Scene* scene_;
    const Layout* layout_;
    const Fonts* fonts_;
    Lettering* lettering_;
    ActionSink send_;
    ImDrawList* canvas_;
    std::optional<ControlId> hovered_;
    std::set<Control> offered_;
};

/// A control's value with its unit, as the panel shows it.
std::string shown_value(Control control, double value);

}  // namespace groovelight
