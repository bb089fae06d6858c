#include "figures/figures.hpp"
#include "support/projector_error.hpp"
#include "support/routine.hpp"
#include "support/vinyl.hpp"

#include <fmt/format.h>

namespace groovelight::testing {
namespace {

void print_glue(const std::string& name, const Movement& movement, std::size_t delay_ms) {
    const auto [predicted, line, unpredicted] = glue(movement, delay_ms);
    const auto columns = [](const GlueError& error) {
        return fmt::format("{:.2f} ({:.1f}) | {:.1f} ({:.1f})", error.rms_degrees, error.worst_degrees,
                           error.overshoot_degrees, error.worst_overshoot_degrees);
    };
    fmt::print("| {} | {} | {} | {:.2f} | {} | {:.1f} |\n", name, delay_ms, columns(predicted),
               predicted.tremble_degrees, columns(line), unpredicted.rms_degrees);
}

}  // namespace

void projector_figures() {
    constexpr double seconds = 60;
    constexpr unsigned seed = 1;
    fmt::print(
        "| Motion | Delay, ms | Error | Overshoot | Tremble | A straight line's error | Its overshoot | Unpredicted |\n"
        "|---|---|---|---|---|---|---|---|\n");
    const HandPath hand = routine(seconds, seed);
    for (const std::size_t delay_ms : {30U, 50U}) {
        print_glue("Routine, timecode", moved_by_timecode(handled(hand, seconds), seconds), delay_ms);
        for (const Device& device : {devices()[2], devices()[0]})
            print_glue("Routine, " + device.name, moved_by(device, hand, seconds, seed), delay_ms);
    }
    print_glue("Steady play, timecode", moved_by_timecode(playing_with_wow(1), 10), 50);
    print_glue("Steady drag, 125 Hz mouse", moved_by(devices()[0], drag(0.97), 10, seed), 50);
    print_glue("Motor, starting and braking", {"0 a.load tone; 1 a.play 1; 2.5 a.play 0; 4 end"}, 50);
    print_glue("Played `baby`", {"0 a.load tone; 0 scratch.repeats 32; 0 a.scratch baby; 10 end"}, 50);
}

}  // namespace groovelight::testing
