#include "library/crate/crate_index.hpp"

#include <fmt/format.h>
#include <fstream>
#include <nlohmann/json.hpp>

#include "core/base/text.hpp"
#include "core/track/beat_grid.hpp"
#include "library/crate/playlist.hpp"
#include "library/import/file_finder.hpp"

namespace groovelight {
namespace {

constexpr std::string_view index_header = R"({"version":4})";
/// Their rows are shorter, so they serve only until their files have been read again.
constexpr std::array<std::string_view, 2> older_index_headers{R"({"version":2})", R"({"version":3})"};

Path index_file() { return user_folder(UserFolder::cache) / "crate.jsonl"; }

double number_or_off(const nlohmann::json& value) { return value.is_null() ? off : value.get<double>(); }

std::string text_of_key(std::optional<MusicalKey> key) { return key ? key->text() : ""; }

/// Returns the tempo of the imported grid that a deck would take, or `off`.
double imported_bpm_in_force(const CrateTrack& track) {
    if (track.correction.keeps_analysis) return off;
    // What another program says today is imported at the next load.
    return is_off(track.imported_bpm) ? track.correction.imported_bpm : track.imported_bpm;
}

}  // namespace

TempoCorrection TempoCorrection::of(const Marks& places, const ImportedBeats* imported) {
    const GridMarks grid = GridMarks::of(places);
    return {.bpm = grid.bpm,
            .scale = is_off(grid.scale) && grid.has_corrections() ? 1 : grid.scale,
            .imported_bpm = grid.is_imported && imported != nullptr ? imported->bpm : off,
            .keeps_analysis = !grid.is_imported && (grid.has_corrections() || places.is(Control::grid_imported, 0))};
}

TempoCorrection TempoCorrection::of(const TrackMarks& marks, double duration_s) {
    const std::optional<ImportedBeats> beats = marks.imported_beats(duration_s);
    return of(marks.places, beats ? &*beats : nullptr);
}

TempoSource CrateTrack::tempo_source() const {
    const bool is_imported = !is_off(imported_bpm_in_force(*this));
    if (is_off(correction.bpm) && is_off(analysis.bpm) && !is_imported) return TempoSource::tag;
    const bool is_scaled = !is_off(correction.scale) && correction.scale != 1;
    if (is_scaled || !is_off(correction.bpm)) return TempoSource::correction;
    return is_imported ? TempoSource::import : TempoSource::analysis;
}

double CrateTrack::bpm(TempoRange range) const {
    if (tempo_source() == TempoSource::tag) return tagged_bpm;
    const double scale = is_off(correction.scale) ? 1 : correction.scale;
    for (const double plain_bpm : {correction.bpm, imported_bpm_in_force(*this)})
        if (!is_off(plain_bpm)) return plain_bpm * scale;
    return analysis.bpm * (is_off(correction.scale) ? range.scale_for(analysis.bpm, analysis.likely_scale) : scale);
}

std::string CrateTrack::fault() const {
    if (missing) return is_on_network(path) ? "is on the network, and only files are played" : "was not found";
    return crashes ? "crashes the decoder, so the crate will not load it" : trouble;
}

std::string crate_path(const Path& path) { return utf8_of(plain_path(path)); }

CrateItem make_item(CrateTrack track) {
    const Path path = path_from_utf8(track.path);
    if (track.title.empty()) track.title = shown(path.stem());
    track.title_key = folded(track.title);
    track.artist_key = folded(track.artist);
    track.album_key = folded(track.album);
    track.genre_key = folded(track.genre);
    track.words = fmt::format("{} {} {} {} {}", track.artist_key, track.title_key, track.album_key, track.genre_key,
                              folded(shown(path.parent_path().filename() / path.stem())));
    return std::make_shared<const CrateTrack>(std::move(track));
}

std::string format_index_row(const CrateTrack& track) {
    // A file's name need not be UTF-8, and JSON must be.
    const std::string path = escaped(track.path, [](unsigned char byte) { return byte >= 0x80; });
    const auto row = nlohmann::json::array({path,
                                            track.stamp,
                                            track.title,
                                            track.artist,
                                            track.duration_s,
                                            track.tagged_bpm,
                                            track.analysed,
                                            track.crashes,
                                            track.album,
                                            track.genre,
                                            text_of_key(track.tagged_key),
                                            track.analysis.bpm,
                                            track.correction.bpm,
                                            track.correction.scale,
                                            track.sound,
                                            track.trouble,
                                            track.analysis.likely_scale,
                                            text_of_key(track.analysis.key),
                                            track.imported_bpm,
                                            track.correction.imported_bpm,
                                            track.correction.keeps_analysis});
    return row.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

std::optional<CrateTrack> parse_index_row(const std::string& line) {
    try {
        const auto row = nlohmann::json::parse(line);
        std::size_t fields_read = 0;
        const auto next = [&]() -> const nlohmann::json& { return row.at(fields_read++); };
        CrateTrack track{.path = unescaped(next().get<std::string>())};
        next().get_to(track.stamp);
        next().get_to(track.title);
        next().get_to(track.artist);
        next().get_to(track.duration_s);
        track.tagged_bpm = number_or_off(next());
        next().get_to(track.analysed);
        next().get_to(track.crashes);
        // A row of an older version ends early, and its file is then read again.
        const auto is_older = [&] {
            if (fields_read == row.size()) track.stamp.clear();
            return fields_read == row.size();
        };
        if (is_older()) return track;
        next().get_to(track.album);
        next().get_to(track.genre);
        track.tagged_key = parse_key(next().get<std::string>());
        track.analysis.bpm = number_or_off(next());
        track.correction.bpm = number_or_off(next());
        track.correction.scale = number_or_off(next());
        next().get_to(track.sound);
        next().get_to(track.trouble);
        if (is_older()) return track;
        next().get_to(track.analysis.likely_scale);
        track.analysis.key = parse_key(next().get<std::string>());
        track.imported_bpm = number_or_off(next());
        track.correction.imported_bpm = number_or_off(next());
        next().get_to(track.correction.keeps_analysis);
        return track;
    } catch (const nlohmann::json::exception&) {
        return std::nullopt;
    }
}

CrateIndex read_crate_index() {
    CrateIndex index;
    std::ifstream file(index_file());
    std::string line;
    std::getline(file, line);
    if (line != index_header && std::count(older_index_headers.begin(), older_index_headers.end(), line) == 0)
        return index;
    while (std::getline(file, line))
        if (const std::optional<CrateTrack> track = parse_index_row(line)) index[track->path] = make_item(*track);
    return index;
}

void write_crate_index(const CrateIndex& index) {
    std::string text = std::string(index_header) + "\n";
    for (const auto& [path, track] : index) text += format_index_row(*track);
    replace_file(index_file(), text);
}

}  // namespace groovelight
