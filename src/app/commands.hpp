#pragma once

#include "app/settings.hpp"
#include "view/layout.hpp"

// Each command returns its exit status, or throws Error.
namespace groovelight {

struct PlayOptions {
    std::vector<Path> tracks;
    Path performance;
    Path stats;
    View view = View::window;
    std::optional<PixelSize> size;
};
int play_command(Settings settings, const PlayOptions& options);

struct RenderOptions {
    Path performance;
    Path output;
    Path trace;
    int sample_rate_hz = 48'000;
    int block_frames = 128;
    int channels = 2;
    std::multimap<double, Path> frames;  // by time
    View view = View::window;
    std::optional<PixelSize> size;
};
int render_command(const Settings& settings, const RenderOptions& options);

struct AnalyzeOptions {
    std::vector<Path> paths;
    bool json = false;
    bool no_cache = false;
};
int analyze_command(const AnalyzeOptions& options);

int devices_command();
int controls_command();

/// The whole command line, as UTF-8 and without the program's name. Never throws.
int run_command_line(std::vector<std::string> arguments);

}  // namespace groovelight
