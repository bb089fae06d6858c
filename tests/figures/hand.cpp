#include "figures/figures.hpp"
#include "stage/live_hand.hpp"
#include "support/routine.hpp"

#include <fmt/format.h>

namespace groovelight::testing {
namespace {

constexpr unsigned hand_seeds = 5;
constexpr const char* fidelity_heading =
    "| Lag, ms | Pitch error, cents | Its 95th percentile | Noise, % | Overshoot, ms |\n|---|---|---|---|---|---|\n";

/// The median, and the worst in brackets.
template <typename Result>
std::string typical(const std::vector<Result>& results, double Result::*measure, int places) {
    std::vector<double> values;
    values.reserve(results.size());
    for (const Result& result : results) values.push_back(result.*measure);
    return fmt::format("{0:.{2}f} ({1:.{2}f})", percentile(values, 50), percentile(values, 100), places);
}

void print_fidelity(const std::string& name, const std::vector<Fidelity>& results) {
    fmt::print("| {} | {} | {} | {} | {} | {} |\n", name, typical(results, &Fidelity::lag_ms, 1),
               typical(results, &Fidelity::median_cents, 0), typical(results, &Fidelity::worst_cents, 0),
               typical(results, &Fidelity::noise_percent, 1), typical(results, &Fidelity::overshoot_ms, 1));
}

void print_routines(const std::string& name, const Device& device, double smoothing_ms) {
    std::vector<Fidelity> results;
    for (unsigned seed = 1; seed <= hand_seeds; ++seed) results.push_back(fidelity(device, 30, seed, smoothing_ms));
    print_fidelity(name, results);
}

void print_drags(const Device& device) {
    std::vector<Steadiness> fast;
    std::vector<Steadiness> slow;
    std::vector<Tracking> scribbles;
    for (unsigned seed = 1; seed <= hand_seeds; ++seed) {
        fast.push_back(steadiness(device, 0.95 + 0.02 * seed, seed));
        slow.push_back(steadiness(device, 0.235 + 0.005 * seed, seed));
        scribbles.push_back(tracking(device, baby(12, 2), seed));
    }
    double seconds = 0;
    const HandPath many = strokes(200, 1, seconds);
    const double drift_s = follow(reports_of(device, many, seconds + 0.1, 1), seconds + 1).back();
    fmt::print("| {} | {} | {} | {} | {} | {:.3f} |\n", device.name, typical(fast, &Steadiness::flutter_percent, 2),
               typical(slow, &Steadiness::flutter_percent, 2), typical(fast, &Steadiness::overshoot_ms, 1),
               typical(scribbles, &Tracking::shape_ms, 1), 1000 * std::abs(drift_s));
}

}  // namespace

void hand_figures() {
    fmt::print("| Device {}", fidelity_heading);
    for (const Device& device : devices()) print_routines(device.name, device, 0);

    fmt::print("\n| Device and `hand.smoothing` {}", fidelity_heading);
    for (const Device& device : {devices()[0], devices()[2]})
        for (const double smoothing_ms : {-2, 3, 8})
            print_routines(fmt::format("{}, {}", device.name, smoothing_ms), device, smoothing_ms);

    fmt::print(
        "\n| Device | Flutter at 1x, % | At 0.25x | Overshoot at a dead stop, ms | Scribble error, ms | Drift, ms |\n"
        "|---|---|---|---|---|---|\n");
    for (const Device& device : devices()) print_drags(device);
}

void live_hand_figures() {
    constexpr double seconds = 10;
    LiveHand live(GROOVELIGHT_PROGRAM, 256);
    const auto print_row = [](const std::string& name, const auto& play) {
        std::vector<Fidelity> results;
        for (unsigned seed = 1; seed <= hand_seeds; ++seed) {
            const HandPath hand = routine(seconds, seed);
            results.push_back(fidelity(hand, play(hand)));
        }
        print_fidelity(name, results);
    };
    fmt::print("| Live {}", fidelity_heading);
    for (const int hz : {125, 1000})
        print_row(fmt::format("{} Hz pointer", hz), [&](const HandPath& hand) { return live.drag(hand, seconds, hz); });
    print_row("720-tick wheel on JACK", [&](const HandPath& hand) { return live.turn_wheel(hand, seconds); });
}

}  // namespace groovelight::testing
