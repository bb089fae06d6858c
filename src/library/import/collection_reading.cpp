#include "library/import/collection_reading.hpp"

#include "core/base/text.hpp"
#include "library/import/collection_xml.hpp"
#include "library/import/mixxx.hpp"
#include "library/import/program_clocks.hpp"
#include "library/import/rekordbox_stick.hpp"
#include "library/import/serato.hpp"

#include <fmt/format.h>

namespace groovelight {
namespace {

constexpr std::size_t largest_analysis_megabytes = 64;

Path main_file_of(const CollectionSource& source) {
    if (source.format != CollectionFormat::rekordbox_stick) return source.path;
    return FolderListings()
        .follow(source.path, std::array<std::string, 2>{"rekordbox", "export.pdb"})
        .value_or(source.path / "rekordbox" / "export.pdb");
}

/// Throws Error, which may or may not name the file.
void read_main_file(const Path& file, Collection& collection) {
    std::error_code ignored;
    if (!std::filesystem::exists(file, ignored)) throw Error("was not found");
    if (collection.source.format == CollectionFormat::serato_folder) return read_serato_folder(collection);
    if (!is_plain_file(file)) throw Error("is not a file");
    if (collection.source.format == CollectionFormat::mixxx) return read_mixxx_database(collection);
    std::string bytes = read_bytes(file, Collection::largest_megabytes);
    if (collection.source.format == CollectionFormat::xml) parse_collection_xml(bytes, collection);
    else parse_rekordbox_database(ByteView(bytes), collection);
}

ImportedMarks read_stick_marks(const Collection& collection, const CollectionTrack& track, const Warn& warn) {
    // The stored path starts with the library's own folder, which a Mac's stick has under another name.
    std::vector<std::string> names;
    for (const Path& name : path_from_utf8(track.analysis_file).lexically_normal()) names.push_back(utf8_of(name));
    if (names.size() < 2 || names.front() == "..") return track.marks;
    RekordboxAnalysis analysis;
    bool is_partial = false;
    FolderListings listings;
    for (const char* ending : {".DAT", ".EXT"}) {
        names.back() = utf8_of(path_from_utf8(names.back()).replace_extension(ending));
        const std::optional<Path> file = listings.follow_to_file(collection.source.path, std::span(names).subspan(1));
        // Older sticks have no EXT files.
        is_partial = is_partial || (!file && std::string_view(ending) == ".DAT");
        try {
            if (file) analysis.parse(ByteView(read_bytes(*file, largest_analysis_megabytes)));
        } catch (const Error& error) {
            warn(fmt::format("{}: {}, so {} may lack some cues", shown(*file), cause_in(error, *file),
                             in_quotes(track.description.title)));
            is_partial = true;
        }
    }
    ImportedMarks marks = analysis.marks();
    marks.key = track.marks.key;
    marks.is_partial = is_partial;
    return marks;
}

/// If the file cannot be looked at, the times stay as they are stored.
void bring_onto_our_clock(ImportedMarks& marks, const Path& file, const Warn& warn) {
    double lead_s = 0;
    try {
        if (marks.has_times()) lead_s = lead_of_program_s(marks.program, file);
    } catch (const Error& error) {
        warn(error.what());
        marks.is_partial = true;
    }
    marks.tidy(lead_s);
}

}  // namespace

Collection read_collection(const CollectionSource& source, TrackLocator& locator, const ImportProgress& progress) {
    Collection collection;
    collection.source = {source.format, plain_path(source.path)};
    const Path file = main_file_of(collection.source);
    if (progress) progress(0, 0);
    try {
        read_main_file(file, collection);
        locator.locate(collection, progress);
    } catch (const std::runtime_error& error) {
        throw Error(fmt::format("{}: {}", shown(file), cause_in(error, file)));
    } catch (const std::bad_alloc&) {
        throw Error(shown(file) + ": there is not enough memory to read it");
    }
    if (collection.tracks.empty() && !collection.troubles.empty()) throw Error(collection.troubles.front());
    return collection;
}

ImportedMarks marks_of(const Collection& collection, const CollectionTrack& track, const Warn& warn) {
    const Path file = path_from_utf8(track.path);
    if (collection.program == DjProgram::serato && !track.missing) {
        try {
            return serato_marks_of(file, FileTags(file), warn).value_or(ImportedMarks());
        } catch (const Error& error) {
            warn(error.what());
        }
    }
    const bool is_on_stick = collection.source.format == CollectionFormat::rekordbox_stick;
    ImportedMarks marks = is_on_stick ? read_stick_marks(collection, track, warn) : track.marks;
    if (track.missing) marks.tidy();
    else bring_onto_our_clock(marks, file, warn);
    return marks;
}

std::optional<ImportedMarks> serato_marks_of(const Path& file, const FileTags& tags, const Warn& warn) {
    std::optional<ImportedMarks> marks = serato_marks_in(tags);
    if (!marks) return marks;
    if (marks->is_partial)
        warn(shown(file) + ": Serato's tags in it are damaged, so some of its marks may be left out");
    bring_onto_our_clock(*marks, file, warn);
    return marks;
}

}  // namespace groovelight
