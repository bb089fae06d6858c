#include "analysis/track_loading.hpp"
#include "app/commands.hpp"
#include "app/notice_board.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace groovelight {
namespace {

/// The audio files in a folder and those below it, in order. Hidden files, such as macOS's "._" ones, are left out.
std::vector<Path> tracks_in(const Path& folder) {
    const auto endings = split_words(".wav .wave .w64 .aif .aiff .aifc .flac .mp3 .m4a .mp4 .aac .caf .ogg .oga .opus");
    std::vector<Path> tracks;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(
             folder, std::filesystem::directory_options::skip_permission_denied)) {
        const bool is_audio =
            std::count(endings.begin(), endings.end(), lower_case(utf8_of(entry.path().extension()))) > 0;
        if (is_audio && !entry.is_directory() && !utf8_of(entry.path().filename()).starts_with('.'))
            tracks.push_back(entry.path());
    }
    if (tracks.empty()) throw Error(shown(folder) + ": has no audio files in it");
    std::sort(tracks.begin(), tracks.end());
    return tracks;
}

std::string describe_track(const Path& path, const LoadedTrack& loaded, bool as_json) {
    const Track& track = *loaded.track;
    const std::vector<double>& onsets_s = track.analysis()->onsets_s;
    if (!as_json)
        return fmt::format("{}: {}, {} Hz, {} channels, {} onsets{}", shown(path), format_clock(track.duration_s()),
                           loaded.format.sample_rate_hz, loaded.format.channels, onsets_s.size(),
                           loaded.cached ? " (cached)" : "");
    const nlohmann::ordered_json json{{"path", utf8_of(path)},
                                      {"hash", loaded.hash},
                                      {"cached", loaded.cached},
                                      {"duration", track.duration_s()},
                                      {"sample_rate", loaded.format.sample_rate_hz},
                                      {"channels", loaded.format.channels},
                                      {"title", track.info().title},
                                      {"artist", track.info().artist},
                                      {"onsets", onsets_s}};
    return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace

int analyze_command(const AnalyzeOptions& options) {
    const AnalysisCache cache;
    const LoadListener listener{.warning = [](const std::string& words) { print_notice(Severity::problem, words); }};
    int status = 0;
    const auto attempt = [&](const auto& work) {
        try {
            work();
        } catch (const std::runtime_error& error) {
            print_notice(Severity::problem, printable(error.what()));
            status = 1;
        }
    };
    for (const Path& named : options.paths) {
        std::vector<Path> tracks;
        std::error_code ignored;
        attempt(
            [&] { tracks = std::filesystem::is_directory(named, ignored) ? tracks_in(named) : std::vector{named}; });
        for (const Path& path : tracks)
            attempt([&] {
                fmt::print("{}\n", describe_track(path, load_track(path, options.no_cache ? nullptr : &cache, listener),
                                                  options.json));
            });
    }
    return status;
}

}  // namespace groovelight
