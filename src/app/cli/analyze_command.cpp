#include <fmt/format.h>
#include <future>
#include <nlohmann/json.hpp>
#include <set>

#include "app/cli/commands.hpp"
#include "app/session/notice_board.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/platform/terminal.hpp"
#include "core/platform/threads.hpp"
#include "core/track/beat_grid.hpp"
#include "library/crate/playlist.hpp"
#include "library/tracks/track_loading.hpp"

namespace groovelight {
namespace {

std::string describe_track(const Path& path, const LoadResult& loaded, double sensitivity, bool as_json) {
    const Track& track = *loaded.track;
    const Analysis& analysis = *track.analysis();
    const std::vector<double> onsets_s = analysis.onsets_s(sensitivity);
    if (!as_json)
        return fmt::format("{}: {}, {} Hz, {} channels, {} onsets, {}{}", shown(path), format_clock(track.duration_s()),
                           loaded.format.sample_rate_hz, loaded.format.channels, onsets_s.size(),
                           is_off(analysis.bpm) ? "no tempo" : fmt::format("{:.2f} BPM", analysis.bpm),
                           loaded.cached ? " (cached)" : "");
    const nlohmann::ordered_json json{{"path", utf8_of(path)},
                                      {"hash", loaded.hash},
                                      {"cached", loaded.cached},
                                      {"duration", track.duration_s()},
                                      {"sample_rate", loaded.format.sample_rate_hz},
                                      {"channels", loaded.format.channels},
                                      {"title", track.info().title},
                                      {"artist", track.info().artist},
                                      {"bpm", analysis.bpm},
                                      {"loudness", analysis.loudness_lufs},
                                      {"onsets", onsets_s},
                                      {"beats", analysis.beats_s}};
    return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

/// Audacity's format is start, end and text, with tabs between. Beats are named by bar and count.
void write_labels(const Path& stem, const Analysis& analysis, double sensitivity) {
    std::string onsets;
    std::string beats;
    for (const double time_s : analysis.onsets_s(sensitivity)) onsets += fmt::format("{0:.6f}\t{0:.6f}\t\n", time_s);
    for (std::size_t n = 0; n < analysis.beats_s.size(); ++n) {
        const std::size_t count = n + beats_per_bar - analysis.first_downbeat;
        beats += fmt::format("{0:.6f}\t{0:.6f}\t{1}.{2}\n", analysis.beats_s[n], count / beats_per_bar,
                             count % beats_per_bar + 1);
    }
    replace_file(Path(stem) += ".onsets.txt", onsets);
    replace_file(Path(stem) += ".beats.txt", beats);
}

struct Job {
    Path track;
    Path label_stem{};
    std::promise<std::string> line{};
};

/// Gives each job's labels a name of their own, since albums share names such as "01 Intro".
void name_labels(std::vector<Job>& jobs, const Path& folder) {
    std::set<std::string> taken;
    for (Job& job : jobs) {
        std::string name = utf8_of(job.track.stem());
        for (int copy = 2; !taken.insert(lower_case(name)).second; ++copy)
            name = fmt::format("{} ({})", utf8_of(job.track.stem()), copy);
        job.label_stem = folder / path_from_utf8(name);
    }
}

/// Shows progress as one line that is written over on a terminal, and elsewhere as a new line now and then.
class ProgressLine {
public:
    void show(std::size_t done, std::size_t count) {
        const std::string words = fmt::format("{} of {} tracks analysed", done, count);
        if (on_terminal_) fmt::print(stderr, "\r{}", words);
        if (on_terminal_ || wall_clock_s() < due_s_) return;
        print_notice(Severity::news, words);
        due_s_ = wall_clock_s() + period_s;
    }
    void clear() const {
        if (on_terminal_) fmt::print(stderr, "\r{:40}\r", "");
    }

private:
    static constexpr double period_s = 5;
    bool on_terminal_ = stderr_is_terminal();
    double due_s_ = wall_clock_s() + period_s;
};

}  // namespace

int analyze_command(const Settings& settings, const AnalyzeOptions& options) {
    ProgressLine progress;
    int status = 0;
    const auto warn = [&](const std::string& words) {
        progress.clear();
        print_notice(Severity::problem, printable(words));
    };
    const auto fail = [&](const std::string& words) {
        warn(words);
        status = 1;
    };
    std::vector<Job> jobs;
    for (const Path& named : options.paths) {
        try {
            for (const Path& track : tracks_of(named, fail)) jobs.push_back({track});
        } catch (const Error& error) {
            fail(error.what());
        }
    }
    if (!options.labels.empty()) name_labels(jobs, options.labels);

    const double sensitivity = settings.controls.get(Control::onsets_sensitivity);
    const auto work = [&](Job& job) {
        try {
            const LoadResult loaded = load_track(job.track,
                                                 {.method = options.method.value_or(settings.onset_method),
                                                  .use_cache = !options.no_cache,
                                                  .with_peaks = false},
                                                 {.warning = warn});
            if (!job.label_stem.empty()) write_labels(job.label_stem, *loaded.track->analysis(), sensitivity);
            job.line.set_value(describe_track(job.track, loaded, sensitivity, options.json));
        } catch (const Error&) {
            job.line.set_exception(std::current_exception());
        } catch (const std::bad_alloc&) {
            job.line.set_exception(
                std::make_exception_ptr(Error(shown(job.track) + ": there is not enough memory to analyse it")));
        } catch (const std::exception& error) {
            job.line.set_exception(std::make_exception_ptr(Error(shown(job.track) + ": " + error.what())));
        }
    };
    std::atomic<std::size_t> next_job = 0;
    std::vector<std::jthread> workers(
        std::min<std::size_t>(std::max(std::thread::hardware_concurrency(), 1U), jobs.size()));
    for (std::jthread& worker : workers)
        worker = std::jthread([&](const std::stop_token& stop) {
            name_this_thread("analyse");
            while (!stop.stop_requested()) {
                const std::size_t n = next_job.fetch_add(1);
                if (n >= jobs.size()) return;
                work(jobs[n]);
            }
        });
    for (std::size_t n = 0; n < jobs.size(); ++n) {
        progress.show(n, jobs.size());
        try {
            const std::string line = jobs[n].line.get_future().get();
            progress.clear();
            fmt::print("{}\n", line);
            static_cast<void>(std::fflush(stdout));  // A failure shows at the last flush too.
        } catch (const Error& error) {
            fail(error.what());
        }
    }
    return status;
}

}  // namespace groovelight
