#include "view/panel/widgets.hpp"

#include "core/base/text.hpp"

#include <fmt/format.h>
#include <imgui.h>

#include <algorithm>
#include <bit>
#include <cfloat>
#include <cmath>
#include <cstdint>
#include <utility>

namespace groovelight {
namespace {

/// A fader clicks into a detent from this far away on the sheet.
constexpr double detent_reach = 2;
/// A bank's speed runs from -2x to 2x, so its normal speed lies this far along the fader.
constexpr double normal_bank_speed_share = 0.75;
/// The wheel crosses a control's range in this many notches. The pitch needs a finer step than that.
constexpr double notches_for_range = 40;
constexpr double pitch_notch_percent = 0.05;
/// A control whose step would be larger than this steps by 1 instead.
constexpr double largest_notch = 2;
/// A drag of this length on the sheet turns a knob through its whole range.
constexpr double knob_drag_for_range = 160;
/// A key that is taller than this has room for the normal size of text.
constexpr double tallest_small_key = 36;
constexpr Colour hovered_knob_colour{0x424859};

ImU32 packed(Colour colour) {
    return ImGui::ColorConvertFloat4ToU32({colour.red, colour.green, colour.blue, colour.alpha});
}
ImVec2 exact(Point point) { return {static_cast<float>(point.x), static_cast<float>(point.y)}; }
ImVec2 whole(Point point) { return exact({std::round(point.x), std::round(point.y)}); }
ImVec2 top_left(const Rect& rect) { return whole({rect.x, rect.y}); }
ImVec2 bottom_right(const Rect& rect) { return whole({rect.right(), rect.bottom()}); }

bool has_centre(const ControlSpec& spec) { return spec.low == -spec.high; }
int decimals_shown(Control control) {
    // A control that reaches this high is shown in whole numbers, except for the pitch.
    constexpr double large_value = 50;
    const ControlSpec& spec = spec_of(control);
    const bool coarse = (spec.high >= large_value || spec.unit == "LUFS") && control != Control::pitch;
    return spec.kind == ValueKind::whole || coarse ? 0 : 2;
}

}  // namespace

std::string shown_value(Control control, double value) {
    const ControlSpec& spec = spec_of(control);
    if (spec.kind == ValueKind::choice || is_off(value)) return format_value(spec_of(control), value);
    const int decimals = decimals_shown(control);
    const bool close_up = spec.unit == "degrees" || spec.unit == "x" || spec.unit.empty();
    return fmt::format("{:.{}f}{}{}", value, decimals, close_up ? "" : " ", spec.unit == "degrees" ? "°" : spec.unit);
}

Widgets::Widgets(const Scene& scene, const Layout& layout, const Fonts& fonts, Lettering& lettering, ActionSink send)
    : scene_(&scene),
      layout_(&layout),
      fonts_(&fonts),
      lettering_(&lettering),
      send_(std::move(send)),
      canvas_(ImGui::GetWindowDrawList()) {}

void Widgets::send(ControlId id, double value, Change change) const {
    send_({.id = id, .value = value, .change = change, .time_s = wall_clock_s()});
}

void Widgets::fill(const Rect& rect, Colour colour, double corner) const {
    const Rect area = layout_->to_pixels(rect);
    canvas_->AddRectFilled(top_left(area), bottom_right(area), packed(colour),
                           static_cast<float>(corner * layout_->scale()));
}

void Widgets::outline(const Rect& rect, Colour colour) const {
    const Rect area = layout_->to_pixels(rect);
    canvas_->AddRect(top_left(area), bottom_right(area), packed(colour));
}

void Widgets::line(std::span<const Point> points, Colour colour, double width) const {
    for (const Point point : points) canvas_->PathLineTo(exact(layout_->to_pixels(point)));
    canvas_->PathStroke(packed(colour), 0, static_cast<float>(width * layout_->scale()));
}

void Widgets::text(const Rect& rect, const std::string& words, Colour colour, Align align, TextSize size) const {
    const Rect area = layout_->to_pixels(rect);
    const SizedFont& font = fonts_->at(static_cast<std::size_t>(size));
    const ImVec2 extent = font.face->CalcTextSizeA(font.size_px, FLT_MAX, 0, words.c_str());
    const Point corner{area.x + (area.width - extent.x) * static_cast<int>(align) / 2,
                       area.y + (area.height - extent.y) / 2};
    canvas_->AddText(font.face, font.size_px, whole(corner), packed(colour), words.c_str());
}

void Widgets::any_text(const Rect& rect, const std::string& words, Colour colour, double size, int lines) const {
    if (words.empty()) return;
    const Rect area = layout_->to_pixels(rect);
    const Lettering::Text& set = lettering_->set(
        {words, static_cast<int>(std::round(size * layout_->scale())), static_cast<int>(area.width), lines});
    const ImVec2 corner = whole({area.x - 2, area.centre().y - set.size.height / 2.0});
    // ImTextureID is a pointer in older versions of Dear ImGui, and an integer in newer ones.
    const auto texture = std::bit_cast<ImTextureID>(std::uintptr_t{set.mask.name()});
    canvas_->AddImage(texture, corner,
                      {corner.x + static_cast<float>(set.size.width), corner.y + static_cast<float>(set.size.height)},
                      {0, 0}, {1, 1}, packed(colour));
}

Widgets::Touch Widgets::touch(const Rect& rect, ControlId id, const std::string& name) {
    const Rect area = layout_->to_pixels(rect);
    ImGui::SetCursorScreenPos(top_left(area));
    ImGui::InvisibleButton((name.empty() ? fmt::format("{} {}", rect.x, rect.y) : name).c_str(),
                           exact({std::max(area.width, 1.0), std::max(area.height, 1.0)}));
    const ImGuiIO& input = ImGui::GetIO();
    const Point place =
        (Point{input.MousePos.x, input.MousePos.y} - layout_->to_pixels(Point{})) * (1 / layout_->scale());
    const bool is_hovered = ImGui::IsItemHovered();
    const Touch touch{.hovered = is_hovered,
                      .pressed = ImGui::IsItemActivated(),
                      .down = ImGui::IsItemActive(),
                      .released = ImGui::IsItemDeactivated(),
                      .right_click = ImGui::IsItemClicked(ImGuiMouseButton_Right),
                      .moved = input.MouseDelta.x != 0 || input.MouseDelta.y != 0,
                      .place = place,
                      .double_click = is_hovered && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left),
                      .wheel_notches = is_hovered ? input.MouseWheel : 0};
    if (touch.hovered || touch.down) hovered_ = id;
    offered_.insert(id.control);
    return touch;
}

