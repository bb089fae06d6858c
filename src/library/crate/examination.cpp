#include "library/crate/examination.hpp"

#include "core/base/error.hpp"
#include "library/import/serato.hpp"
#include "library/marks/mark_store.hpp"
#include "library/tracks/track_loading.hpp"
#include "media/content_hash.hpp"

namespace groovelight {
namespace {

void read_tags(CrateTrack& track) {
    const Path path = path_from_utf8(track.path);
    try {
        // A MIDI file is played by the synthesizer, and has no tags.
        track.analysed = is_midi_file(path);
        if (track.analysed) return;
        const Decoder decoder(path);
        const Description described = decoder.tags().description();
        track.title = described.title;
        track.artist = described.artist;
        track.album = described.album;
        track.genre = described.genre;
        track.tagged_key = described.key;
        track.tagged_bpm = described.bpm;
        track.duration_s = decoder.info().expected_s;
        if (std::optional<ImportedMarks> marks = serato_marks_in(decoder.tags())) {
            marks->tidy();
            if (!marks->grid.empty()) track.imported_bpm = marks->grid.beats(track.duration_s).bpm;
        }
    } catch (const Error& error) {
        track.analysed = true;
        track.trouble = cause_in(error, path);
    }
}

/// Finds what the track's marks are filed under, and its corrected tempo among them.
void read_marks(CrateTrack& track, const std::string& file_hash, const std::stop_token& stop) {
    track.sound = hash_of_sound(path_from_utf8(track.path), stop);
    if (track.sound.empty()) return;
    const TrackMarks marks = MarkStore().find({.sound = track.sound, .file = file_hash}).marks;
    track.correction = TempoCorrection::of(marks, track.duration_s);
}

void find_tempo(CrateTrack& track, OnsetMethod method, const std::stop_token& stop) {
    const Path path = path_from_utf8(track.path);
    const std::string hash = hash_of_file(path, stop);
    read_marks(track, hash, stop);
    auto known = AnalysisCache(method).find(hash);
    if (!known) {
        const AnalysedFile file = analyse_file(path, {.method = method}, {}, stop);
        if (stop.stop_requested()) return;
        known = {file.duration_s, file.analysis};
    }
    track.duration_s = known->duration_s;
    track.analysis = AnalysisSummary::of(known->analysis);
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
