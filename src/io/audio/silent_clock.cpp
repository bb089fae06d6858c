#include "io/audio/silent_clock.hpp"

#include <algorithm>
#include <vector>

#include "core/platform/threads.hpp"

namespace groovelight {

std::jthread start_silent_clock(AudioSource& source, double sample_rate_hz, int block_frames) {
    using Clock = std::chrono::steady_clock;
    // After a suspend it makes up no more than this, so that it does not race.
    static constexpr std::chrono::milliseconds longest_catch_up{250};
    const auto frames = static_cast<std::size_t>(block_frames);
    const auto period =
        std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(block_frames / sample_rate_hz));
    std::vector<float> buffer(2 * frames);
    return std::jthread([&source, frames, period, discarded = std::move(buffer)](const std::stop_token& stop) mutable {
        name_this_thread("silent clock");
        for (auto due = Clock::now(); !stop.stop_requested(); due += period) {
            due = std::max(due, Clock::now() - longest_catch_up);
            std::this_thread::sleep_until(due);
            source.fill({.out = discarded.data(), .frames = frames, .out_channels = 2});
        }
    });
}

}  // namespace groovelight
