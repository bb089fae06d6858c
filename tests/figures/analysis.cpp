#include <fmt/format.h>
#include <sys/resource.h>

#include "figures/figures.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

#include <limits>
#include <random>
#include <stdexcept>

namespace groovelight::testing {
namespace {

double children_processor_s() {
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    const auto seconds = [](timeval time) {
        return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
    };
    return seconds(usage.ru_utime) + seconds(usage.ru_stime);
}

/// Returns the least processor time of three runs.
double processor_s_of(const std::vector<std::string>& command) {
    double least_s = std::numeric_limits<double>::infinity();
    for (int run = 0; run < 3; ++run) {
        const double before_s = children_processor_s();
        if (Process(command, "timed").wait(300) != 0) throw std::runtime_error(command[0] + " failed");
        least_s = std::min(least_s, children_processor_s() - before_s);
    }
    return least_s;
}

/// Writes twenty minutes of hits over hiss, in 16 bits.
void write_long_track(const std::string& name) {
    std::vector<double> times_s(240);
    for (std::size_t n = 0; n < times_s.size(); ++n) times_s[n] = static_cast<double>(n) / 4;
    Sound minute = hits(times_s, 60);
    std::minstd_rand random(1);
    std::uniform_real_distribution<float> hiss(-0.05F, 0.05F);
    for (StereoFrame& frame : minute) frame = frame + StereoFrame{hiss(random), hiss(random)};
    write_wav("minute.wav", minute);
    Process({"ffmpeg", "-v", "error", "-stream_loop", "19", "-i", "minute.wav", name}, "joining").wait(300);
}

}  // namespace

void analysis_figures() {
    write_long_track("long.wav");
    const double ours_s = processor_s_of({GROOVELIGHT_PROGRAM, "analyze", "--no-cache", "long.wav"});
    const double aubio_s =
        processor_s_of({"aubioonset", "-O", "specflux", "long.wav"}) + processor_s_of({"aubiotrack", "long.wav"});
    fmt::print("| 20 minutes of WAV | `groovelight analyze` | `aubioonset` plus `aubiotrack` |\n|---|---|---|\n");
    fmt::print("| Processor time | {:.2f} s ({:.1f}× as fast) | {:.2f} s |\n", ours_s, aubio_s / ours_s, aubio_s);
}

}  // namespace groovelight::testing
