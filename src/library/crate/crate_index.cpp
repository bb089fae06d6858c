#include "library/crate/crate_index.hpp"

#include <fmt/format.h>
#include <fstream>
#include <nlohmann/json.hpp>

#include "core/base/text.hpp"
#include "core/track/beat_grid.hpp"
#include "library/crate/file_finder.hpp"
#include "library/crate/playlist.hpp"

namespace groovelight {
namespace {

constexpr std::string_view index_header = R"({"version":3})";
/// Its rows lack album, genre and key, so they serve only until their files have been read again.
constexpr std::string_view older_index_header = R"({"version":2})";

Path index_file() { return user_folder(UserFolder::cache) / "crate.jsonl"; }

double number_or_off(const nlohmann::json& value) { return value.is_null() ? off : value.get<double>(); }

}  // namespace

TempoSource CrateTrack::tempo_source() const {
    if (is_off(correction.bpm) && is_off(analysed_bpm)) return TempoSource::tag;
    const bool is_scaled = !is_off(correction.scale) && correction.scale != 1;
    return is_scaled || !is_off(correction.bpm) ? TempoSource::correction : TempoSource::analysis;
}

double CrateTrack::bpm() const {
    if (tempo_source() == TempoSource::tag) return tagged_bpm;
    const double unscaled_bpm = is_off(correction.bpm) ? analysed_bpm : correction.bpm;
    return BeatGrid(nullptr, unscaled_bpm, correction.scale, off).bpm();
}

std::string CrateTrack::fault() const {
    if (missing) return is_on_network(path) ? "is on the network, and only files are played" : "was not found";
    return crashes ? "crashes the decoder, so the crate will not load it" : trouble;
}

std::string crate_path(const Path& path) {
    std::error_code ignored;
    const Path plain = std::filesystem::absolute(path, ignored).lexically_normal();
    return utf8_of(plain.has_filename() ? plain : plain.parent_path());
}

CrateItem make_item(CrateTrack track) {
    const Path path = path_from_utf8(track.path);
    if (track.title.empty()) track.title = shown(path.stem());
    track.title_key = folded(track.title);
    track.artist_key = folded(track.artist);
    track.album_key = folded(track.album);
    track.genre_key = folded(track.genre);
    track.words = fmt::format("{} {} {} {} {} {}", track.artist_key, track.title_key, track.album_key, track.genre_key,
                              folded(track.key), folded(shown(path.parent_path().filename() / path.stem())));
    return std::make_shared<const CrateTrack>(std::move(track));
}

std::string format_index_row(const CrateTrack& track) {
    // A file's name need not be UTF-8, and JSON must be.
    const std::string path = escaped(track.path, [](unsigned char byte) { return byte >= 0x80; });
    const auto row =
        nlohmann::json::array({path, track.stamp, track.title, track.artist, track.duration_s, track.tagged_bpm,
                               track.analysed, track.crashes, track.album, track.genre, track.key, track.analysed_bpm,
                               track.correction.bpm, track.correction.scale, track.sound, track.trouble});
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
        if (fields_read == row.size()) {
            track.stamp.clear();
            return track;
        }
        next().get_to(track.album);
        next().get_to(track.genre);
        next().get_to(track.key);
        track.analysed_bpm = number_or_off(next());
        track.correction.bpm = number_or_off(next());
        track.correction.scale = number_or_off(next());
        next().get_to(track.sound);
        next().get_to(track.trouble);
        return track;
    } catch (const nlohmann::json::exception&) {
        return std::nullopt;
    }
}

CrateIndex read_crate_index() {
    CrateIndex index;
    std::ifstream file(index_file());
    std::string line;
    if (!std::getline(file, line) || (line != index_header && line != older_index_header)) return index;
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
