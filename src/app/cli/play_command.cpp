#include "app/cli/commands.hpp"
#include "app/session/session.hpp"
#include "core/platform/own_process.hpp"
#include "core/platform/signals.hpp"
#include "view/window/desktop.hpp"

#include <nlohmann/json.hpp>

#include <cstdlib>
#include <utility>
#include <vector>

namespace groovelight {
namespace {

/// Quitting waits this long for what is being read or written, and then leaves it.
constexpr double quitting_patience_s = 0.5;

/// A performance's opening tracks outrank the command line's, which outrank the settings'. `named` holds the
/// command line's, and like the settings loses those that are outranked.
void choose_tracks(Settings& settings, std::vector<Path>& named, const Performance& performance) {
    for (std::size_t deck = 0; deck < named.size(); ++deck) settings.tracks[deck].clear();
    named.resize(deck_count);
    for (const PerformanceEvent& event : performance.events) {
        if (event.id.control != Control::load || event.time_s != 0) continue;
        settings.tracks[event.id.index].clear();
        named[event.id.index].clear();
    }
}

Host host_of(Session& session, const Techniques& techniques) {
    return {.scene = [&](double shown_s, View view) { return session.scene(shown_s, view); },
            .snapshot = [&] { return session.snapshot(); },
            .send = [&](const Action& action) { session.send(action); },
            .load = [&](std::optional<ControlId> target, const Path& path) { session.drop(target, path); },
            .notify = [&](Severity severity, const std::string& text) { session.notify(severity, text); },
            .finished = [&] { return session.finished(); },
            .techniques = techniques,
            .keys = session.keys(),
            .display_name = [&] { return session.displays().name(); },
            .list_displays = [&](const Displays& displays) { session.displays().set_connected(displays); },
            .write = [&](ControlId field, const std::string& text) { session.write(field, text); }};
}

std::string format_stats(const CallbackStats& stats, std::uint64_t frames_drawn) {
    const nlohmann::ordered_json json{{"callbacks", stats.callbacks},    {"xruns", stats.xruns},
                                      {"block_us", stats.block_us},      {"callback_us_p50", stats.p50_us},
                                      {"callback_us_p99", stats.p99_us}, {"callback_us_max", stats.max_us},
                                      {"frames_drawn", frames_drawn}};
    return json.dump(2) + "\n";
}

}  // namespace

int play_command(Settings settings, const PlayOptions& options) {
    Performance performance =
        options.performance.empty() ? Performance{} : read_performance(options.performance, settings.techniques);
    std::vector<Path> named_tracks = options.tracks;
    choose_tracks(settings, named_tracks, performance);
    settings.scan_program = own_program_path();
    ignore_broken_pipes();
    const SdlVideo video;
    Session session(settings, std::move(performance));
    if (options.performance.empty()) {
        session.remember_tracks();
        session.keep_samples();
    }
    if (options.performance.empty() && options.tracks.empty())
        session.open_last_tracks({settings.tracks[0].empty(), settings.tracks[1].empty()});
    // A folder that is named here counts as one that is dropped on the window.
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        if (!named_tracks[deck].empty()) session.load(deck, named_tracks[deck]);
    session.begin_loading();
    std::uint64_t frames_drawn = 0;
    {
        Desktop desktop(options.view, options.size, host_of(session, settings.techniques));
        session.start();
        desktop.run();
        frames_drawn = desktop.frames_drawn();
    }
    const bool stopped = session.stop(quitting_patience_s);
    if (!options.stats.empty()) write_file(options.stats, format_stats(session.audio_status().callback, frames_drawn));
    // A driver or a drive hangs, and destroying the session would wait for it.
    if (!stopped) std::_Exit(0);
    return 0;
}

}  // namespace groovelight
