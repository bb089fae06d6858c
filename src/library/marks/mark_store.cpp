#include "library/marks/mark_store.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/platform/c_file.hpp"
#include "library/marks/mark_line.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <set>

namespace groovelight {
namespace {

[[noreturn]] void fail_on_marks(const Path& path, std::string_view doing) {
    throw Error(fmt::format("{}: cannot {}: {}", shown(path), doing, std::generic_category().message(errno)));
}

bool is_there(const Path& path) {
    std::error_code ignored;
    return std::filesystem::exists(path, ignored);
}

/// Returns a file's lines, or none if there is no such file. They are taken as bytes, since a power cut can leave
/// zeros in a file, and that must cost no other line.
std::vector<std::string> read_lines(const Path& path) {
    if (std::error_code error; !std::filesystem::exists(path, error) && !error) return {};
    const File file = open_to_read(path);
    std::vector<std::string> lines(1);
    for (int byte = std::fgetc(file.get()); byte != EOF; byte = std::fgetc(file.get())) {
        if (byte == '\n') lines.emplace_back();
        else lines.back() += static_cast<char>(byte);
    }
    if (std::ferror(file.get()) != 0) fail_on_marks(path, "read");
    return lines;
}

File open_to_append(const Path& path) {
    std::error_code ignored;
    std::filesystem::create_directories(path.parent_path(), ignored);
    File file(open_c_file(path, "a+b"));
    if (!file) fail_on_marks(path, "write");
    return file;
}

/// The line reaches the system in one piece, so those of two programs do not mix.
void append_line(const Path& path, const MarkLine& line) {
    const File file = open_to_append(path);
    // The C library would write a line in two parts where it crosses the end of its buffer.
    if (std::setvbuf(file.get(), nullptr, _IONBF, 0) != 0) fail_on_marks(path, "write");
    const bool last_line_is_torn = seek_in_file(file.get(), -1, SEEK_END) >= 0 && std::fgetc(file.get()) != '\n';
    const std::string text = (last_line_is_torn ? "\n" : "") + format_mark_line(line);
    seek_in_file(file.get(), 0, SEEK_END);
    if (std::fputs(text.c_str(), file.get()) < 0 || std::fflush(file.get()) != 0) fail_on_marks(path, "write");
}

Marks places_in(const MarkEdit& edit) {
    Marks places;
    for (const auto& [mark, value] : edit.places) places.set(mark, value);
    return places;
}

/// Adds a file's edits to `found`, and returns the hashes of the version 1 files that are among them.
std::set<std::string> read_edits(const Path& path, MarkStore::Found& found) {
    std::set<std::string> brought_over;
    std::size_t number = 0;
    bool has_complained = false;
    for (const std::string& text : read_lines(path)) {
        ++number;
        if (trim(text).empty() || text == "\r") continue;
        try {
            const MarkLine line = parse_mark_line(text);
            if (line.from.empty()) found.marks.apply(line.edit);
            else if (brought_over.insert(line.from).second) found.marks.adopt(places_in(line.edit));
        } catch (const Error& error) {
            if (!has_complained)
                found.troubles.push_back(fmt::format("{}:{}: {}, so that edit of the track's marks is left out",
                                                     shown(path), number, error.what()));
            has_complained = true;
        }
    }
    return brought_over;
}

}  // namespace

MarkStore::Found MarkStore::find(const TrackIdentity& track) const {
    Found found;
    try {
        const std::set<std::string> brought_over = read_edits(file_of(track.sound), found);
        if (!track.file.empty() && !brought_over.contains(track.file) && is_there(version_1_file_of(track.file)))
            bring_over(track, found);
    } catch (const Error& error) {
        found.troubles.emplace_back(error.what());
    }
    return found;
}

void MarkStore::bring_over(const TrackIdentity& track, Found& found) const {
    const Path path = version_1_file_of(track.file);
    const std::string text = read_text_file(path);
    MarkEdit edit;
    try {
        edit = parse_version_1_cues(text);
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}, so its cues are left out", shown(path), error.what()));
    }
    if (const std::size_t left_out = found.marks.adopt(places_in(edit)); left_out > 0)
        found.troubles.push_back(
            fmt::format("{}: {} of its cues found no free pad, since another copy of the track "
                        "has cues too",
                        shown(path), left_out));
    append_line(file_of(track.sound), {.edit = edit, .from = track.file});
}

bool MarkStore::is_empty() const { return !is_there(marks_folder()) && !is_there(version_1_folder()); }

void MarkStore::add(const std::string& sound, const MarkEdit& edit) const {
    append_line(file_of(sound), {.edit = edit});
}

void MarkStore::sync(const std::string& sound) const {
    const File file = open_to_append(file_of(sound));
    if (!sync_to_disk(file.get())) fail_on_marks(file_of(sound), "write");
}

}  // namespace groovelight