Widgets::Touch Widgets::key(const Rect& rect, const std::string& label, ControlId id, std::optional<Colour> lit) {
    const Touch state = touch(rect, id);
    if (state.down && !lit) lit = accent(id);
    fill(rect, lit.value_or(state.hovered ? colours::key_hovered : colours::key));
    text(rect, label, lit ? colours::background : colours::text, Align::centre,
         rect.height > tallest_small_key ? TextSize::normal : TextSize::small);
    return state;
}

void Widgets::button(const Rect& rect, const std::string& label, ControlId id) {
    const ValueKind kind = spec_of(id.control).kind;
    if (kind == ValueKind::hold) {
        option(rect, label, id, 1, 0);
        return;
    }
    const Touch state = key(rect, label, id, lit_if(kind == ValueKind::toggle && value(id) != 0, accent(id)));
    if (state.pressed) send(id, 1, kind == ValueKind::trigger ? Change::set : Change::cycle);
}

void Widgets::option(const Rect& rect, const std::string& label, ControlId id, double option,
                     std::optional<double> released) {
    const Touch state = key(rect, label, id, lit_if(value(id) == option, accent(id)));
    if (state.pressed) send(id, option);
    if (state.released && released) send(id, *released);
}

void Widgets::options(const Rect& rect, ControlId id) {
    const auto words = split_words(scene_->techniques.spec_of(id.control).choices);
    // Keys share the room by the lengths of their words, each padded by some letters. A few keys get so much padding
    // that they are nearly equal. Among many, a long word takes some of the others' room.
    constexpr std::size_t most_equal_keys = 5;
    constexpr double gap = 3;
    const double padding = words.size() > most_equal_keys ? 2 : 100;
    double letters = 0;
    for (const std::string& word : words) letters += static_cast<double>(word.size()) + padding;
    Rect rest = rect;
    for (std::size_t n = 0; n < words.size(); ++n) {
        const double width = (rect.width + gap) * (static_cast<double>(words[n].size()) + padding) / letters - gap;
        option(rest.take(width, gap), words[n], id, static_cast<double>(n));
    }
}

void Widgets::reset_or_step(const Touch& touch, ControlId id) const {
    const ControlSpec& spec = spec_of(id.control);
    if (touch.right_click) send(id, initial_value(id));
    const double notches = touch.wheel_notches;
    if (notches == 0) return;
    double step = id.control == Control::pitch ? pitch_notch_percent : (spec.high - spec.low) / notches_for_range;
    if (spec.kind == ValueKind::whole || step > largest_notch) step = 1;
    send(id, notches * step, Change::add);
}

