#include "engine/control_surface.hpp"

#include <algorithm>

namespace groovelight {

ControlSurface::ControlSurface(Techniques techniques) : techniques_(std::move(techniques)) {
    for_each_control([&](ControlId id) { hardware_faders_[id] = off; });
}

/// A hardware fader leads for as long as nothing else has moved its control, and again once it has met or passed it.
bool ControlSurface::picks_up(ControlId id, double fader) noexcept {
    constexpr double near = 0.02;
    const double before = std::exchange(hardware_faders_[id], fader);
    if (is_off(fader)) set_by_hardware_[id] = off;
    const double control = values_.fader_of(id);
    const bool untouched = values_[id] == set_by_hardware_[id] &&
                           (is_off(before) || std::abs(values_.value_at(id, before) - values_[id]) < 1e-9);
    return untouched || std::abs(fader - control) < near || (before - control) * (fader - control) <= 0;
}

bool ControlSurface::apply(const Action& action) noexcept {
    const ControlSpec& spec = techniques_.spec_of(action.id.control);
    double& stored = values_[action.id];
    double value = action.value;
    switch (action.change) {
    case Change::set: break;
    case Change::add: value += spec.kind == ValueKind::amount ? 0 : stored; break;
    case Change::cycle: value = stored + 1 > spec.high ? spec.low : stored + 1; break;
    case Change::fill:
        if (!is_off(stored)) return false;
        break;
    case Change::pick_up:
        if (!picks_up(action.id, value)) return false;
        [[fallthrough]];
    case Change::fader: value = values_.value_at(action.id, value); break;
    }
    if (is_off(value) && spec.kind != ValueKind::optional) return false;

    const bool continuous =
        spec.kind == ValueKind::number || spec.kind == ValueKind::optional || spec.kind == ValueKind::amount;
    if (action.id.control == Control::pitch && action.change == Change::add) {
        // Keys and wheels step the pitch fader, so they stop at its ends.
        const double reach = std::max(values_.pitch_range_percent(action.id.index), std::abs(stored));
        value = std::clamp(value, -reach, reach);
    }
    // Steps of a tenth do not add up to exactly 0, and only exactly 0 takes an EQ out of the path.
    if (action.change == Change::add && std::abs(value) < 1e-9) value = 0;
    stored = std::clamp(continuous ? value : std::round(value), spec.low, spec.high);
    if (action.change == Change::pick_up) set_by_hardware_[action.id] = stored;
    return true;
}

}  // namespace groovelight
