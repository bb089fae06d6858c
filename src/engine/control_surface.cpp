#include "engine/control_surface.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace groovelight {
namespace {

/// A hardware fader picks its control up once it is within this share of its travel.
constexpr double pick_up_reach = 0.02;
/// Values that differ by less than this differ only by rounding.
constexpr double rounding_error = 1e-9;

}  // namespace

ControlSurface::ControlSurface(Techniques techniques) : techniques_(std::move(techniques)) {
    for_each_control([&](ControlId id) { hardware_faders_[id] = off; });
}

/// A hardware fader leads for as long as nothing else has moved its control, and again once it has met or passed it.
bool ControlSurface::picks_up(ControlId id, double fader) noexcept {
    const double before = hardware_faders_[id];
    hardware_faders_[id] = fader;
    if (is_off(fader)) set_by_hardware_[id] = off;
    const double control = values_.fader_of(id);
    const bool untouched = values_[id] == set_by_hardware_[id] &&
                           (is_off(before) || std::abs(values_.value_at(id, before) - values_[id]) < rounding_error);
    const bool has_passed = (before - control) * (fader - control) <= 0;
    return untouched || has_passed || std::abs(fader - control) < pick_up_reach;
}

double ControlSurface::picked_up_value(ControlId id, double fader) noexcept {
    if (id.control == Control::pitch) return pitch_faders_[id.index].move(fader, {values_, id.index});
    return picks_up(id, fader) ? values_.value_at(id, fader) : off;
}

double ControlSurface::sum_of(const Action& action) const noexcept {
    const auto [control, index] = action.id;
    const double stored = values_.get(control, index);
    // An amount's stored value is only its last movement.
    double sum = spec_of(control).kind == ValueKind::amount ? action.value : action.value + stored;
    if (control == Control::pitch) {
        // Keys and wheels step the pitch fader, so they stop at its ends.
        const double reach = std::max(values_.pitch_range_percent(index), std::abs(stored));
        sum = std::clamp(sum, -reach, reach);
    }
    // Steps of a tenth do not add up to exactly 0, and only exactly 0 takes an EQ out of the path.
    return std::abs(sum) < rounding_error ? 0 : sum;
}

bool ControlSurface::apply(const Action& action) noexcept {
    const ControlSpec& spec = techniques_.spec_of(action.id.control);
    double& stored = values_[action.id];
    double value = action.value;
    switch (action.change) {
    case Change::set: break;
    case Change::add: value = sum_of(action); break;
    case Change::cycle: value = stored + 1 > spec.high ? spec.low : stored + 1; break;
    case Change::pick_up: value = picked_up_value(action.id, std::clamp(value, 0.0, 1.0)); break;
    case Change::fader: value = values_.value_at(action.id, std::clamp(value, 0.0, 1.0)); break;
    }
    // Only setting a control can switch it off. A sum or a fader that gives no number leaves it alone.
    if (is_off(value) && (spec.kind != ValueKind::optional || action.change != Change::set)) return false;

    const bool continuous =
        spec.kind == ValueKind::number || spec.kind == ValueKind::optional || spec.kind == ValueKind::amount;
    stored = std::clamp(continuous ? value : std::round(value), spec.low, spec.high);
    if (action.change == Change::pick_up) set_by_hardware_[action.id] = stored;
    return true;
}

}  // namespace groovelight
