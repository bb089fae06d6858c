#include "library/crate/covers.hpp"

#include "core/platform/threads.hpp"
#include "library/crate/scan_process.hpp"
#include "media/cover.hpp"

#include <algorithm>

namespace groovelight {
namespace {

/// The process that reads covers is ended once it has had nothing to do for this long.
constexpr std::chrono::seconds longest_cover_rest{20};

}  // namespace

Covers::Covers(Path program)
    : program_(std::move(program)), thread_([this](const std::stop_token& stop) { run(stop); }) {}

std::vector<Covers::Cover> Covers::of(const std::vector<CrateItem>& tracks) {
    const std::lock_guard lock(mutex_);
    ++calls_;
    wanted_.clear();
    std::vector<Cover> covers;
    for (const CrateItem& track : tracks) {
        const auto kept = kept_.find(track->path);
        const bool is_kept = kept != kept_.end();
        if (is_kept) kept->second.last_call = calls_;
        covers.push_back(is_kept ? kept->second.cover : nullptr);
        const bool is_readable = !track->stamp.empty() && track->fault().empty();
        if (is_readable && (!is_kept || kept->second.stamp != track->stamp)) wanted_.push_back(track);
    }
    if (!wanted_.empty()) asked_.notify_one();
    return covers;
}

void Covers::forget() {
    const std::lock_guard lock(mutex_);
    for (auto& [path, kept] : kept_) kept.stamp.clear();
}

CrateItem Covers::next_wanted(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    return asked_.wait_for(lock, stop, longest_cover_rest, [this] { return !wanted_.empty(); }) ? wanted_[0] : nullptr;
}

void Covers::keep(const CrateTrack& track, Image cover) {
    const Cover shared = cover.rgb.empty() ? nullptr : std::make_shared<const Image>(std::move(cover));
    const std::lock_guard lock(mutex_);
    std::erase_if(wanted_, [&](const CrateItem& wanted) { return wanted->path == track.path; });
    kept_[track.path] = {track.stamp, shared, calls_};
    const auto is_older = [](const auto& a, const auto& b) { return a.second.last_call < b.second.last_call; };
    if (kept_.size() > most_kept) kept_.erase(std::min_element(kept_.begin(), kept_.end(), is_older));
}

void Covers::run(const std::stop_token& stop) {
    name_this_thread("covers");
    std::optional<ScanProcess> process;
    const auto read = [&](const CrateTrack& track) -> std::optional<Image> {
        try {
            if (program_.empty()) return read_cover(path_from_utf8(track.path));
            if (!process) process.emplace(program_, stop);
            return process->cover_of(track);
        } catch (const std::exception&) {
            return std::nullopt;  // The row does without. If no process can be started, the scanner says so.
        }
    };
    while (!stop.stop_requested()) {
        const CrateItem track = next_wanted(stop);
        const std::optional<Image> cover = track ? read(*track) : std::nullopt;
        if (!cover) process.reset();
        if (track) keep(*track, cover.value_or(Image{}));
    }
}

}  // namespace groovelight
