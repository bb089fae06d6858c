#include "support/projector_error.hpp"

#include "support/fidelity.hpp"
#include "support/vinyl.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace groovelight::testing {
namespace {

GlueError error_between(const std::vector<double>& true_s, const std::vector<double>& shown_s) {
    constexpr std::size_t frame_ms = 17;
    const auto degrees = [&](std::size_t ms) { return travel_to_degrees(shown_s[ms] - true_s[ms]); };
    const auto count = static_cast<double>(true_s.size());
    const std::vector<double> beyond_s = overshoots_s(true_s, shown_s);
    GlueError error{.overshoot_degrees = travel_to_degrees(percentile(beyond_s, 99)),
                    .worst_overshoot_degrees = travel_to_degrees(percentile(beyond_s, 100))};
    double power = 0;
    double tremble_power = 0;
    for (std::size_t ms = 0; ms < true_s.size(); ++ms) {
        power += std::pow(degrees(ms), 2);
        error.worst_degrees = std::max(error.worst_degrees, std::abs(degrees(ms)));
        if (ms >= 2 * frame_ms)
            tremble_power += std::pow(degrees(ms - frame_ms) - (degrees(ms) + degrees(ms - 2 * frame_ms)) / 2, 2);
    }
    error.rms_degrees = std::sqrt(power / count);
    error.tremble_degrees = std::sqrt(tremble_power / count);
    return error;
}

}  // namespace

Movement moved_by(const Device& device, const HandPath& path, double seconds, unsigned seed) {
    std::string script = "0 a.load tone; 0 a.touch 1;";
    for (const Report& report : reports_of(device, path, seconds, seed))
        if (report.time_s < seconds)
            script += fmt::format("{:.6f} a.hand {:.6f};", report.time_s, travel_to_degrees(report.position_s));
    return {script + fmt::format("{} end", seconds)};
}

Movement moved_by_timecode(const HandPath& position_s, double seconds) {
    return {.script = fmt::format("0 a.load tone; 0 a.input relative; {} end", seconds),
            .studio = {.input = Spin{position_s, seconds}.sound()},
            .from_s = 0.9};
}

HandPath playing_with_wow(double speed) {
    constexpr double wow_s = 0.002 / normal_rad_per_s;
    return [=](double time_s) { return 100 + speed * time_s + wow_s * std::sin(speed * time_s * normal_rad_per_s); };
}

Glue glue(Movement movement, std::size_t delay_ms) {
    constexpr std::size_t line_ms = 8;
    movement.studio.predict_s = static_cast<double>(delay_ms) / 1000;
    const Take take = play(movement.script, movement.studio);
    const auto place_s = [&](std::size_t ms) { return take.trace[ms].decks[0].position_s; };
    std::vector<double> true_s;
    std::vector<double> predicted_s;
    std::vector<double> line_s;
    std::vector<double> now_s;
    for (auto ms = static_cast<std::size_t>(1000 * movement.from_s); ms + delay_ms < take.trace.size(); ++ms) {
        true_s.push_back(place_s(ms + delay_ms));
        predicted_s.push_back(take.predicted_s[ms]);
        line_s.push_back(place_s(ms) + (place_s(ms) - place_s(ms - line_ms)) * static_cast<double>(delay_ms) / line_ms);
        now_s.push_back(place_s(ms));
    }
    return {error_between(true_s, predicted_s), error_between(true_s, line_s), error_between(true_s, now_s)};
}

}  // namespace groovelight::testing
