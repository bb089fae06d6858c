#include "figures/figures.hpp"
#include "stage/screen.hpp"
#include "support/projector_error.hpp"
#include "view/desktop.hpp"

#include <fmt/format.h>

namespace groovelight::testing {
namespace {

/// From sending each move to the X server until the program stamps it, in milliseconds.
std::vector<double> pointer_delays_ms(const Screen& screen, int hz, int stall_ms) {
    const std::size_t count = 3 * static_cast<std::size_t>(hz);
    std::vector<double> sent_s;
    std::vector<double> stamped_s;
    std::atomic<bool> done = false;
    const auto scene = [&](double, View) {
        return std::this_thread::sleep_for(std::chrono::milliseconds(stall_ms)), Scene{};
    };
    const auto stamp = [&](const Action& action) {
        if (action.id.control == Control::hand) stamped_s.push_back(action.time_s);
    };
    const Video video;
    Desktop desktop(View::window, PixelSize{1280, 800},
                    {scene, [] { return Snapshot{}; }, stamp, {}, {}, [&] { return done.load(); }});
    std::jthread hand([&] {
        std::this_thread::sleep_for(std::chrono::seconds(1));
        screen.move_to({100, 300});
        screen.button(true);
        auto due = std::chrono::steady_clock::now() + std::chrono::milliseconds(100);
        for (std::size_t n = 0; n < count; ++n, due += std::chrono::microseconds(1'000'000 / hz)) {
            std::this_thread::sleep_until(due);
            sent_s.push_back(wall_clock_s());
            screen.move_to({101.0 + static_cast<double>(n % 50), 300});
        }
        screen.button(false);
        std::this_thread::sleep_for(std::chrono::milliseconds(200));
        done = true;
    });
    desktop.run();
    hand.join();
    std::vector<double> delays_ms;
    for (std::size_t n = 0; n < count; ++n) delays_ms.push_back(1000 * (stamped_s.at(n) - sent_s[n]));
    return delays_ms;
}

}  // namespace

void hand_figures() {
    fmt::print(
        "| Device | Lag, ms | Shape error, ms | Scribble error, ms | Flutter at 1x | at 0.25x | Overshoot at a dead "
        "stop, ms | Drift, ms |\n|---|---|---|---|---|---|---|---|\n");
    double seconds = 0;
    const HandPath many = strokes(200, 1, seconds);
    for (const Device& device : devices()) {
        std::array<double, 6> worst{};
        for (unsigned seed = 1; seed <= 5; ++seed) {
            const Tracking scratch = tracking(device, baby(4, 3), seed);
            const Steadiness fast = steadiness(device, 0.95 + 0.02 * seed, seed);
            const std::array now{scratch.lag_ms,
                                 scratch.shape_ms,
                                 tracking(device, baby(12, 2), seed).shape_ms,
                                 fast.flutter_percent,
                                 steadiness(device, 0.235 + 0.005 * seed, seed).flutter_percent,
                                 fast.overshoot_ms};
            std::transform(now.begin(), now.end(), worst.begin(), worst.begin(),
                           [](double a, double b) { return std::max(a, b); });
        }
        fmt::print("| {} | {:.1f} | {:.1f} | {:.1f} | {:.2f} % | {:.2f} % | {:.1f} | {:.3f} |\n", device.name, worst[0],
                   worst[1], worst[2], worst[3], worst[4], worst[5],
                   1000 * std::abs(follow(reports_of(device, many, seconds + 0.1, 1), seconds + 1).back()));
    }
}

void pointer_figures() {
    const Screen screen({1280, 800});
    fmt::print("| Mouse | Frames | Median, ms | 95th percentile | 99th |\n|---|---|---|---|---|\n");
    for (const int hz : {125, 1000})
        for (const int stall_ms : {0, 100}) {
            const std::vector<double> delays_ms = pointer_delays_ms(screen, hz, stall_ms);
            fmt::print("| {} Hz | {} | {:.2f} | {:.2f} | {:.2f} |\n", hz,
                       stall_ms > 0 ? "each held up 100 ms" : "as fast as they go", percentile(delays_ms, 50),
                       percentile(delays_ms, 95), percentile(delays_ms, 99));
        }
}

void projector_figures() {
    const auto steady = [](double speed) -> HandPath {
        return
            [=](double t) { return speed * (t + 0.002 / normal_rad_per_s * std::sin(speed * t * normal_rad_per_s)); };
    };
    double seconds = 0;
    const std::vector<std::pair<const char*, HandPath>> motions{{"33 rpm", steady(1)},
                                                                {"45 rpm", steady(1.35)},
                                                                {"2 Hz scratch, 3x", baby(2, 3)},
                                                                {"4 Hz scratch, 3x", baby(4, 3)},
                                                                {"Uneven strokes, 1x to 5x", strokes(50, 1, seconds)}};
    fmt::print("| Motion | Unpredicted, RMS | Predicted, RMS | Worst | Overshoot |\n|---|---|---|---|---|\n");
    for (const auto& [name, path] : motions) {
        const GlueError error = glue_error(path, 0.05, 5e-6, true);
        fmt::print("| {} | {:.1f}° | {:.2f}° | {:.2f}° | {:.2f}° |\n", name,
                   glue_error(path, 0.05, 5e-6, false).rms_degrees, error.rms_degrees, error.worst_degrees,
                   error.overshoot_degrees);
    }
}

}  // namespace groovelight::testing
