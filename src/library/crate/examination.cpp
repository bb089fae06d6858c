#include "library/crate/examination.hpp"

#include "core/base/error.hpp"
#include "library/marks/mark_store.hpp"
#include "library/tracks/track_loading.hpp"
#include "media/content_hash.hpp"

namespace groovelight {
namespace {

constexpr double longest_analysed_s = 20 * 60;  // A whole mix is not worth its memory.

void read_tags(CrateTrack& track) {
    try {
        const TrackInfo info = Decoder(path_from_utf8(track.path)).info();
        track.title = info.title;
        track.artist = info.artist;
        track.duration_s = info.expected_s;
        track.bpm = info.tagged_bpm;
    } catch (const Error&) {
        track.analysed = true;  // It stays in the list, and loading it says what is wrong.
    }
}

void bring_over_cues(const Path& path, const std::string& hash, const std::stop_token& stop) {
    const MarkStore store;
    if (hash.empty() || !store.has_version_1(hash)) return;
    const std::string sound = hash_of_sound(path, stop);
    if (!sound.empty()) store.find({.sound = sound, .file = hash});
}

void find_tempo(CrateTrack& track, OnsetMethod method, const std::stop_token& stop) {
    const Path path = path_from_utf8(track.path);
    if (track.duration_s > longest_analysed_s) {
        if (MarkStore().has_version_1()) bring_over_cues(path, hash_of_file(path, stop), stop);
        track.analysed = !stop.stop_requested();
        return;
    }
    const std::string hash = hash_of_file(path, stop);
    bring_over_cues(path, hash, stop);
    auto known = AnalysisCache(method).find(hash);
    if (!known) {
        const LoadResult loaded = load_track(path, {.method = method, .with_peaks = false}, {}, stop);
        if (loaded.track->analysis() == nullptr) return;
        known = {loaded.track->ready_s(), *loaded.track->analysis()};
    }
    track.duration_s = known->duration_s;
    if (!is_off(known->analysis.bpm)) track.bpm = known->analysis.bpm;
    track.analysed = true;
}

}  // namespace

CrateTrack examine(CrateTrack track, Examination what, OnsetMethod method, const std::stop_token& stop) {
    if (what == Examination::tags) {
        read_tags(track);
        return track;
    }
    try {
        find_tempo(track, method, stop);
    } catch (const std::exception&) {
        track.analysed = false;  // The next scan tries again.
    }
    return track;
}

}  // namespace groovelight