void Widgets::move_fader(ControlId id, double share, double travel) const {
    const auto in_detent = [&](double detent_share) { return std::abs(share - detent_share) * travel < detent_reach; };
    if (id.control == Control::bank_speed && in_detent(normal_bank_speed_share)) send(id, 1);
    else if (has_centre(spec_of(id.control)) && in_detent(0.5)) send(id, 0.5, Change::fader);
    else send(id, std::clamp(share, 0.0, 1.0), Change::fader);
}

void Widgets::fader(const Rect& rect, ControlId id) {
    const bool upright = rect.height > rect.width;
    const double cap = std::min(14.0, 0.45 * std::min(rect.width, rect.height));
    const double travel = (upright ? rect.height : rect.width) - cap;
    const bool centred = has_centre(spec_of(id.control));
    const Touch state = touch(rect, id);
    if (state.dragged()) {
        const double along = upright ? rect.bottom() - state.place.y : state.place.x - rect.x;
        move_fader(id, (along - cap / 2) / travel, travel);
    }
    reset_or_step(state, id);

    // This gives the part of the slot between two shares of the travel, made longer at each end by `overhang`.

    const auto stretch = [&](double from, double to, double thickness, double overhang) {
        const double start = cap / 2 + std::min(from, to) * travel - overhang;
        const double length = std::abs(to - from) * travel + 2 * overhang;
        return upright ? Rect{rect.centre().x - thickness / 2, rect.bottom() - start - length, thickness, length}
                       : Rect{rect.x + start, rect.centre().y - thickness / 2, length, thickness};
    };
    const double share = scene_->controls().fader_of(id);
    const double breadth = 0.8 * (upright ? rect.width : rect.height);
    fill(stretch(0, 1, 5, 2), colours::key_hovered, 2);
    if (centred) fill(stretch(0.5, 0.5, 0.6 * breadth, 0.6), colours::quiet_text, 0);
    fill(stretch(centred ? 0.5 : 0, share, 5, 0), accent(id).faded(0.8), 0);
    fill(stretch(share, share, breadth, cap / 2), state.hovered || state.down ? colours::white : cap_colour, 3);
    fill(stretch(share, share, breadth, 0.7), colours::background, 0);
}

void Widgets::slider(Rect row, const std::string& label, ControlId id, double label_width) {
    text(row.take(label_width, 0), label, colours::quiet_text, Align::left, TextSize::small);
    fader(row.take(row.width - 50, 0), id);
    text(row, shown_value(id.control, value(id)), colours::text, Align::right, TextSize::small);
}

void Widgets::knob(const Rect& rect, const std::string& label, ControlId id) {
    const Touch state = touch(rect, id);
    const ControlSpec& spec = spec_of(id.control);
    if (state.down && state.moved && !state.pressed) {
        const double dragged_up = -ImGui::GetIO().MouseDelta.y / layout_->scale();
        send(id, dragged_up / knob_drag_for_range * (spec.high - spec.low), Change::add);
    }
    reset_or_step(state, id);

    const auto scale = static_cast<float>(layout_->scale());
    const Point centre = layout_->to_pixels(Point{rect.centre().x, rect.y + 22});
    // A knob turns through three quarters of a circle, starting at the bottom left.
    const auto angle = [](double share) { return static_cast<float>(pi * (0.75 + 1.5 * share)); };
    const auto arc = [&](double from, double to, Colour colour) {
        canvas_->PathArcTo(exact(centre), 20 * scale, angle(std::min(from, to)), angle(std::max(from, to)), 24);
        canvas_->PathStroke(packed(colour), 0, 3 * scale);
    };
    const double share = scene_->controls().fader_of(id);
    arc(0, 1, colours::key);
    if (share != 0.5) arc(0.5, share, accent(id));
    canvas_->AddCircleFilled(exact(centre), 15 * scale,
                             packed(state.hovered || state.down ? hovered_knob_colour : colours::key_hovered), 32);
    canvas_->AddLine(exact(centre + Point::polar(5 * scale, angle(share))),
                     exact(centre + Point::polar(14 * scale, angle(share))), packed(colours::text), 2.5F * scale);
    text({rect.x, rect.y + 42, rect.width, 16}, label, colours::quiet_text, Align::centre, TextSize::small);
}

void Widgets::setting(Rect& row, const std::string& label, ControlId id) {
    const ValueKind kind = spec_of(id.control).kind;
    Rect rest = row;
    text(rest.take(124, 4), label, colours::quiet_text);
    if (kind == ValueKind::choice) {
        options(rest, id);
    } else if (kind == ValueKind::toggle) {
        option(rest.column(0, 2, 3), "off", id, 0);
        option(rest.column(1, 2, 3), "on", id, 1);
    } else {
        fader(rest.take(rest.width - 68, 0), id);
        text(rest, shown_value(id.control, value(id)), colours::text, Align::right, TextSize::small);
    }
    row.y += row.height + 8;
}

}  // namespace groovelight
