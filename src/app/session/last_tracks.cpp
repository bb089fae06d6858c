#include "app/session/last_tracks.hpp"

#include "core/base/worker_result.hpp"
#include "synth/demo_records.hpp"

#include <fmt/format.h>

#include <chrono>
#include <exception>
#include <string>
#include <utility>
#include <vector>

namespace groovelight {
namespace {

struct Recalled {
    LastTracks::Paths paths{};
    std::vector<std::string> remarks{};
};

Recalled recall_from(const Path& file, const std::array<bool, deck_count>& wanted) {
    LastTracksFile contents = LastTracksFile::read(file);
    if (contents.opening) {
        LastTracksFile{}.write(file);
        return {.remarks = {"The last start ended while it was loading the last tracks, so they are left out."}};
    }
    Recalled recalled;
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const Path& path = contents.paths[deck];
        if (!wanted[deck] || path.empty()) continue;
        std::error_code ignored;
        if (std::filesystem::is_regular_file(path, ignored)) recalled.paths[deck] = path;
        else
            recalled.remarks.push_back(fmt::format("The last track of deck {}, {}, is not there now.",
                                                   deck_letter(deck), shown(path.filename())));
    }
    contents.opening = recalled.paths != LastTracks::Paths{};
    if (contents.opening) contents.write(file);
    return recalled;
}

}  // namespace

LastTracks::LastTracks(Notify notify) : notify_(std::move(notify)) {}

LastTracks::Paths LastTracks::recall(const std::array<bool, deck_count>& wanted) {
    constexpr std::chrono::seconds longest_wait{1};
    const std::string failure = "The last tracks are not loaded: ";
    try {
        auto outcome = post_for_result(worker_, [file = file_, wanted] { return recall_from(file, wanted); });
        if (outcome.wait_for(longest_wait) != std::future_status::ready) {
            is_opening_ = true;  // The disk may yet come round to noting that.
            notify_(Severity::news, failure + "the disk does not answer.");
            return {};
        }
        const Recalled recalled = outcome.get();
        for (const std::string& remark : recalled.remarks) notify_(Severity::news, remark);
        is_opening_ = recalled.paths != Paths{};
        return recalled.paths;
    } catch (const std::exception& error) {
        notify_(Severity::news, failure + error.what());
        return {};
    }
}

void LastTracks::change_file(std::function<void(LastTracksFile&)> change) {
    last_write_ = post_for_result(worker_, [file = file_, change = std::move(change)] {
        LastTracksFile contents = LastTracksFile::read_to_change(file);
        change(contents);
        contents.write(file);
    });
}

void LastTracks::note_opened() {
    if (is_opening_) change_file([](LastTracksFile& contents) { contents.opening = false; });
    is_opening_ = false;
}

void LastTracks::note_placed(std::size_t deck, std::shared_ptr<LoadJob> job) {
    const bool has_file = job && !job->path().empty() && !is_demo_name(utf8_of(job->path()));
    unwritten_.at(deck) = has_file ? std::move(job) : nullptr;
}

void LastTracks::report_failed_write() {
    if (!has_result(last_write_)) return;
    try {
        last_write_.get();
    } catch (const std::exception& error) {
        if (!has_reported_) notify_(Severity::news, fmt::format("The tracks are not remembered: {}", error.what()));
        has_reported_ = true;
    }
}

void LastTracks::update(bool last) {
    report_failed_write();
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        std::shared_ptr<LoadJob>& job = unwritten_[deck];
        if (!job || !(last || job->state().done)) continue;
        change_file([deck, path = job->path()](LastTracksFile& contents) { contents.paths[deck] = path; });
        job.reset();
    }
    if (last) note_opened();
}

}  // namespace groovelight
