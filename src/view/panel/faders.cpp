#include "view/panel/widgets.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

// These are the widgets that set a number: faders, sliders and knobs.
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
constexpr Colour hovered_knob_colour{0x424859};

// A fader's cap is this long, or this share of the fader's breadth if that is less.
constexpr double longest_cap = 14;
constexpr double cap_share = 0.45;
constexpr double cap_breadth_share = 0.8;
constexpr double slot_breadth = 5;
constexpr double slot_corner = 2;
/// The lines across a cap and across a fader's centre are twice this thick.
constexpr double half_hairline = 0.65;
constexpr double centre_mark_share = 0.6;
constexpr double travelled_strength = 0.8;

constexpr double knob_label_height = 16;
constexpr double largest_knob_radius = 22;
// These are shares of the radius of a knob's arc.
constexpr double knob_body = 0.75;
constexpr double knob_arc_width = 0.15;
constexpr double knob_line_start = 0.25;
constexpr double knob_line_end = 0.7;
constexpr double knob_line_width = 0.125;

bool has_centre(const ControlSpec& spec) { return spec.low == -spec.high; }

/// A knob turns through three quarters of a circle, starting at the bottom left.
double knob_angle_rad(double share) { return pi * (0.75 + 1.5 * share); }

/// The straight line along which a fader's cap moves.
struct FaderSlot {
    Rect rect;
    bool rises_downward = false;
    bool upright = rect.height > rect.width;
    double cap = std::min(longest_cap, cap_share* std::min(rect.width, rect.height));
    double travel = (upright ? rect.height : rect.width) - cap;
    double breadth = cap_breadth_share * (upright ? rect.width : rect.height);

    /// Returns how far along the travel a place is, from 0 to 1.
    double share_at(Point place) const {
        const double share = ((upright ? rect.bottom() - place.y : place.x - rect.x) - cap / 2) / travel;
        return rises_downward ? 1 - share : share;
    }
    /// Returns the part of the slot between two shares of the travel, made longer at each end by `overhang`.
    Rect stretch(double from, double to, double thickness, double overhang) const {
        const double nearest = rises_downward ? 1 - std::max(from, to) : std::min(from, to);
        const double start = cap / 2 + nearest * travel - overhang;
        const double length = std::abs(to - from) * travel + 2 * overhang;
        return upright ? Rect{rect.centre().x - thickness / 2, rect.bottom() - start - length, thickness, length}
                       : Rect{rect.x + start, rect.centre().y - thickness / 2, length, thickness};
    }
};

}  // namespace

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
    const ControlValues& controls = scene_->controls();
    const bool is_pitch = id.control == Control::pitch;
    const auto direction = controls.chosen<PitchDirection>(Control::pitch_direction);
    const FaderSlot slot{.rect = rect, .rises_downward = is_pitch && direction == PitchDirection::down};
    const double share = controls.fader_of(id);
    Touch state = touch(rect, id);
    if (is_pitch) {
        double& grip_to_cap = kept_number("pitch grip");
        if (state.pressed) grip_to_cap = share - slot.share_at(state.place);
        else if (state.dragged()) move_fader(id, slot.share_at(state.place) + grip_to_cap, slot.travel);
    } else if (state.dragged()) {
        move_fader(id, slot.share_at(state.place), slot.travel);
    }
    if (slot.rises_downward) state.wheel_notches = -state.wheel_notches;
    reset_or_step(state, id);

    const bool centred = has_centre(spec_of(id.control));
    fill(slot.stretch(0, 1, slot_breadth, slot_corner), colours::key_hovered, slot_corner);
    if (centred) fill(slot.stretch(0.5, 0.5, centre_mark_share * slot.breadth, half_hairline), colours::quiet_text, 0);
    fill(slot.stretch(centred ? 0.5 : 0, share, slot_breadth, 0), accent(id).faded(travelled_strength), 0);
    fill(slot.stretch(share, share, slot.breadth, slot.cap / 2),
         state.hovered || state.down ? colours::white : cap_colour, slot_corner);
    fill(slot.stretch(share, share, slot.breadth, half_hairline), colours::background, 0);
}

void Widgets::slider(Rect row, const std::string& label, ControlId id, std::optional<double> label_width) {
    constexpr double value_width = 50;
    text(row.take(label_width.value_or(width_of(label, TextSize::small)), close_gap), label, colours::quiet_text,
         Align::left, TextSize::small);
    text(row.take_right(value_width, 0), shown_value(id.control, value(id)), colours::text, Align::right,
         TextSize::small);
    fader(row, id);
}

void Widgets::knob(const Rect& rect, const std::string& label, ControlId id) {
    const Touch state = touch(rect, id);
    const ControlSpec& spec = spec_of(id.control);
    if (state.down && state.moved && !state.pressed)
        send(id, -state.step.y / knob_drag_for_range * (spec.high - spec.low), Change::add);
    reset_or_step(state, id);

    const double radius = std::min(
        {(rect.width - close_gap) / 2, (rect.height - knob_label_height - close_gap) / 2, largest_knob_radius});
    Rect room = rect.middle(rect.width, 2 * radius + knob_label_height);
    text(room.take_bottom(knob_label_height, 0), label, colours::quiet_text, Align::centre, TextSize::small);
    const auto at = [&](double reach, double share) {
        return room.centre() + Point::polar(reach * radius, knob_angle_rad(share));
    };
    const auto arc = [&](double from, double to, Colour colour) {
        constexpr double steps = 24;
        std::vector<Point> points;
        for (int step = 0; step <= steps; ++step) points.push_back(at(1, std::lerp(from, to, step / steps)));
        line(points, colour, knob_arc_width * radius);
    };
    const double share = scene_->controls().fader_of(id);
    arc(0, 1, colours::key);
    const double rest_share = has_centre(spec) ? 0.5 : 0;
    if (share != rest_share) arc(rest_share, share, accent(id));
    spot(room.centre(), knob_body * radius, state.hovered || state.down ? hovered_knob_colour : colours::key_hovered);
    line(std::array{at(knob_line_start, share), at(knob_line_end, share)}, colours::text, knob_line_width * radius);
}

}  // namespace groovelight
