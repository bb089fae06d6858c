#include "library/crate/scan_process.hpp"

#include "core/base/error.hpp"
#include "core/platform/heap.hpp"
#include "core/platform/own_process.hpp"
#include "core/platform/signals.hpp"
#include "core/platform/threads.hpp"
#include "media/cover.hpp"

#include <fmt/format.h>
#include <gio/gio.h>

#include <functional>
#include <iostream>

// A request is the numbers of an `Examination` and an `OnsetMethod`, and a track as the crate's index writes it. The
// answer is the track in the same form. A request for a cover has a number of its own, and is answered in base 64.
namespace groovelight {
namespace {

/// The child says this first, which tells a file that crashes it from a program that cannot run at all.
constexpr std::string_view greeting = "ready";
/// Even a track of six hours takes less than a fifth of this processor time.
constexpr int longest_examination_s = 300;
constexpr int longest_cover_reading_s = 5;
constexpr int cover_request = 2;
constexpr std::string_view cover_answer = "cover ";

std::string format_cover(const Image& cover) {
    const std::unique_ptr<char, decltype(&g_free)> text(g_base64_encode(cover.rgb.data(), cover.rgb.size()), g_free);
    return fmt::format("{}{}\n", cover_answer, text.get());
}

Image parse_cover(std::string text) {
    gsize count = 0;
    if (text.size() > 1) g_base64_decode_inplace(text.data(), &count);
    if (count != cover_bytes) return {};
    return {cover_side_px, cover_side_px, {text.begin(), text.begin() + cover_bytes}};
}

struct Unreference {
    void operator()(void* object) const { g_object_unref(object); }
};
template <typename Object> using Referenced = std::unique_ptr<Object, Unreference>;

}  // namespace

int serve_examinations() {
    close_inherited_files();
    keep_large_blocks_off_the_heap();
    name_this_thread("groovelight scan");
    lower_priority_of_this_thread();
    std::cout << greeting << '\n' << std::flush;
    int what = 0;
    int method = 0;
    std::string row;
    while (std::cin >> what >> method && std::getline(std::cin, row)) {
        const std::optional<CrateTrack> track = parse_index_row(row);
        if (!track) return 1;
        if (what == cover_request) {
            limit_processor_time(longest_cover_reading_s);
            std::cout << '\n' << format_cover(read_cover(path_from_utf8(track->path))) << std::flush;
            continue;
        }
        limit_processor_time(longest_examination_s);
        const CrateTrack found = examine(*track, static_cast<Examination>(what), static_cast<OnsetMethod>(method));
        std::cout << '\n' << format_index_row(found) << std::flush;
    }
    return 0;
}

struct ScanProcess::Child {
    explicit Child(const std::stop_token& stop) : on_stop(stop, [this] { g_cancellable_cancel(cancellation.get()); }) {}
    ~Child() {
        if (process) g_subprocess_force_exit(process.get());
    }

    bool ask(int what, OnsetMethod method, const CrateTrack& track) const {
        const std::string request = fmt::format("{} {} {}", what, static_cast<int>(method), format_index_row(track));
        return g_output_stream_write_all(g_subprocess_get_stdin_pipe(process.get()), request.data(), request.size(),
                                         nullptr, cancellation.get(), nullptr) != 0;
    }

    std::optional<std::string> read_line() const {
        const std::unique_ptr<char, decltype(&g_free)> line(
            g_data_input_stream_read_line(answers.get(), nullptr, cancellation.get(), nullptr), g_free);
        return line ? std::optional<std::string>(line.get()) : std::nullopt;
    }

    Referenced<GCancellable> cancellation{g_cancellable_new()};
    std::stop_callback<std::function<void()>> on_stop;
    Referenced<GSubprocess> process;
    Referenced<GDataInputStream> answers;
};

ScanProcess::ScanProcess(const Path& program, const std::stop_token& stop) : child_(std::make_unique<Child>(stop)) {
    ignore_broken_pipes();
    // Unless the child inherits the open files, GLib forks, and copying our memory map would stall the audio thread.
    const auto flags =
        static_cast<GSubprocessFlags>(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                                      G_SUBPROCESS_FLAGS_STDERR_SILENCE | G_SUBPROCESS_FLAGS_INHERIT_FDS);
    const std::string name = utf8_of(program);
    const std::string flag(scan_process_flag);
    const std::array<const char*, 3> command{name.c_str(), flag.c_str(), nullptr};
    GError* error = nullptr;
    child_->process.reset(g_subprocess_newv(command.data(), flags, &error));
    const std::unique_ptr<GError, decltype(&g_error_free)> failure(error, g_error_free);
    if (failure) throw Error(fmt::format("the process that reads the files cannot be started: {}", failure->message));

    child_->answers.reset(g_data_input_stream_new(g_subprocess_get_stdout_pipe(child_->process.get())));
    const bool has_started = child_->read_line().value_or("").starts_with(greeting);
    if (!has_started && !stop.stop_requested()) throw Error("the process that reads the files ended as it started");
}

ScanProcess::~ScanProcess() = default;

std::optional<CrateTrack> ScanProcess::examine(const CrateTrack& track, Examination what, OnsetMethod method) {
    if (!child_->ask(static_cast<int>(what), method, track)) return std::nullopt;
    // Any other line is something that a library has printed.
    while (const std::optional<std::string> line = child_->read_line())
        if (std::optional<CrateTrack> found = parse_index_row(*line)) return found;
    return std::nullopt;
}

std::optional<Image> ScanProcess::cover_of(const CrateTrack& track) {
    if (!child_->ask(cover_request, {}, track)) return std::nullopt;
    while (const std::optional<std::string> line = child_->read_line())
        if (line->starts_with(cover_answer)) return parse_cover(line->substr(cover_answer.size()));
    return std::nullopt;
}

}  // namespace groovelight
