#pragma once

#include <functional>
#include <string>
#include <vector>

namespace groovelight::testing {

/// Seconds of audio moved, by seconds since the gesture began.
using HandPath = std::function<double(double)>;

/// A mouse or wheel: it is polled, reports whole steps and only when it has moved, and its reports come late.
struct Device {
    std::string name;
    int steps_per_turn;
    double poll_s;
    double jitter_s = 0.001;
    double delivery_s = 0;  // reports are held back and delivered together this often
    double late_share = 0;  // of the reports come 6 ms late

    double step_s() const { return 1.8 / steps_per_turn; }
};

struct Report {
    double time_s;
    double position_s;
};

const std::vector<Device>& devices();
HandPath baby(double hz, double peak_speed);
HandPath drag(double speed);
/// Quick pushes and slower pulls that each end where they began. `seconds` is set to their length.
HandPath strokes(int pairs, unsigned seed, double& seconds);

std::vector<Report> reports_of(const Device& device, const HandPath& path, double seconds, unsigned seed);
/// The record's travel at each millisecond. `smoothing_ms` is the value of `hand.smoothing`.
std::vector<double> follow(const std::vector<Report>& reports, double seconds, double smoothing_ms = 0);

struct Tracking {
    double lag_ms;
    double shape_ms;  // RMS error once the lag is taken out
};
Tracking tracking(const Device& device, const HandPath& path, unsigned seed);

struct Steadiness {
    double flutter_percent;  // deviation of the speed over 5 ms
    double overshoot_ms;     // after a dead stop
    double stray_ms;         // from 0.2 s after it
};
Steadiness steadiness(const Device& device, double speed, unsigned seed);

}  // namespace groovelight::testing
