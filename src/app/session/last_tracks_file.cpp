#include "app/session/last_tracks_file.hpp"

#include "app/session/stored_path.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/base/toml_file.hpp"

#include <fmt/format.h>

namespace groovelight {
namespace {

constexpr int last_tracks_version = 1;

class NewerLastTracks : public Error {
public:
    using Error::Error;
};

void read_last_entry(const TomlEntry& entry, const Path& folder, LastTracksFile& contents) {
    if (entry.key == "opening") contents.opening = entry.choice("false true") == 1;
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        if (entry.key == std::string(1, deck_key(deck)) && !entry.single().empty())
            contents.paths[deck] = resolve_path(entry.single(), folder);
}

}  // namespace

LastTracksFile LastTracksFile::read(const Path& file) {
    LastTracksFile contents;
    std::error_code ignored;
    if (!std::filesystem::exists(file, ignored)) return contents;
    for (const TomlEntry& entry : parse_toml(read_text_file(file), shown(file))) {
        const std::string place = fmt::format("{}:{}: ", shown(file), entry.line);
        if (entry.key == "version" && !entry.is_array && parse_number(entry.single()) > last_tracks_version)
            throw NewerLastTracks(place + "a newer Groovelight wrote this");
        try {
            read_last_entry(entry, file.parent_path(), contents);
        } catch (const Error& error) {
            throw Error(place + error.what());
        }
    }
    return contents;
}

LastTracksFile LastTracksFile::read_to_change(const Path& file) {
    try {
        return read(file);
    } catch (const NewerLastTracks&) {
        throw;
    } catch (const Error&) {
        return {};
    }
}

void LastTracksFile::write(const Path& file) const {
    std::string text = fmt::format("version = {}\n", last_tracks_version);
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        text += fmt::format("{} = {}\n", deck_key(deck), toml_of_track(paths[deck]));
    replace_file(file, opening ? text + "opening = true\n" : text);
}

}  // namespace groovelight
