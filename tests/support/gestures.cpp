#include "support/gestures.hpp"

#include "deck/turntable.hpp"

#include <algorithm>
#include <random>

namespace groovelight::testing {
namespace {

double deviation(const std::vector<double>& values) {
    double sum = 0;
    double squares = 0;
    for (const double value : values) {
        sum += value - values[0];
        squares += (value - values[0]) * (value - values[0]);
    }
    const auto count = static_cast<double>(values.size());
    return std::sqrt(std::max(squares / count - sum * sum / count / count, 0.0));
}

}  // namespace

const std::vector<Device>& devices() {
    static const std::vector<Device> all{
        {"125 Hz mouse", 1440, 0.008},
        {"1000 Hz mouse", 1440, 0.001},
        {"720-tick wheel", 720, 0.001},
        {"248-tick wheel", 248, 0.001},
        {"1000 Hz, bunched at 60 Hz", 1440, 0.001, 0.0002, 1.0 / 60},
        {"125 Hz, a tenth 6 ms late", 1440, 0.008, 0.001, 0, 0.1},
    };
    return all;
}

HandPath baby(double hz, double peak_speed) {
    return [=](double time_s) { return peak_speed / (2 * pi * hz) * (1 - std::cos(2 * pi * hz * time_s)); };
}

HandPath drag(double speed) {
    return [=](double time_s) { return speed * time_s; };
}

HandPath strokes(int pairs, unsigned seed, double& seconds) {
    std::mt19937 random(seed);
    std::uniform_real_distribution<double> unit;
    std::vector<double> starts_s{0};
    std::vector<double> spans_s;
    for (int pair = 0; pair < pairs; ++pair) {
        starts_s.push_back(starts_s.back() + 0.05 + 0.05 * unit(random));
        starts_s.push_back(starts_s.back() + 0.1 + 0.1 * unit(random));
        spans_s.push_back(0.05 + 0.2 * unit(random));
    }
    seconds = starts_s.back();
    return [=](double time_s) {
        if (time_s <= 0 || time_s >= starts_s.back()) return 0.0;
        const auto next =
            static_cast<std::size_t>(std::upper_bound(starts_s.begin(), starts_s.end(), time_s) - starts_s.begin());
        const double stroke =
            static_cast<double>(next) - (starts_s[next] - time_s) / (starts_s[next] - starts_s[next - 1]);
        return spans_s[(next - 1) / 2] * (1 - std::cos(pi * stroke)) / 2;
    };
}

std::vector<Report> reports_of(const Device& device, const HandPath& path, double seconds, unsigned seed) {
    std::mt19937 random(seed);
    std::uniform_real_distribution<double> unit;
    std::vector<Report> reports;
    Report last{0, 0};
    for (int poll = 0; poll * device.poll_s < seconds + 2 * device.poll_s; ++poll) {
        double time_s = poll * device.poll_s;
        const double position_s = std::round(path(std::min(time_s, seconds)) / device.step_s()) * device.step_s();
        if (position_s == last.position_s) continue;
        if (device.delivery_s > 0) time_s = std::ceil(time_s / device.delivery_s) * device.delivery_s;
        time_s += device.jitter_s * unit(random) + (unit(random) < device.late_share ? 0.006 : 0);
        last = {std::max(time_s, last.time_s), position_s};
        reports.push_back(last);
    }
    return reports;
}

std::vector<double> follow(const std::vector<Report>& reports, double seconds, double smoothing_ms) {
    constexpr int frames_per_ms = 48;
    Turntable turntable(platter_models[0], 1000 * frames_per_ms);
    ControlValues controls;
    controls[{Control::hand_smoothing}] = smoothing_ms;
    turntable.configure(controls, 0);
    turntable.touch(true);
    std::vector<double> travel_s;
    auto next = reports.begin();
    for (int frame = 0; frame < seconds * 1000 * frames_per_ms; ++frame) {
        if (frame % frames_per_ms == 0) travel_s.push_back(turntable.travel_s());
        for (; next != reports.end() && next->time_s * 1000 * frames_per_ms <= frame; ++next)
            turntable.move_hand_to(next->position_s);
        double travel = 0;
        turntable.advance({&travel, 1});
    }
    return travel_s;
}

Tracking tracking(const Device& device, const HandPath& path, unsigned seed) {
    const std::vector<double> travel_s = follow(reports_of(device, path, 3, seed), 3);
    Tracking best{0, 1e9};
    for (int quarter = -12; quarter < 80; ++quarter) {
        std::vector<double> errors_ms;
        for (std::size_t ms = 500; ms < travel_s.size(); ++ms)
            errors_ms.push_back(1000 * (travel_s[ms] - path((static_cast<double>(ms) - quarter / 4.0) / 1000)));
        if (const double error_ms = deviation(errors_ms); error_ms < best.shape_ms) best = {quarter / 4.0, error_ms};
    }
    return best;
}

Steadiness steadiness(const Device& device, double speed, unsigned seed) {
    const std::vector<double> travel_s = follow(reports_of(device, drag(speed), 3, seed), 3.8);
    std::vector<double> percents;
    for (std::size_t ms = 800; ms < 2800; ++ms)
        percents.push_back(100 * (travel_s[ms + 5] - travel_s[ms]) / 0.005 / speed);
    const auto furthest_ms = [&](std::size_t from_ms) {
        double furthest = 0;
        for (std::size_t ms = from_ms; ms < travel_s.size(); ++ms)
            furthest = std::max(furthest, std::abs(travel_s[ms] - 3 * speed));
        return 1000 * furthest;
    };
    return {deviation(percents), furthest_ms(3000), furthest_ms(3200)};
}

}  // namespace groovelight::testing
