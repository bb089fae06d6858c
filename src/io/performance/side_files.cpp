#include "io/performance/side_files.hpp"

#include "library/tracks/wavetable_file.hpp"
#include "media/wav_writer.hpp"

#include <fmt/format.h>

#include <exception>
#include <mutex>
#include <utility>

namespace groovelight {

struct SideFiles::Troubles {
    std::mutex mutex;
    std::vector<std::string> untold;
    Path last_stem;

    void add(const Path& stem, const std::string& trouble) {
        const std::lock_guard lock(mutex);
        if (stem != last_stem) untold.push_back(trouble);
        last_stem = stem;
    }
};

SideFiles::SideFiles(const LoadedTracks& tracks) : tracks_(&tracks), troubles_(std::make_shared<Troubles>()) {}

void SideFiles::begin(const Path& stem) {
    stem_ = stem;
    paths_by_id_.clear();
}

const Path& SideFiles::name_file(std::uint64_t id) {
    const std::string name = fmt::format("{} sound {}", utf8_of(stem_.filename()), paths_by_id_.size() + 1);
    Path path = free_stem(stem_.parent_path(), name, {".wav"});
    path += ".wav";
    return paths_by_id_.emplace(id, path).first->second;
}

Path SideFiles::file_of(const Track& track) {
    const auto job = tracks_->find(track.id());
    if (job && !job->path().empty()) return job->path();
    if (!paths_by_id_.contains(track.id())) {
        const Path& path = name_file(track.id());
        if (job) unwritten_tracks_.emplace(path, job->state().track);
    }
    return paths_by_id_.at(track.id()).filename();
}

Path SideFiles::file_of(const Wavetable& wavetable) {
    if (!paths_by_id_.contains(wavetable.id())) {
        const Path& path = name_file(wavetable.id());
        if (const auto owned = tracks_->wavetable(wavetable.id()))
            post([path, owned] { write_wavetable(path, *owned); });
    }
    return paths_by_id_.at(wavetable.id()).filename();
}

void SideFiles::write_captures(bool all) {
    for (auto entry = unwritten_tracks_.begin(); entry != unwritten_tracks_.end();) {
        if (all || entry->second->complete()) {
            post([path = entry->first, track = entry->second] { write_track(path, *track); });
            entry = unwritten_tracks_.erase(entry);
        } else {
            ++entry;
        }
    }
}

void SideFiles::post(std::function<void()> write) {
    try {
        worker_.post([write = std::move(write), troubles = troubles_, stem = stem_] {
            try {
                write();
            } catch (const std::exception& error) {
                troubles->add(stem, error.what());
            }
        });
    } catch (const std::exception& error) {
        troubles_->add(stem_, fmt::format("{}: cannot write the sounds beside it: {}", shown(stem_), error.what()));
    }
}

std::vector<std::string> SideFiles::take_troubles() {
    std::vector<std::string> untold;
    const std::lock_guard lock(troubles_->mutex);
    untold.swap(troubles_->untold);
    return untold;
}

}  // namespace groovelight
