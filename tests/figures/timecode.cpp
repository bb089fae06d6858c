#include "figures/figures.hpp"
#include "support/vinyl.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

namespace groovelight::testing {
namespace {

/// Each row is the median over several hands and noises, with the worst in brackets.
void rough_vinyl_figures() {
    constexpr unsigned first_seed = 101;
    constexpr unsigned seed_count = 9;
    struct Row {
        const char* name;
        SignalPath path;
        std::function<HandPath(unsigned)> gesture;
    };
    const auto scratching = [](double stroke_s, double peak_speed) {
        return [=](unsigned seed) { return strokes_and_stops(8, stroke_s, peak_speed, seed); };
    };
    const auto dragging = [](double speed) {
        return [=](unsigned seed) { return drag(seed % 2 == 0 ? speed : -speed); };
    };
    const std::vector<Row> rows{{"Lopsided, slow strokes to 1x", lopsided_vinyl, scratching(0.6, 1)},
                                {"Lopsided, strokes to 2.5x", lopsided_vinyl, scratching(0.25, 2.5)},
                                {"Lopsided, fast strokes to 4x", lopsided_vinyl, scratching(0.12, 4)},
                                {"Lopsided, drag at 0.1x", lopsided_vinyl, dragging(0.1)},
                                {"Lopsided, drag at 0.04x", lopsided_vinyl, dragging(0.04)},
                                {"Worn, strokes to 2.5x", worn_vinyl, scratching(0.25, 2.5)},
                                {"Worn, drag at 0.05x", worn_vinyl, dragging(0.05)},
                                {"Worn, drag at 0.02x", worn_vinyl, dragging(0.02)},
                                {"Worn, drag at 0.01x", worn_vinyl, dragging(0.01)}};
    fmt::print("\n| Signal | Right position | Wrong | Fast speeds misread |\n|---|---|---|---|\n");
    for (const Row& row : rows) {
        std::vector<double> right;
        std::vector<double> wrong;
        std::vector<double> misread;
        for (unsigned seed = first_seed; seed < first_seed + seed_count; ++seed) {
            Spin spin{handled(row.gesture(seed), 8), 9, row.path};
            spin.path.seed = seed;
            const Reading reading = decode(spin, 1.1);
            right.push_back(reading.right_percent);
            wrong.push_back(reading.wrong_percent);
            misread.push_back(reading.misread_percent);
        }
        fmt::print("| {} | {:.1f} % ({:.1f}) | {:.1f} % ({:.1f}) | {:.1f} % ({:.1f}) |\n", row.name,
                   percentile(right, 50), std::ranges::min(right), percentile(wrong, 50), std::ranges::max(wrong),
                   percentile(misread, 50), std::ranges::max(misread));
    }
}

}  // namespace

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
    rough_vinyl_figures();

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
