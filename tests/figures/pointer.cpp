#include "figures/figures.hpp"
#include "stage/screen.hpp"
#include "view/window/desktop.hpp"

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
    const SdlVideo video;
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

}  // namespace groovelight::testing
