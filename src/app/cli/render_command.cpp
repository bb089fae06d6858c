#include "app/cli/commands.hpp"
#include "app/cli/rendering.hpp"
#include "core/base/error.hpp"

#include <fmt/format.h>

#include <set>
#include <utility>

namespace groovelight {
namespace {

/// A slip of the hand on the command line must not cost the DJ a track.
void protect_inputs(const RenderOptions& options, const Performance& performance) {
    std::set<Path> inputs{options.performance, options.input};
    inputs.insert(performance.tracks.begin(), performance.tracks.end());
    std::set<Path> outputs{options.output, options.trace, options.video};
    for (const auto& [time_s, path] : options.frames) outputs.insert(path);
    std::error_code ignored;
    for (const Path& output : outputs)
        for (const Path& input : inputs)
            if (std::filesystem::equivalent(input, output, ignored))
                throw Error(shown(output) + ": the performance reads this file, so it is not overwritten");
}

/// Adds the tracks of the settings as loads, ahead of the performance's own.
void add_start_tracks(Performance& performance, const Settings& settings) {
    if (!settings.wavetable.empty())
        performance.open_with({.id = {Control::wavetable_load}, .track = settings.wavetable});
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        if (!settings.tracks[deck].empty())
            performance.open_with({.id = {Control::load, deck}, .track = settings.tracks[deck]});
}

}  // namespace

int render_command(const Settings& settings, const RenderOptions& options) {
    if (options.output.empty() && options.video.empty()) throw UsageError("render needs -o OUT.wav, or --video");
    if (!is_off(options.predict_ms) && options.trace.empty()) throw UsageError("--predict needs --trace FILE.csv");
    Performance performance = read_performance(options.performance, settings.techniques);
    if (!performance.end_s)
        throw Error(shown(options.performance) + ": needs a last line such as \"10 end\", to say how long it is");
    const double end_s = *performance.end_s;
    if (!options.frames.empty() && options.frames.rbegin()->first > end_s)
        throw Error(fmt::format("{}: ends at {} s, before the frame at {} s", shown(options.performance), end_s,
                                options.frames.rbegin()->first));
    add_start_tracks(performance, settings);
    protect_inputs(options, performance);
    return Rendering(settings, options, std::move(performance), end_s).run() ? 0 : 1;
}

}  // namespace groovelight
