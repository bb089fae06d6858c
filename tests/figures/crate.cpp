#include <fmt/format.h>

#include "figures/figures.hpp"
#include "library/crate/crate.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

namespace groovelight::testing {

void crate_figures() {
    constexpr std::size_t count = 50'000;
    write_wav("track.wav", tone(440, 0.1));
    for (std::size_t n = 0; n < count; ++n) {
        const Path path = fmt::format("music/Album {}/Song {}.wav", n / 12, n * 7919 % count);
        std::filesystem::create_directories(path.parent_path());
        std::filesystem::create_hard_link("track.wav", path);
    }
    Crate crate;
    const auto scan_s = [&] {
        const double start_s = wall_clock_s();
        const Scanner scanner(
            {"music"}, OnsetMethod::logflux, [&](SortedTracks sorted) { crate.set_tracks(std::move(sorted)); },
            [](Severity, const std::string&) {});
        eventually([&] { return scanner.status().empty(); }, 600);
        return wall_clock_s() - start_s;
    };
    const double first_s = scan_s();
    const double again_s = scan_s();
    double slowest_s = 0;
    for (const char32_t character : std::u32string_view(U"song 12\b\b\b\b\b\b\b")) {
        const double start_s = wall_clock_s();
        if (character == U'\b') crate.erase();
        else crate.type(character);
        slowest_s = std::max(slowest_s, wall_clock_s() - start_s);
    }
    fmt::print(
        "| Tracks | First scan | Next start | Slowest keystroke |\n|---|---|---|---|\n| {} | {:.1f} s | {:.1f} s | "
        "{:.0f} ms |\n",
        crate.view().track_count, first_s, again_s, 1000 * slowest_s);
}

}  // namespace groovelight::testing
