#pragma once

#include "core/state/action.hpp"
#include "view/graphics/lettering.hpp"
#include "view/graphics/palette.hpp"
#include "view/panel/layout.hpp"
#include "view/panel/scroll.hpp"
#include "view/panel/typing.hpp"
#include "view/scene/scene.hpp"

#include <array>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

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
/// This is the usual size of `any_text`.
inline constexpr double remark_size = 13;
/// Keys that belong together are this far apart.
inline constexpr double close_gap = 3;
/// Faders' caps and the piano's white keys have this colour.
inline constexpr Colour cap_colour{0xC4C9D6};

/// Returns what `Widgets::key` takes for a key that is lit in `colour` only while `on`.
inline std::optional<Colour> lit_if(bool on, Colour colour) { return on ? std::optional(colour) : std::nullopt; }

/// This is what the widgets keep from frame to frame, by name.
struct WidgetMemory {
    std::map<std::string, double> numbers;
    std::map<Control, Scroll> scrolls;
    /// The mouse holds this control.
    std::optional<ControlId> held;
};

/// A place that answers to the mouse.
struct PlacedWidget {
    ControlId id;
    Rect rect;
    /// Only a key has one.
    std::string label;
};

/// Draws one frame's buttons, faders and knobs, each tied to a row of the control table. Only the drawing thread may
/// call it. Places are on the layout's sheet.
/// A right click returns a fader or knob to where it started, and the wheel steps it.
class Widgets {
public:
    Widgets(const Scene& scene, const Layout& layout, const Fonts& fonts, Lettering& lettering, Typing& typing,
            WidgetMemory& memory, ActionSink send);

    const Scene& scene() const { return *scene_; }
    const Layout& layout() const { return *layout_; }
    Typing& typing() const { return *typing_; }
    /// Returns where the mouse is.
    Point pointer() const { return pointer_; }
    double wheel_notches() const { return wheel_notches_; }
    /// Returns a number that lasts from frame to frame under that name, such as how far a text is scrolled. It starts
    /// at 0.
    double& kept_number(const std::string& name) const { return memory_->numbers[name]; }
    Scroll& kept_scroll(ControlId list) const { return memory_->scrolls[list.control]; }
    double value(ControlId id) const { return scene_->controls().get(id.control, id.index); }
    void send(ControlId id, double value, Change change = Change::set) const;
    /// Sets a control until the mouse comes up, even if its widget has gone by then.
    void hold(ControlId id, double value) const;
    /// Returns that control to its starting value if the mouse is up. Call it once in each frame.
    void let_go() const;

    void fill(const Rect& rect, Colour colour, double corner = 5) const;
    void outline(const Rect& rect, Colour colour) const;
    /// Fills a rounded rectangle that has an edge of another colour.
    void edged(const Rect& rect, Colour inside, Colour edge) const;
    void spot(Point centre, double radius, Colour colour) const;
    void line(std::span<const Point> points, Colour colour, double width) const;
    /// Writes the program's own words, which must be in Latin letters, centred vertically. They shrink to fit.
    void text(const Rect& rect, const std::string& words, Colour colour, Align align = Align::left,
              TextSize size = TextSize::normal) const;
    /// Writes a key's label as large as fits, on two lines if need be.
    void key_label(const Rect& key, const std::string& label, Colour colour) const;
    /// Writes words from outside the program, in any script, shortened to fit.
    void any_text(const Rect& rect, const std::string& words, Colour colour, double size, int lines = 1) const;
    /// Does the same for a message, which is shortened in its middle.
    void message_text(const Rect& rect, const std::string& words, Colour colour, double size, int lines) const;
    /// Hides whatever `draw` puts outside `rect`.
    void clipped(const Rect& rect, const std::function<void()>& draw) const;

    /// What the mouse is doing to one widget in this frame. `pressed` and `released` last for one frame only.
    struct Touch {
        bool hovered = false;
        bool pressed = false;
        bool down = false;
        bool released = false;
        bool right_click = false;
        bool moved = false;
        Point place{};
        Point step{};  // The mouse has moved this far since the last frame.
        bool double_click = false;
        double wheel_notches = 0;

