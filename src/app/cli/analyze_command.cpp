#include <fmt/format.h>
#include <future>
#include <set>

#include "app/cli/commands.hpp"
#include "app/cli/track_report.hpp"
#include "app/session/notice_board.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/platform/terminal.hpp"
#include "core/platform/threads.hpp"
#include "library/crate/playlist.hpp"

namespace groovelight {
namespace {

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
            for (const Path& track : tracks_of(named, fail, settings.library_paths)) jobs.push_back({track});
        } catch (const Error& error) {
            fail(error.what());
        }
    }
    if (!options.labels.empty()) name_labels(jobs, options.labels);

    // A library that is named here counts before those of the settings.
    std::vector<Path> library_paths;
    std::copy_if(options.paths.begin(), options.paths.end(), std::back_inserter(library_paths), is_collection);
    library_paths.insert(library_paths.end(), settings.library_paths.begin(), settings.library_paths.end());
    Imports imports;
    if (!jobs.empty()) imports.read(library_paths, warn);

    const auto work = [&](Job& job) {
        try {
            const LoadOptions loading{.method = options.method.value_or(settings.onset_method),
                                      .use_cache = !options.no_cache,
                                      .described = imports.description_of(job.track)};
            const TrackReport report(job.track, loading, imports, settings.controls, warn);
            if (!job.label_stem.empty()) report.write_labels(job.label_stem);
            job.line.set_value(options.json ? report.json() : report.summary());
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
