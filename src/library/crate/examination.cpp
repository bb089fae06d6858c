#include "library/crate/examination.hpp"

#include "core/base/error.hpp"
#include "library/marks/mark_store.hpp"
#include "library/tracks/track_loading.hpp"
#include "media/content_hash.hpp"

namespace groovelight {
namespace {

constexpr double longest_analysed_s = 20 * 60;  // A whole mix is not worth its memory.

/// Returns a message about a file without the file's name, which it starts with.
std::string cause_in(const Error& error, const Path& path) {
    const std::string message = error.what();
    const std::string name = shown(path) + ": ";
    return message.starts_with(name) ? message.substr(name.size()) : message;
}

void read_tags(CrateTrack& track) {
    const Path path = path_from_utf8(track.path);
    try {
        // A MIDI file is played by the synthesizer, and has no tags.
        track.analysed = is_midi_file(path);
        if (track.analysed) return;
        const Decoder decoder(path);
        track.title = decoder.info().title;
        track.artist = decoder.info().artist;
        track.album = decoder.tag({"album"});
        track.genre = decoder.tag({"genre"});
        track.key = decoder.tag({"TKEY", "initialkey", "initial_key", "initial key", "WM/InitialKey", "key"});
        track.duration_s = decoder.info().expected_s;
        track.tagged_bpm = decoder.info().tagged_bpm;
    } catch (const Error& error) {
        track.analysed = true;
        track.trouble = cause_in(error, path);
    }
}

/// Finds what the track's marks are filed under, and its corrected tempo among them.
void read_marks(CrateTrack& track, const std::string& file_hash, const std::stop_token& stop) {
    track.sound = hash_of_sound(path_from_utf8(track.path), stop);
    if (track.sound.empty()) return;
    track.correction = TempoCorrection::of(MarkStore().find({.sound = track.sound, .file = file_hash}).marks.places);
}

void find_tempo(CrateTrack& track, OnsetMethod method, const std::stop_token& stop) {
    const Path path = path_from_utf8(track.path);
    if (track.duration_s > longest_analysed_s) {
        if (MarkStore().has_version_1()) read_marks(track, hash_of_file(path, stop), stop);
        track.analysed = !stop.stop_requested();
        return;
    }
    const std::string hash = hash_of_file(path, stop);
    read_marks(track, hash, stop);
    auto known = AnalysisCache(method).find(hash);
    if (!known) {
        const LoadResult loaded = load_track(path, {.method = method, .with_peaks = false}, {}, stop);
        if (loaded.track->analysis() == nullptr) return;
        known = {loaded.track->ready_s(), *loaded.track->analysis()};
    }
    track.duration_s = known->duration_s;
    track.analysed_bpm = known->analysis.bpm;
    track.analysed = true;
}

}  // namespace

CrateTrack examine(CrateTrack track, Examination what, OnsetMethod method, const std::stop_token& stop) {
    if (what == Examination::tags) {
        read_tags(track);
        return track;
    }
    try {
        track.trouble.clear();
        find_tempo(track, method, stop);
    } catch (const Error& error) {
        track.trouble = cause_in(error, path_from_utf8(track.path));
    } catch (const std::exception&) {
        track.analysed = false;  // The next scan tries again.
    }
    return track;
}

}  // namespace groovelight
