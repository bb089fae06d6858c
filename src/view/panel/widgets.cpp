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

/// A key that is taller than this has room for the normal size of text.
constexpr double tallest_small_key = 36;
/// A label keeps this far from its key's sides.
constexpr double key_margin = 3;

ImU32 packed(Colour colour) {
    return ImGui::ColorConvertFloat4ToU32({colour.red, colour.green, colour.blue, colour.alpha});
}
ImVec2 exact(Point point) { return {static_cast<float>(point.x), static_cast<float>(point.y)}; }
ImVec2 whole(Point point) { return exact({std::round(point.x), std::round(point.y)}); }
ImVec2 top_left(const Rect& rect) { return whole({rect.x, rect.y}); }
ImVec2 bottom_right(const Rect& rect) { return whole({rect.right(), rect.bottom()}); }

/// A double click is one slip, so it must not do what takes two presses.
bool takes_second_press(Control control) {
    using enum Control;
    constexpr std::array guarded{instant_double, press,        bank_to_deck,  load_undo,
                                 crate_load,     crate_delete, keyboard_reset};
    return std::find(guarded.begin(), guarded.end(), control) != guarded.end();
}

int decimals_shown(Control control) {
    // A control that reaches this high is shown in whole numbers, except for the pitch.
    constexpr double large_value = 50;
    const ControlSpec& spec = spec_of(control);
    const bool coarse = (spec.high >= large_value || spec.unit == "LUFS") && control != Control::pitch;
    return spec.kind == ValueKind::whole || coarse ? 0 : 2;
}

}  // namespace

std::vector<Rect> share_by_letters(const Rect& row, const std::vector<std::string>& labels, double padding) {
    const auto letters_of = [&](const std::string& label) { return static_cast<double>(label.size()) + padding; };
    double letters = 0;
    for (const std::string& label : labels) letters += letters_of(label);
    std::vector<Rect> keys;
    keys.reserve(labels.size());
    Rect rest = row;
    for (const std::string& label : labels)
        keys.push_back(rest.take((row.width + close_gap) * letters_of(label) / letters - close_gap, close_gap));
    return keys;
}

std::string shown_value(Control control, double value) {
    const ControlSpec& spec = spec_of(control);
    if (spec.kind == ValueKind::choice || is_off(value)) return format_value(spec_of(control), value);
    const int decimals = decimals_shown(control);
    const bool close_up = spec.unit == "degrees" || spec.unit == "x" || spec.unit.empty();
    return fmt::format("{:.{}f}{}{}", rounded(value, decimals), decimals, close_up ? "" : " ",
                       spec.unit == "degrees" ? "°" : spec.unit);
}

Widgets::Widgets(const Scene& scene, const Layout& layout, const Fonts& fonts, Lettering& lettering, Typing& typing,
                 WidgetMemory& memory, ActionSink send)
    : scene_(&scene),
      layout_(&layout),
      fonts_(&fonts),
      lettering_(&lettering),
      typing_(&typing),
      memory_(&memory),
      send_(std::move(send)),
      canvas_(ImGui::GetWindowDrawList()),
      pointer_(layout.to_sheet({ImGui::GetIO().MousePos.x, ImGui::GetIO().MousePos.y})),
      wheel_notches_(ImGui::GetIO().MouseWheel) {}

void Widgets::send(ControlId id, double value, Change change) const {
    send_({.id = id, .value = value, .change = change, .time_s = wall_clock_s()});
}

void Widgets::hold(ControlId id, double value) const {
    send(id, value);
    memory_->held = id;
}

