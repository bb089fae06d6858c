#include <fmt/format.h>
#include <fstream>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "figures/figures.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

namespace groovelight::testing {
namespace {

void print_cost(const std::string& name, const std::string& arguments) {
    const ProgramCost cost = cost_of_program(arguments);
    fmt::print("| {} | {:.1f} s | {:.0f} MB |\n", name, cost.time_s, cost.peak_mb);
}

/// Two four-note chords a second.
void write_chords(const Path& path, int minutes) {
    using namespace std::string_literals;
    std::string events;
    for (int chord = 0; chord < 120 * minutes; ++chord) {
        for (const int step : {0, 4, 7, 12}) events += {'\0', '\x90', static_cast<char>(48 + chord % 12 + step), 100};
        for (const int step : {0, 4, 7, 12})
            events += {step == 0 ? '\1' : '\0', '\x80', static_cast<char>(48 + chord % 12 + step), '\0'};
    }
    std::string bytes = "MThd\0\0\0\6\0\0\0\1\0\1MTrk"s;
    for (const unsigned shift : {24U, 16U, 8U, 0U}) bytes += static_cast<char>(events.size() >> shift & 0xFFU);
    write_file(path, bytes + events);
}

}  // namespace

ProgramCost cost_of_program(const std::string& arguments) {
    const double start_s = wall_clock_s();
    std::vector<std::string> command = split_words(arguments);
    command.insert(command.begin(), GROOVELIGHT_PROGRAM);
    Process program(command, "program");
    double peak_mb = 0;
    // The first look waits, since until it starts the program is a copy of this one.
    while (program.wait(0.02) < 0) peak_mb = std::max(peak_mb, program.resident_megabytes());
    if (program.wait() != 0) throw Error(arguments + " failed: " + program.err());
    return {.time_s = wall_clock_s() - start_s, .peak_mb = peak_mb};
}

void scale_figures() {
    fmt::print("| Job | Time | Peak memory |\n|---|---|---|\n");
    write_wav("bar.wav", hits({0, 0.5, 1, 1.5}, 2));
    Process(split_words("ffmpeg -v error -stream_loop 29 -i bar.wav minute.mp3"), "encoding").wait();
    for (const int minutes : {6, 60, 240}) {
        Process(split_words(fmt::format("ffmpeg -y -stream_loop {} -i minute.mp3 -c copy long.mp3", minutes - 1)),
                "joining")
            .wait();
        print_cost(fmt::format("`analyze` an MP3 of {} minutes", minutes), "analyze long.mp3");
    }
    for (const int minutes : {5, 50}) {
        write_chords("song.mid", minutes);
        print_cost(fmt::format("`cut` {} minutes of piano chords", minutes), "cut song.mid -o /dev/null");
    }
    for (const int minutes : {3, 30}) {
        std::ofstream take("take.txt");
        take << "0 a.load demo:scratch\n0 a.touch 1\n";
        for (int n = 0; n < minutes * 60 * 125; ++n)
            take << fmt::format("{:.3f} a.hand {:.2f}\n", n / 125.0, 40 - 40 * std::cos(n / 6.0));
        take << minutes * 60 << " end\n" << std::flush;
        print_cost(fmt::format("`render` {} minutes of scratching", minutes), "render take.txt -o /dev/null");
    }
}

}  // namespace groovelight::testing