        /// Returns true when the widget has just been pressed, or the mouse has moved while holding it.
        bool dragged() const { return pressed || (down && moved); }
    };
    /// Makes `rect` answer to the mouse, on behalf of `id`. A widget that moves needs a `name` to be known by.
    Touch touch(const Rect& rect, ControlId id, const std::string& name = "");
    /// Draws a key that does nothing by itself.
    Touch key(const Rect& rect, const std::string& label, ControlId id, std::optional<Colour> lit);
    /// Does the same with words from outside the program.
    Touch named_key(const Rect& rect, const std::string& words, ControlId id, bool is_lit, Colour ink = colours::text);
    /// Draws a key whose label is dim while it would do nothing, and returns true when it is pressed and would.
    bool useful_key(const Rect& rect, const std::string& label, ControlId id, bool is_useful);
    /// Draws a key that does what the kind of control calls for: it toggles, holds, triggers or goes to the next
    /// choice.
    void button(const Rect& rect, const std::string& label, ControlId id);
    /// Draws a key that sets the control to `option`, and is lit while it is there.
    void option(const Rect& rect, const std::string& label, ControlId id, double option);
    /// Does the same, but only for as long as the key is held.
    void held_option(const Rect& rect, const std::string& label, ControlId id, double option);
    /// Draws a key for each choice.
    void options(const Rect& rect, ControlId id);
    /// Draws a fader along the longer side of `rect`, rising to the right or the top. The pitch fader may rise
    /// downward, and moves only by as much as it is dragged, since a jump in it would be heard.
    void fader(const Rect& rect, ControlId id);
    /// Draws a short label, a fader and its value on one line. With `label_width`, a column of them lines up.
    void slider(Rect row, const std::string& label, ControlId id, std::optional<double> label_width = {});
    void knob(const Rect& rect, const std::string& label, ControlId id);
    /// Writes a setting's label in `row`, moves that down to the next, and returns the room for the setting.
    Rect labelled(Rect& row, const std::string& label) const;
    void next_row(Rect& row) const;
    /// Draws a label and whichever widget suits the control, and moves `row` down to the next.
    void setting(Rect& row, const std::string& label, ControlId id);

    Colour accent(ControlId id) const { return is_per_deck(id.control) ? colours::decks[id.index] : colours::text; }
    /// Returns the control under the mouse, among the widgets drawn so far in this frame.
    std::optional<ControlId> hovered() const { return hovered_; }
    /// Has the bottom line say this of the last widget, in place of its control's help.
    void hint(const std::string& words) { hint_if(is_last_hovered_, words); }
    /// Does the same for something that is not a widget.
    void hint_if(bool is_pointed_at, const std::string& words);
    const std::string& hinted() const { return hinted_; }
    /// Returns the widgets that have been drawn so far in this frame.
    const std::vector<PlacedWidget>& placed() const { return placed_; }

private:
    void set_text(const Rect& rect, Lettering::Request request, Colour colour, double size) const;
    /// Returns the width of the program's own words on the sheet.
    double width_of(const std::string& words, TextSize size) const;
    /// Answers a right click or the wheel on a fader or knob.
    void reset_or_step(const Touch& touch, ControlId id) const;
    /// Sends a fader's new place. `share` runs from 0 to 1 along its travel, whose length on the sheet is `travel`.
    void move_fader(ControlId id, double share, double travel) const;

    const Scene* scene_;
    const Layout* layout_;
    const Fonts* fonts_;
    Lettering* lettering_;
    Typing* typing_;
    WidgetMemory* memory_;
    ActionSink send_;
    ImDrawList* canvas_;
    Point pointer_;
    double wheel_notches_;
    std::optional<ControlId> hovered_;
    bool is_last_hovered_ = false;
    std::string hinted_;
    std::vector<PlacedWidget> placed_;
};

/// Shares a row among keys by the lengths of their labels, each padded by that many letters.
std::vector<Rect> share_by_letters(const Rect& row, const std::vector<std::string>& labels, double padding);
/// Returns a control's value with its unit, as the panel shows it.
std::string shown_value(Control control, double value);

}  // namespace groovelight
