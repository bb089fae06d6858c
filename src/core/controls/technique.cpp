#include "core/controls/technique.hpp"

#include <algorithm>

namespace groovelight {

std::array<double, 3> Technique::place_at(double share) const noexcept {
    Stroke from{0, 0};
    for (const Stroke& to : strokes) {
        if (share < to.until) {
            const double time = to.until - from.until;
            const double move = to.place - from.place;
            const double u = std::max(share - from.until, 0.0) / time;
            return {from.place + move * smooth_rise(u), move * 30 * u * u * (1 - u) * (1 - u) / time,
                    move * 60 * u * (1 - u) * (1 - 2 * u) / (time * time)};
        }
        from = to;
    }
    return {};
}

bool Technique::is_open_at(double share) const noexcept {
    return openings.empty() || std::any_of(openings.begin(), openings.end(),
                                           [&](const Opening& open) { return share >= open.from && share < open.to; });
}

double Technique::cycle_s(const ControlValues& values, double other_beat_s) const noexcept {
    const double baby_s = 1 / values.get(Control::scratch_rate);
    if (is_off(other_beat_s) || !values.on(Control::scratch_sync)) return length * baby_s;
    return length * other_beat_s * std::exp2(std::round(std::log2(baby_s / other_beat_s)));
}

}  // namespace groovelight
