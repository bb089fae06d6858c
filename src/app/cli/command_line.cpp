#include "app/cli/commands.hpp"
#include "app/session/notice_board.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/platform/heap.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <CLI/CLI.hpp>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdio>
#include <functional>
#include <iterator>
#include <new>
#include <optional>
#include <system_error>
#include <type_traits>
#include <utility>

namespace groovelight {
namespace {

using Words = std::vector<std::string>;

/// The program exits with these when the work fails, and when the command line is wrong.
constexpr int failure_status = 1;
constexpr int usage_status = 2;

/// A numeric option takes anything from `low` to `high`.
struct OptionRange {
    int low;
    int high;
};

/// These ranges are shared by several options. The range of any other option is written beside its help.
constexpr OptionRange picture_side_range_px{.low = 16, .high = 8192};
constexpr OptionRange sample_rate_range_hz{.low = 22'050, .high = 192'000};
constexpr OptionRange block_range_frames{.low = 1, .high = 65'536};
constexpr OptionRange signal_time_range_s{.low = 0, .high = 3600};
constexpr OptionRange fault_range_db{.low = -300, .high = 20};

void add_path(CLI::App& app, const std::string& name, Path& path, const std::string& help, bool required = false) {
    app.add_option_function<std::string>(
           name, [&path](const std::string& text) { path = path_from_utf8(text); }, help)
        ->type_name("FILE")
        ->required(required);
}

CLI::Option* add_paths(CLI::App& app, const std::string& name, std::vector<Path>& paths, const std::string& help) {
    const auto take = [&paths](const Words& texts) {
        std::transform(texts.begin(), texts.end(), std::back_inserter(paths), path_from_utf8);
    };
    return app.add_option_function<Words>(name, take, help)->type_name("FILE");
}

PixelSize parse_size(const std::string& text) {
    constexpr OptionRange range = picture_side_range_px;
    const std::size_t by = lower_case(text).find('x');
    const auto side = [&](const std::string& part) {
        const double pixels = parse_number(part).value_or(0);
        if (by != std::string::npos && pixels >= range.low && pixels <= range.high && pixels == std::round(pixels))
            return static_cast<int>(pixels);
        throw UsageError(fmt::format("--size takes WIDTHxHEIGHT, each from {} to {}, not {}", range.low, range.high,
                                     in_quotes(text)));
    };
    return {.width = side(text.substr(0, by)), .height = side(text.substr(by + 1))};
}

/// Adds an option that sets `number`. The help shows its present value as the default, unless that is `off`.
template <typename Number>
void add_number(CLI::App& app, const std::string& name, Number& number, OptionRange range, const std::string& help) {
    const auto take = [&number, name, range](const std::string& text) {
        const auto value = parse_number(text);
        const auto fits_type = [](double exact) { return static_cast<double>(static_cast<Number>(exact)) == exact; };
        if (!value || *value < range.low || *value > range.high || !fits_type(*value))
            throw UsageError(fmt::format("{} takes {} from {} to {}, not {}", name,
                                         std::is_integral_v<Number> ? "a whole number" : "a number", range.low,
                                         range.high, in_quotes(text)));
        number = static_cast<Number>(*value);
    };
    const std::string initial = is_off(static_cast<double>(number)) ? "" : fmt::format("{}", number);
    app.add_option_function<std::string>(name, take, help)->type_name("N")->default_str(initial);
}

/// Returns which of `words` an option was given. Throws UsageError if it is none of them.
std::size_t index_among(std::string_view words, const std::string& option, const std::string& text) {
    const Words names = split_words(words);
    const auto found = std::find(names.begin(), names.end(), lower_case(text));
    if (found == names.end())
        throw UsageError(fmt::format("{} takes {}, not {}", option, fmt::join(names, ", "), in_quotes(text)));
    return static_cast<std::size_t>(found - names.begin());
}

/// Adds an option that takes one of `words`. `choice` is an enum, or an optional one, in the order of the words.
template <typename Choice>
void add_choice(CLI::App& app, const std::string& name, std::string_view words, Choice& choice,
                const std::string& help) {
    const auto take = [&choice, name, words](const std::string& text) {
        const std::size_t index = index_among(words, name, text);
        if constexpr (std::is_enum_v<Choice>) choice = static_cast<Choice>(index);
        else choice = static_cast<typename Choice::value_type>(index);
    };
    app.add_option_function<std::string>(name, take, help)->type_name("NAME");
}

/// Adds `--format`, which gives `take` the index of a timecode format, or nothing for "auto".
CLI::Option* add_format(CLI::App& app, const std::function<void(std::optional<std::size_t>)>& take) {
    const auto parse = [take](const std::string& text) {
        const std::size_t choice = index_among(spec_of(Control::timecode).choices, "--format", text);
        take(choice > 0 ? std::optional(choice - 1) : std::nullopt);
    };
    return app.add_option_function<std::string>("--format", parse, describe_values(spec_of(Control::timecode)))
        ->type_name("NAME");
}

template <typename Choice> void add_picture_options(CLI::App& app, Choice& view, std::optional<PixelSize>& size) {
    add_choice(app, "--view", view_names, view, "window, projector, or a or b for one disc alone");
    app.add_option_function<std::string>(
           "--size", [&size](const std::string& text) { size = parse_size(text); }, "Size of the picture")
        ->type_name("WxH");
}

void add_frame(RenderOptions& options, const std::string& text) {
    const std::size_t equals = text.find('=');
    const double time_s = parse_number(text.substr(0, equals)).value_or(-1);
    if (equals == std::string::npos || equals + 1 == text.size() || time_s < 0)
        throw UsageError(fmt::format("--frame takes SECONDS=OUT.png, not {}", in_quotes(text)));
    options.frames.emplace(time_s, path_from_utf8(text.substr(equals + 1)));
}

/// Parses the arguments, and then runs whichever command was named. Only the main thread may call it.
class CommandLine {
public:
    CommandLine() {
        app_.set_version_flag("--version", "groovelight " GROOVELIGHT_VERSION);
        app_.require_subcommand(0, 1);
        app_.footer("With no files, the last tracks or two demo records are loaded. In the window, ? shows the keys.");
        add_play();
        add_render();
        add_analyze();
        add_library();
        add_cut();
        add_timecode();
        add_listings();
    }

    int run(Words arguments) {
        try {
            // CLI11 takes the arguments from the back.
            std::reverse(arguments.begin(), arguments.end());
            app_.parse(arguments);
        } catch (const CLI::Success& request) {
            return app_.exit(request);
        } catch (const CLI::ParseError& error) {
            throw UsageError(printable(error.what()));
        }
        if (play_.tracks.size() > (chosen_ ? 0 : deck_count))
            throw UsageError(
                fmt::format("{} was not expected; there are two decks", in_quotes(utf8_of(play_.tracks.back()))));
        Settings settings = read_settings(source_);
        // A slip in the settings stops any other command, but it must not stop a gig.
        if (!chosen_) return play_command(std::move(settings), play_);
        for (const std::string& problem : settings.problems) print_notice(Severity::problem, problem);
        return settings.problems.empty() ? chosen_(settings) : failure_status;
    }

private:
    using Command = std::function<int(const Settings&)>;

    void add_settings_options(CLI::App& app) {
        add_path(app, "--config", source_.file, "Read settings from this file");
        const auto take = [this](const Words& texts) {
            source_.overrides.insert(source_.overrides.end(), texts.begin(), texts.end());
        };
        app.add_option_function<Words>("--set", take, "Change one setting; may be repeated")
            ->type_name("KEY=VALUE")
            ->allow_extra_args(false);
    }

    /// Adds a subcommand that does `work`, and returns it so that it can be given options of its own.
    CLI::App& add_command(CLI::App& parent, const std::string& name, const std::string& help, Command work) {
        CLI::App& app = *parent.add_subcommand(name, help)->footer("");
        app.callback([this, work = std::move(work)] { chosen_ = work; });
        add_settings_options(app);
        return app;
    }

    /// Adds the options for playing live, which is what happens when no command is named.
    void add_play() {
        add_paths(app_, "tracks", play_.tracks, "For decks a and b");
        add_path(app_, "--perform", play_.performance, "Play a performance file live");
        add_path(app_, "--stats", play_.stats, "On exit, write callback times and frames drawn as JSON");
        add_picture_options(app_, play_.view, play_.size);
        add_settings_options(app_);
    }

    void add_render() {
        CLI::App& app = add_command(app_, "render", "Play a performance file into a WAV file",
                                    [this](const Settings& settings) { return render_command(settings, render_); });
        add_path(app, "performance", render_.performance, "Lines of SECONDS CONTROL [VALUE]", true);
        add_path(app, "-o,--output", render_.output, "32-bit float WAV");
        add_path(app, "--video", render_.video, "Film the disc, with its sound, as MP4, MOV or MKV");
        add_number(app, "--fps", render_.frames_per_s, {.low = 10, .high = 240}, "The film's frames a second");
        add_path(app, "--trace", render_.trace, "Write each deck's position, speed and gain as CSV, every millisecond");
        add_number(app, "--predict", render_.predict_ms, {.low = 0, .high = 250},
                   "Also trace what the projector would draw for light that lands this many ms later");
        add_path(app, "--input", render_.input, "Stands in for the sound card's inputs");
        add_number(app, "--rate", render_.sample_rate_hz, sample_rate_range_hz, "Sample rate");
        add_number(app, "--block", render_.block_frames, block_range_frames, "Frames in a block");
        app.add_option("--channels", render_.channels, "4 adds outputs 3-4")
            ->check(CLI::IsMember({2, 4}))
            ->capture_default_str();
        const auto take = [this](const Words& texts) {
            for (const std::string& text : texts) add_frame(render_, text);
        };
        app.add_option_function<Words>("--frame", take, "Draw that moment; may be repeated")
            ->type_name("SECONDS=OUT.png")
            ->allow_extra_args(false);
        add_picture_options(app, render_.view, render_.size);
    }

    void add_analyze() {
        CLI::App& app = add_command(app_, "analyze", "Find the onsets, beats and key of tracks, and cache them",
                                    [this](const Settings& settings) { return analyze_command(settings, analyze_); });
        add_paths(app, "paths", analyze_.paths, "Tracks, folders, playlists or other programs' libraries")->required();
        app.add_flag("--json", analyze_.json, "Print one JSON object a line");
        app.add_flag("--no-cache", analyze_.no_cache, "Neither read nor write the cache");
        add_choice(app, "--onset-method", onset_method_names, analyze_.method, onset_method_names);
        add_path(app, "--labels", analyze_.labels, "Write label files for Audacity into this folder");
    }

    void add_library() {
        CLI::App& app = add_command(app_, "library", "Read a library of Serato, rekordbox, Traktor or Mixxx",
                                    [this](const Settings& settings) { return library_command(settings, library_); });
        add_paths(app, "paths", library_.paths,
                  "A collection's file, a _Serato_ folder or a stick; with none, list those that are found");
        app.add_flag("--json", library_.json, "Print one JSON object a line for each track");
    }

    void add_cut() {
        CLI::App& app = add_command(app_, "cut", "Make a record from a MIDI file or a few notes",
                                    [this](const Settings& settings) { return cut_command(settings, cut_); });
        add_path(app, "song", cut_.song, "A MIDI file");
        add_path(app, "-o,--output", cut_.output, "32-bit float WAV");
        add_choice(app, "--instrument", spec_of(Control::keys_instrument).choices, cut_.instrument,
                   "For every part: " + describe_values(spec_of(Control::keys_instrument)));
        app.add_option("--part", cut_.parts, "Change one part; may be repeated")
            ->type_name("N=NAME[,VOLUME]")
            ->allow_extra_args(false);
        app.add_flag("--list", cut_.list, "List the song's parts");
        app.add_option("--notes", cut_.notes, "In place of a file, such as \"C4 Eb4 G4 C4+G4\"; - is a rest")
            ->type_name("NOTES");
        add_number(app, "--length", cut_.note_s, {.low = 0, .high = 60},
                   "Seconds for each of those notes; 0.45 is a quarter turn");
    }

    void add_timecode() {
        CLI::App& timecode = *app_.add_subcommand("timecode", "Read or make a control record's signal");
        timecode.footer("");
        timecode.require_subcommand(1);
        add_decode(timecode);
        add_generate(timecode);
    }

    void add_decode(CLI::App& timecode) {
        CLI::App& app = add_command(timecode, "decode", "Print a recording's speed and position as CSV",
                                    [this](const Settings&) { return decode_command(decode_); });
        add_path(app, "recording", decode_.input, "WAV, AIFF or FLAC", true);
        add_format(app, [this](std::optional<std::size_t> format) { decode_.format = format; });
        add_number(app, "--block", decode_.block_frames, block_range_frames, "Frames for each row");
        app.add_flag("--phono", decode_.phono, "It was recorded with no phono preamp");
    }

    void add_generate(CLI::App& timecode) {
        CLI::App& app = add_command(timecode, "generate", "Write a control record's signal, clean or damaged",
                                    [this](const Settings&) { return generate_command(generate_); });
        add_path(app, "-o,--output", generate_.output, "32-bit float WAV", true);
        add_format(app, [this](std::optional<std::size_t> format) {
            if (!format) throw UsageError("--format must name the record to make");
            generate_.format = *format;
        })->required();
        SignalPath& path = generate_.path;
        add_number(app, "--seconds", generate_.seconds, signal_time_range_s, "Length");
        add_number(app, "--rate", generate_.sample_rate_hz, sample_rate_range_hz, "Sample rate");
        add_number(app, "--start", generate_.start_s, signal_time_range_s, "Seconds into the record");
        add_number(app, "--speed", generate_.speed, {.low = -20, .high = 20}, "1 is 33 rpm, and 1.35 is 45");
        add_number(app, "--scratch", generate_.scratch_hz, {.low = 0, .high = 30},
                   "Swing to and fro this often a second, peaking at that speed");
        add_choice(app, "--playback", playback_names, path.playback, "preamp, cartridge (with no preamp) or digital");
        add_number(app, "--level", path.level, {.low = 0, .high = 10}, "Peak at normal speed; 1 clips");
        add_number(app, "--noise", path.noise_db, fault_range_db, "dB against the tone, as are the next three");
        add_number(app, "--hum", path.hum_db, fault_range_db, "At 50 Hz");
        add_number(app, "--rumble", path.rumble_db, fault_range_db, "From 6 to 23 Hz");
        add_number(app, "--crosstalk", path.crosstalk_db, {.low = -300, .high = 0}, "Between the channels");
        add_number(app, "--imbalance", path.imbalance_db, fault_range_db, "Gain of the left channel in dB");
        add_number(app, "--bass-cut", path.left_bass_cut_hz, {.low = 0, .high = 2000},
                   "Hz below which the left channel alone fades");
        add_number(app, "--phase-shifters", path.phase_shifters, {.low = 0, .high = 12},
                   "All-pass stages, as in an equaliser");
        add_number(app, "--clicks", path.clicks_per_s, {.low = 0, .high = 1000}, "A second");
        add_number(app, "--seed", path.seed, {.low = 0, .high = 1'000'000'000}, "For the noise");
    }

    void add_listings() {
        add_command(app_, "devices", "List sound cards, MIDI inputs and displays", devices_command);
        add_command(app_, "controls", "List every control", [this](const Settings& settings) {
            return controls_command(settings, groups_controls_);
        }).add_flag("--grouped", groups_controls_, "Put them under headings, as the manual does");
        add_command(app_, "keys", "List the keys in force, in both layouts", keys_command);
        add_command(app_, "config", "Print the settings in force", [](const Settings& settings) {
            fmt::print("{}", format_settings(settings));
            return 0;
        });
    }

    CLI::App app_{"A turntable instrument for scratch DJs.", "groovelight"};
    SettingsSource source_;
    PlayOptions play_;
    RenderOptions render_;
    AnalyzeOptions analyze_;
    LibraryOptions library_;
    CutOptions cut_;
    DecodeOptions decode_;
    GenerateOptions generate_;
    bool groups_controls_ = false;
    Command chosen_;  // It is empty if no command was named.
};

}  // namespace

int run_command_line(std::vector<std::string> arguments) {
    keep_large_blocks_off_the_heap();
    try {
        const int status = CommandLine().run(std::move(arguments));
        if (std::fflush(stdout) != 0) throw Error("cannot write the output: " + std::generic_category().message(errno));
        return status;
    } catch (const UsageError& error) {
        print_notice(Severity::problem, fmt::format("{}; see groovelight --help", error.what()));
        return usage_status;
    } catch (const std::bad_alloc&) {
        print_notice(Severity::problem, "there is not enough memory");
        return failure_status;
    } catch (const std::exception& error) {
        print_notice(Severity::problem, error.what());
        return failure_status;
    }
}

}  // namespace groovelight
