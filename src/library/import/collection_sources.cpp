#include "library/import/collection_sources.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "library/import/collection_xml.hpp"
#include "library/import/folder_listings.hpp"
#include "library/import/music_files.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace groovelight {
namespace {

std::string lower_name(const Path& path) { return lower_case(utf8_of(path.filename())); }

/// A stick that a Mac has formatted hides the folder.
bool is_pioneer_folder(const Path& path) { return lower_name(path) == "pioneer" || lower_name(path) == ".pioneer"; }

/// Other things can have that name, such as a folder of an artist's tracks.
bool holds_stick_database(const Path& folder) {
    return FolderListings().follow_to_file(folder, std::array<std::string, 2>{"rekordbox", "export.pdb"}).has_value();
}

/// Returns nothing if the file cannot be read.
std::string first_bytes_of(const Path& file) {
    constexpr std::size_t telling_bytes = 1024;
    try {
        return is_plain_file(file) ? read_at(open_to_read(file).get(), 0, telling_bytes) : "";
    } catch (const Error&) {
        return "";
    }
}

/// A backup may have any name.
std::optional<CollectionSource> collection_by_contents(const Path& file) {
    const std::string first = first_bytes_of(file);
    if (first.starts_with("SQLite format 3")) return CollectionSource{CollectionFormat::mixxx, file};
    if (program_of_xml(first)) return CollectionSource{CollectionFormat::xml, file};
    return std::nullopt;
}

std::optional<CollectionSource> collection_named(const Path& path) {
    const std::string name = lower_name(path);
    if (name == "_serato_") return CollectionSource{CollectionFormat::serato_folder, path};
    if (name == "database v2") return CollectionSource{CollectionFormat::serato_folder, path.parent_path()};
    if (name == "export.pdb")
        return CollectionSource{CollectionFormat::rekordbox_stick, path.parent_path().parent_path()};
    if (is_pioneer_folder(path) && (!is_folder(path) || holds_stick_database(path)))
        return CollectionSource{CollectionFormat::rekordbox_stick, path};
    if (!is_named_as_collection(path) || is_folder(path)) return std::nullopt;
    return CollectionSource{name_ends_in(path, ".xml .nml ") ? CollectionFormat::xml : CollectionFormat::mixxx, path};
}

/// Returns nothing for a file that is no library, whatever its name.
std::optional<DjProgram> program_of(const CollectionSource& source) {
    if (source.format == CollectionFormat::serato_folder) return DjProgram::serato;
    if (source.format == CollectionFormat::rekordbox_stick) return DjProgram::rekordbox;
    if (source.format == CollectionFormat::mixxx) return DjProgram::mixxx;
    return program_of_xml(first_bytes_of(source.path));
}

/// Gathers the libraries that are found, each once.
struct CollectionSearch {
    std::vector<FoundCollection> found{};

    void add(const CollectionSource& source) {
        const auto is_same = [&](const FoundCollection& other) {
            std::error_code ignored;
            return std::filesystem::equivalent(other.path, source.path, ignored);
        };
        if (std::any_of(found.begin(), found.end(), is_same)) return;
        if (const auto program = program_of(source)) found.push_back({collection_name(source, *program), source.path});
    }

    void look_in(const Path& folder) {
        if (!is_folder(folder)) return;
        for (const CollectionSource& source : collections_at(folder)) add(source);
    }

    /// rekordbox and Traktor export to wherever the DJ says.
    void look_for_exports(const Path& folder) {
        constexpr std::size_t most_exports = 32;
        std::vector<Path> files;
        std::error_code error;
        for (std::filesystem::directory_iterator entry(folder, error), end; entry != end && !error;
             entry.increment(error))
            if (name_ends_in(entry->path(), ".xml .nml ") && !lower_name(entry->path()).starts_with('.'))
                files.push_back(entry->path());
        std::sort(files.begin(), files.end());
        files.resize(std::min(files.size(), most_exports));
        for (const Path& file : files) add({CollectionFormat::xml, file});
    }

    /// A home folder on a drive may be another system's, so every system's places are tried.
    void look_in_home(const Path& home) {
        for (const char* folder : {"Music", ".mixxx", ".var/app/org.mixxx.Mixxx/.mixxx", "AppData/Local/Mixxx",
                                   "Library/Containers/org.mixxx.mixxx/Data/Library/Application Support/Mixxx",
                                   "Library/Application Support/Mixxx"})
            look_in(home / folder);
        for (const Path& version : folders_in(home / "Documents/Native Instruments")) look_in(version);
        for (const char* folder : {".", "Music", "Documents", "Desktop", "Downloads", "Library/Pioneer/rekordbox",
                                   "AppData/Roaming/Pioneer/rekordbox"})
            look_for_exports((home / folder).lexically_normal());
    }
};

}  // namespace

bool is_named_as_collection(const Path& path) {
    return name_ends_in(path, ".xml .nml .sqlite .sqlite3 .db ") || lower_name(path) == "database v2" ||
           lower_name(path) == "export.pdb";
}

bool is_collection_folder(const Path& path) { return !is_named_as_collection(path) && collection_named(path); }

std::vector<CollectionSource> collections_at(const Path& path) {
    if (const std::optional<CollectionSource> named = collection_named(path)) return {*named};
    if (is_named_as_track(path) && !is_folder(path)) return {};
    if (const std::optional<CollectionSource> told = collection_by_contents(path)) return {*told};
    std::vector<CollectionSource> sources;
    for (const char* name : {"PIONEER", ".PIONEER", "Pioneer", "collection.nml", "mixxxdb.sqlite", "_Serato_"}) {
        std::error_code ignored;
        // A stick ignores letter case, so two of these names can be one folder.
        const auto is_same = [&](const CollectionSource& other) {
            return std::filesystem::equivalent(other.path, path / name, ignored);
        };
        if (!std::filesystem::exists(path / name, ignored) || std::any_of(sources.begin(), sources.end(), is_same))
            continue;
        if (const std::optional<CollectionSource> source = collection_named(path / name)) sources.push_back(*source);
    }
    return sources;
}

std::string collection_name(const CollectionSource& source, DjProgram program) {
    std::string folder = shown(source.path.parent_path().filename());
    const std::string name = lower_name(source.path);
    if (name == "mixxxdb.sqlite") return lower_case(folder).ends_with("mixxx") ? "Mixxx" : "Mixxx in " + folder;
    if (name == "collection.nml" && folder.starts_with("Traktor")) return folder;
    if (source.format == CollectionFormat::serato_folder || source.format == CollectionFormat::rekordbox_stick)
        return fmt::format("{} in {}", name_of(program), folder);
    return fmt::format("{}: {}", name_of(program), shown(source.path.stem()));
}

std::vector<FoundCollection> find_collections(const std::vector<Path>& drives) {
    CollectionSearch search;
    if (!home_folder().empty()) search.look_in_home(home_folder());
    if (const Path music = find_music_folder(); !music.empty()) search.look_in(music);
    for (const Path& drive : drives) {
        search.look_in(drive);
        search.look_for_exports(drive);
        for (const char* homes : {"Users", "home"})
            for (const Path& home : folders_in(drive / homes)) search.look_in_home(home);
    }
    return search.found;
}

}  // namespace groovelight
