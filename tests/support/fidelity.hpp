#pragma once

#include "support/gestures.hpp"

namespace groovelight::testing {

/// How truly a record followed a hand. Pitch and noise are judged with the lag taken out, while the hand is above
/// half speed.
struct Fidelity {
    double lag_ms = 0;
    double median_cents = 0;
    double worst_cents = 0;    // the 95th percentile
    double noise_percent = 0;  // of the speed, above 50 Hz
    double overshoot_ms = 0;   // of audio, at the worst reversal or stop
};

/// `record_s` is the record's travel at each millisecond.
Fidelity fidelity(const HandPath& hand, const std::vector<double>& record_s);
/// Of a simulated device, on that many seconds of `routine`.
Fidelity fidelity(const Device& device, double seconds, unsigned seed, double smoothing_ms = 0);

/// How far `shown_s` is beyond all places that `true_s` has within a tenth of a second. All are by the millisecond.
std::vector<double> overshoots_s(const std::vector<double>& true_s, const std::vector<double>& shown_s);
double percentile(std::vector<double> values, double percent);

}  // namespace groovelight::testing