void Widgets::let_go() const {
    if (!memory_->held || ImGui::IsMouseDown(ImGuiMouseButton_Left)) return;
    send(*memory_->held, initial_value(*memory_->held));
    memory_->held.reset();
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

void Widgets::edged(const Rect& rect, Colour inside, Colour edge) const {
    constexpr double edge_width = 1.2;
    fill(rect, edge);
    // A width of whole pixels comes out the same on every side.
    fill(rect.inset(std::max(std::round(edge_width * layout_->scale()), 1.0) / layout_->scale()), inside);
}

void Widgets::spot(Point centre, double radius, Colour colour) const {
    constexpr int sides = 32;
    canvas_->AddCircleFilled(exact(layout_->to_pixels(centre)), static_cast<float>(radius * layout_->scale()),
                             packed(colour), sides);
}

void Widgets::line(std::span<const Point> points, Colour colour, double width) const {
    for (const Point point : points) canvas_->PathLineTo(exact(layout_->to_pixels(point)));
    canvas_->PathStroke(packed(colour), 0, static_cast<float>(width * layout_->scale()));
}

double Widgets::width_of(const std::string& words, TextSize size) const {
    const SizedFont& font = fonts_->at(static_cast<std::size_t>(size));
    return font.face->CalcTextSizeA(font.size_px, FLT_MAX, 0, words.c_str()).x / layout_->scale();
}

void Widgets::text(const Rect& rect, const std::string& words, Colour colour, Align align, TextSize size) const {
    if (words.empty() || rect.width <= 0) return;
    const SizedFont& font = fonts_->at(static_cast<std::size_t>(size));
    const double natural_width = width_of(words, size);
    const double width = std::min(natural_width, rect.width);
    const double size_px = font.size_px * width / natural_width;
    const Point left =
        layout_->to_pixels(Point{rect.x + (rect.width - width) * static_cast<int>(align) / 2, rect.centre().y});
    canvas_->AddText(font.face, static_cast<float>(size_px), whole({left.x, left.y - size_px / 2}), packed(colour),
                     words.c_str());
}

void Widgets::any_text(const Rect& rect, const std::string& words, Colour colour, double size, int lines) const {
    set_text(rect, {.text = words, .lines = lines}, colour, size);
}

void Widgets::message_text(const Rect& rect, const std::string& words, Colour colour, double size, int lines) const {
    set_text(rect, {.text = words, .lines = lines, .keeps_end = true}, colour, size);
}

void Widgets::clipped(const Rect& rect, const std::function<void()>& draw) const {
    const Rect area = layout_->to_pixels(rect);
    canvas_->PushClipRect(top_left(area), bottom_right(area), true);
    draw();
    canvas_->PopClipRect();
}

void Widgets::set_text(const Rect& rect, Lettering::Request request, Colour colour, double size) const {
    if (request.text.empty()) return;
    const Rect area = layout_->to_pixels(rect);
    request.size_px = static_cast<int>(std::round(size * layout_->scale()));
    request.widest_px = static_cast<int>(area.width);
    const Lettering::Text& set = lettering_->set(request);
    const ImVec2 corner = whole({area.x - Lettering::border_px, area.centre().y - set.size.height / 2.0});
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
    const bool is_hovered = ImGui::IsItemHovered();
    const bool is_double_click = is_hovered && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
    const Touch touch{.hovered = is_hovered,
                      .pressed = ImGui::IsItemActivated() && !(is_double_click && takes_second_press(id.control)),
                      .down = ImGui::IsItemActive(),
                      .released = ImGui::IsItemDeactivated(),
                      .right_click = ImGui::IsItemClicked(ImGuiMouseButton_Right),
                      .moved = input.MouseDelta.x != 0 || input.MouseDelta.y != 0,
                      .place = pointer(),
                      .step = layout_->to_sheet({input.MouseDelta.x, input.MouseDelta.y}),
                      .double_click = is_double_click,
                      .wheel_notches = is_hovered ? wheel_notches_ : 0};
    is_last_hovered_ = touch.hovered || touch.down;
    if (is_last_hovered_) {
        hovered_ = id;
        hinted_.clear();
    }
    placed_.push_back({.id = id, .rect = rect, .label = ""});
    return touch;
}

void Widgets::hint_if(bool is_pointed_at, const std::string& words) {
    if (is_pointed_at && !words.empty()) hinted_ = words;
}

void Widgets::key_label(const Rect& key, const std::string& label, Colour colour) const {
    constexpr double line_pitch = 13;
    const Rect room = key.inset(key_margin, 0);
    const bool is_large = key.height > tallest_small_key && width_of(label, TextSize::normal) <= room.width;
    const std::size_t space = label.find(' ');
    if (space == std::string::npos || key.height < 2 * line_pitch || width_of(label, TextSize::small) <= room.width) {
        text(room, label, colour, Align::centre, is_large ? TextSize::normal : TextSize::small);
        return;
    }
    const Rect lines = room.middle(room.width, 2 * line_pitch);
    text(lines.row(0, 2, 0), label.substr(0, space), colour, Align::centre, TextSize::small);
    text(lines.row(1, 2, 0), label.substr(space + 1), colour, Align::centre, TextSize::small);
}

Widgets::Touch Widgets::key(const Rect& rect, const std::string& label, ControlId id, std::optional<Colour> lit) {
    const Touch state = touch(rect, id);
    placed_.back().label = label;
    if (state.down && !lit) lit = accent(id);
    fill(rect, lit.value_or(state.hovered ? colours::key_hovered : colours::key));
    key_label(rect, label, lit ? colours::background : colours::text);
    return state;
}

Widgets::Touch Widgets::named_key(const Rect& rect, const std::string& words, ControlId id, bool is_lit, Colour ink) {
    constexpr double margin = 10;
    const Touch state = key(rect, "", id, lit_if(is_lit, colours::text));
    placed_.back().label = words;
    any_text(rect.inset(margin, 0), words, is_lit || state.down ? colours::background : ink, remark_size);
    return state;
}

bool Widgets::useful_key(const Rect& rect, const std::string& label, ControlId id, bool is_useful) {
    constexpr double useless_strength = 0.6;
    const bool pressed = key(rect, is_useful ? label : "", id, std::nullopt).pressed;
    if (!is_useful) key_label(rect, label, colours::quiet_text.faded(useless_strength));
    return pressed && is_useful;
}

void Widgets::button(const Rect& rect, const std::string& label, ControlId id) {
    const ValueKind kind = spec_of(id.control).kind;
    if (kind == ValueKind::hold) {
        held_option(rect, label, id, 1);
        return;
    }
    const Touch state = key(rect, label, id, lit_if(kind == ValueKind::toggle && value(id) != 0, accent(id)));
    if (state.pressed) send(id, 1, kind == ValueKind::trigger ? Change::set : Change::cycle);
}

void Widgets::option(const Rect& rect, const std::string& label, ControlId id, double option) {
    if (key(rect, label, id, lit_if(value(id) == option, accent(id))).pressed) send(id, option);
}

void Widgets::held_option(const Rect& rect, const std::string& label, ControlId id, double option) {
    if (key(rect, label, id, lit_if(value(id) == option, accent(id))).pressed) hold(id, option);
}

void Widgets::options(const Rect& rect, ControlId id) {
    const auto words = split_words(scene_->techniques.spec_of(id.control).choices);
    // A few keys get so much padding that they are nearly equal. Among many, a long word takes some of the others'
    // room.
    constexpr std::size_t most_equal_keys = 5;
    constexpr double little_padding = 2;
    constexpr double much_padding = 100;
    const std::vector<Rect> keys =
        share_by_letters(rect, words, words.size() > most_equal_keys ? little_padding : much_padding);
    for (std::size_t n = 0; n < words.size(); ++n) option(keys[n], words[n], id, static_cast<double>(n));
}

Rect Widgets::labelled(Rect& row, const std::string& label) const {
    constexpr double label_width = 124;
    Rect rest = row;
    text(rest.take(label_width, close_gap), label, colours::quiet_text);
    next_row(row);
    return rest;
}

void Widgets::next_row(Rect& row) const {
    constexpr double tight_gap = 5;
    constexpr double roomy_gap = 8;
    row.y += row.height + layout_->between(tight_gap, roomy_gap);
}

void Widgets::setting(Rect& row, const std::string& label, ControlId id) {
    constexpr double value_width = 68;
    const ValueKind kind = spec_of(id.control).kind;
    Rect rest = labelled(row, label);
    if (kind == ValueKind::choice) {
        options(rest, id);
    } else if (kind == ValueKind::toggle) {
        option(rest.column(0, 2, close_gap), "off", id, 0);
        option(rest.column(1, 2, close_gap), "on", id, 1);
    } else {
        text(rest.take_right(value_width, 0), shown_value(id.control, value(id)), colours::text, Align::right,
             TextSize::small);
        fader(rest, id);
    }
}

}  // namespace groovelight
