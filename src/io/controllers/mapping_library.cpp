#include "io/controllers/mapping_library.hpp"

#include "core/base/embedded.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <string_view>
#include <system_error>
#include <utility>

namespace groovelight {
namespace {

constexpr std::string_view shipped_folder = "config/mappings/";
/// A larger file than this is refused, since it cannot be a mapping.
constexpr std::size_t longest_mapping_megabytes = 1;

MidiMapping read_mapping(const Path& path, const Techniques& techniques) {
    return parse_mapping(read_text_file(path, longest_mapping_megabytes), shown(path), techniques);
}

bool mapping_file_exists(const Path& path) {
    std::error_code ignored;
    return std::filesystem::exists(path, ignored);
}

/// Makes a file's name from a mapping's, in lower-case letters and digits with one dash for each run of anything else.
std::string file_stem_for(const std::string& name) {
    std::string stem;
    for (const char letter : lower_case(name)) {
        const bool plain = (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9');
        if (plain) stem += letter;
        else if (!stem.empty() && stem.back() != '-') stem += '-';
    }
    if (stem.ends_with('-')) stem.pop_back();
    return stem.empty() ? "controller" : stem;
}

}  // namespace

Path user_mappings_folder() { return user_folder(UserFolder::config) / "mappings"; }

std::vector<MidiMapping> all_mappings(const Techniques& techniques, const Notify& notify) {
    std::error_code ignored;
    std::vector<std::pair<std::filesystem::file_time_type, Path>> files;
    for (const auto& entry : std::filesystem::directory_iterator(user_mappings_folder(), ignored))
        if (lower_case(utf8_of(entry.path().extension())) == ".toml")
            files.emplace_back(entry.last_write_time(ignored), entry.path());
    std::sort(files.rbegin(), files.rend());

    std::vector<MidiMapping> mappings;
    for (const auto& [time, path] : files) {
        try {
            mappings.push_back(read_mapping(path, techniques));
        } catch (const Error& error) {
            notify(Severity::problem, error.what());
        }
    }
    for (const EmbeddedFile& file : embedded_files())
        if (file.name.starts_with(shipped_folder))
            mappings.push_back(parse_mapping(file.bytes, std::string(file.name), techniques));
    return mappings;
}

MidiMapping find_mapping(const std::string& name_or_path, const Techniques& techniques) {
    const std::string name = lower_case(name_or_path);
    if (name.ends_with(".toml") || name.find_first_of("/\\") != std::string::npos)
        return read_mapping(path_from_utf8(name_or_path), techniques);
    for (const std::string& stem : {name_or_path, name}) {
        const Path own = user_mappings_folder() / path_from_utf8(stem + ".toml");
        if (mapping_file_exists(own)) return read_mapping(own, techniques);
    }

    std::vector<std::string> shipped;
    for (const EmbeddedFile& file : embedded_files()) {
        if (!file.name.starts_with(shipped_folder)) continue;
        shipped.push_back(utf8_of(path_from_utf8(file.name).stem()));
        if (shipped.back() == name) return parse_mapping(file.bytes, std::string(file.name), techniques);
    }
    throw Error(fmt::format("no MIDI mapping is named {} (there are {}){}", in_quotes(name_or_path),
                            fmt::join(shipped, ", "), suggestion(name, shipped)));
}

Path save_user_mapping(const MidiMapping& mapping) {
    Path path = free_stem(user_mappings_folder(), file_stem_for(mapping.name), {".toml"});
    path += ".toml";
    replace_file(path, format_mapping(mapping));
    return path;
}

}  // namespace groovelight
