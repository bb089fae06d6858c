#include "figures/figures.hpp"
#include "support/vinyl.hpp"

#include <fmt/format.h>

namespace groovelight::testing {

void timecode_figures() {
    double strokes_s = 0;
    const HandPath uneven = strokes(150, 1, strokes_s);
    const SignalPath shaken{.noise_db = -55, .rumble_db = 3};
    const SignalPath overdriven{.level = 0.7, .noise_db = -55, .rumble_db = 3};
    const std::vector<std::pair<const char*, Spin>> spins{
        {"Steady play", {playing(1), 5}},
        {"4 Hz scratch to 3x", {handled(baby(4, 3), 4), 5}},
        {"8 Hz scratch to 6x", {handled(baby(8, 6), 4), 5}},
        {"150 uneven strokes", {handled(uneven, strokes_s), strokes_s + 1}},
        {"Drag at 0.02x", {handled(drag(0.02), 9), 5}},
        {"Held still, with hum", {handled(drag(0), 9), 10, {.noise_db = -40, .hum_db = -40, .rumble_db = -30}}},
        {"10 dB signal to noise", {playing(1), 5, {.noise_db = -10}}},
        {"Hum at -10 dB", {playing(1), 5, {.noise_db = -55, .hum_db = -10}}},
        {"Worn record", {playing(1), 5, worn_vinyl}},
        {"Drag at 0.05x, worn record", {handled(drag(0.05), 9), 5, worn_vinyl}},
        {"Scratch under rumble at +3 dB", {handled(baby(4, 3), 4), 5, shaken}},
        {"The same, clipping", {handled(baby(4, 3), 4), 5, overdriven}}};
    fmt::print("| Signal | Right position | Wrong | Speed error, RMS | Locked after, ms |\n|---|---|---|---|---|\n");
    for (const auto& [name, spin] : spins) {
        const Reading reading = decode(spin, 1.1);
        fmt::print("| {} | {:.1f} % | {:.1f} % | {:.5f} | {:.0f} |\n", name, reading.right_percent,
                   reading.wrong_percent, reading.speed_error, 1000 * reading.first_right_s);
    }

    const auto cost_ns = [](const Spin& spin) {
        const Sound sound = spin.sound();
        std::vector<double> times_ns;
        for (int run = 0; run < 9; ++run) {
            TimecodeDecoder decoder(spin.rate_hz);
            const double start_s = wall_clock_s();
            for (const StereoFrame frame : sound) decoder.push(frame);
            times_ns.push_back(1e9 * (wall_clock_s() - start_s) / static_cast<double>(sound.size()));
        }
        return percentile(times_ns, 50);
    };
    const double start_s = wall_clock_s();
    const std::vector<Code> codes(timecode_formats.begin(), timecode_formats.end());
    const double tables_ms = 1000 * (wall_clock_s() - start_s);
    fmt::print(
        "\n| Steady play | 8 Hz scratch | The same on Traktor | All nine tables |\n|---|---|---|---|\n| {:.0f} ns | "
        "{:.0f} ns | {:.0f} ns | {:.0f} ms |\n",
        cost_ns(spins[0].second), cost_ns(spins[2].second), cost_ns({handled(baby(8, 6), 4), 5, good_vinyl, 3}),
        tables_ms);
}

}  // namespace groovelight::testing
