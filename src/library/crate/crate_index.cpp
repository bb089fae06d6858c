#include "library/crate/crate_index.hpp"

#include <fmt/format.h>
#include <fstream>
#include <nlohmann/json.hpp>

#include "core/base/text.hpp"
#include "library/crate/file_finder.hpp"

namespace groovelight {
namespace {

constexpr std::string_view index_header = R"({"version":2})";

Path index_file() { return user_folder(UserFolder::cache) / "crate.jsonl"; }

/// Escapes every byte beyond ASCII, since a file's name need not be UTF-8, and JSON must be.
std::string escaped(const std::string& path) {
    std::string out;
    for (const char letter : path)
        if (letter == '%' || static_cast<unsigned char>(letter) >= 0x80)
            out += fmt::format("%{:02X}", static_cast<unsigned char>(letter));
        else out += letter;
    return out;
}

}  // namespace

CrateItem make_item(CrateTrack track) {
    const Path path = path_from_utf8(track.path);
    if (track.title.empty()) track.title = shown(path.stem());
    track.title_key = folded(track.title);
    track.artist_key = folded(track.artist);
    track.words = fmt::format("{} {} {}", track.artist_key, track.title_key,
                              folded(shown(path.parent_path().filename() / path.stem())));
    return std::make_shared<const CrateTrack>(std::move(track));
}

std::string format_index_row(const CrateTrack& track) {
    const auto row = nlohmann::json::array({escaped(track.path), track.stamp, track.title, track.artist,
                                            track.duration_s, track.bpm, track.analysed, track.crashes});
    return row.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

std::optional<CrateTrack> parse_index_row(const std::string& line) {
    try {
        const auto row = nlohmann::json::parse(line);
        CrateTrack track{.path = unescaped(row.at(0).get<std::string>())};
        row.at(1).get_to(track.stamp);
        row.at(2).get_to(track.title);
        row.at(3).get_to(track.artist);
        row.at(4).get_to(track.duration_s);
        if (!row.at(5).is_null()) row.at(5).get_to(track.bpm);
        row.at(6).get_to(track.analysed);
        row.at(7).get_to(track.crashes);
        return track;
    } catch (const nlohmann::json::exception&) {
        return std::nullopt;
    }
}

CrateIndex read_crate_index() {
    CrateIndex index;
    std::ifstream file(index_file());
    std::string line;
    if (!std::getline(file, line) || line != index_header) return index;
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
