#pragma once

#include "app/settings/settings.hpp"
#include "synth/patch.hpp"
#include "timecode/generator.hpp"
#include "view/panel/layout.hpp"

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
    double predict_ms = off;
    Path input;
    int sample_rate_hz = 48'000;
    int block_frames = 128;
    int channels = 2;
    std::multimap<double, Path> frames;  // They are keyed by their time.
    Path video;
    int frames_per_s = 60;
    std::optional<View> view;
    std::optional<PixelSize> size;
};
int render_command(const Settings& settings, const RenderOptions& options);

struct AnalyzeOptions {
    std::vector<Path> paths;
    bool json = false;
    bool no_cache = false;
    std::optional<OnsetMethod> method;
    Path labels;  // This is the folder that label files are written to.
};
int analyze_command(const Settings& settings, const AnalyzeOptions& options);

struct LibraryOptions {
    std::vector<Path> paths;
    bool json = false;
};
int library_command(const Settings& settings, const LibraryOptions& options);

struct CutOptions {
    Path song;
    Path output;
    std::string notes;
    double note_s = 0.45;
    std::optional<Instrument> instrument;
    std::vector<std::string> parts;  // Each is written N=INSTRUMENT[,VOLUME].
    bool list = false;
};
int cut_command(const Settings& settings, const CutOptions& options);

struct DecodeOptions {
    Path input;
    std::optional<std::size_t> format;
    int block_frames = 64;
    bool phono = false;
};
int decode_command(const DecodeOptions& options);

struct GenerateOptions {
    Path output;
    std::size_t format = 0;
    int sample_rate_hz = 48'000;
    double seconds = 60;
    double start_s = 0;
    double speed = 1;
    double scratch_hz = 0;
    SignalPath path;
};
int generate_command(const GenerateOptions& options);

int devices_command(const Settings& settings);
int controls_command(const Settings& settings, bool grouped);
int keys_command(const Settings& settings);

/// Runs the whole command line, given as UTF-8 and without the program's name. It never throws.
int run_command_line(std::vector<std::string> arguments);

}  // namespace groovelight
