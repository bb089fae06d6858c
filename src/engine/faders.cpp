#include "engine/faders.hpp"

#include <algorithm>

namespace groovelight {

double volume_gain(double fader) noexcept {
    constexpr double dead_travel = 0.015;
    const double travel = std::max(fader - dead_travel, 0.0) / (1 - dead_travel);
    return travel * travel;
}

double crossfader_gain(const ControlValues& values, std::size_t deck) noexcept {
    constexpr double sharpest_travel = 0.045;  // That is 2 mm of a 45 mm fader.
    if (values.on(Control::mixer_external)) return 1;
    const bool open_at_right = (deck == 1) != values.on(Control::crossfader_reverse);
    const double from_shut = (1 + values.get(Control::crossfader) * (open_at_right ? 1 : -1)) / 2;
    const double cut_in = values.get(Control::crossfader_cut_in) / 100;
    const double curve = values.get(Control::crossfader_curve);
    const double opening = std::lerp(sharpest_travel, 1 - 2 * cut_in, curve * curve);
    const double share = std::clamp((from_shut - cut_in) / opening, 0.0, 1.0);
    if (values.on(Control::cut, deck)) return share > 0 ? 0 : 1;
    return share == 1 ? 1 : std::sin(share * pi / 2);
}

}  // namespace groovelight
