#include "core/base/text_encoding.hpp"
#include "library/import/rekordbox_stick.hpp"

#include <algorithm>

// The numbers here are the offsets of fields within a section or an entry. Times are stored in milliseconds.
namespace groovelight {
namespace {

ImportedGrid grid_of_section(ByteView section) {
    constexpr std::size_t beat_bytes = 8;
    const ByteView beats = section.part(24, std::size_t{section.big(20, 4)} * beat_bytes);
    std::vector<double> beats_s;
    for (std::size_t at = 0; at < beats.size(); at += beat_bytes) beats_s.push_back(beats.big(at + 4, 4) / 1000.0);
    return beats_s.empty() ? ImportedGrid() : ImportedGrid::through(beats_s, static_cast<int>(beats.big(0, 2)) - 1);
}

/// `cue` has all but the times, which are at that offset in the entry.
void add_stick_mark(ImportedMarks& marks, ImportedMark cue, ByteView entry, std::size_t type_at, std::size_t time_at) {
    constexpr std::uint8_t loop_type = 2;
    const bool is_loop = entry.byte(type_at) == loop_type;
    cue.start_s = entry.big(time_at, 4) / 1000.0;
    cue.pad = static_cast<int>(std::min<std::size_t>(entry.big(12, 4), ImportedMarks::most_marks));
    if (is_loop)
        marks.loops.push_back({.start_s = cue.start_s,
                               .end_s = entry.big(time_at + 4, 4) / 1000.0,
                               .name = cue.name,
                               .colour = cue.colour});
    // A loop on a pad is also a cue there, so that the pad still goes to it.
    if (!is_loop || cue.pad > 0) marks.cues.push_back(std::move(cue));
}

void read_newer_cues(ByteView section, ImportedMarks& marks) {
    constexpr std::size_t name_at = 44;
    ByteView rest = section.from(20);
    for (std::uint32_t left = section.big(16, 2); left > 0; --left) {
        const ByteView entry = rest.part(0, rest.big(8, 4));
        rest = rest.from(entry.size());
        // An entry may end before its name, or before the palette's index and the colour that follow that.
        ImportedMark cue;
        const std::size_t name_bytes = entry.has(name_at - 4, 4) ? entry.big(name_at - 4, 4) : 0;
        if (name_bytes > 0) cue.name = to_utf8(entry.part(name_at, name_bytes).bytes(), Encoding::utf16_big);
        cue.name.resize(std::min(cue.name.find('\0'), cue.name.size()));
        const std::size_t colour_at = name_at + name_bytes + 1;
        if (entry.has(colour_at, 3) && entry.big(colour_at, 3) != 0) cue.colour = entry.big(colour_at, 3);
        add_stick_mark(marks, std::move(cue), entry, 16, 20);
    }
}

void read_older_cues(ByteView section, ImportedMarks& marks) {
    constexpr std::size_t entry_bytes = 56;
    const ByteView entries = section.part(24, section.big(18, 2) * entry_bytes);
    for (std::size_t at = 0; at < entries.size(); at += entry_bytes)
        add_stick_mark(marks, {}, entries.part(at, entry_bytes), 28, 32);
}

}  // namespace

void RekordboxAnalysis::parse(ByteView file) {
    if (!file.bytes().starts_with("PMAI")) throw Error("is not one of rekordbox's analysis files");
    for (ByteView rest = file.from(file.big(4, 4)); rest.size() > 0;) {
        const ByteView section = rest.part(0, rest.big(8, 4));
        // A section of no length has no name either, so this throws and the loop ends.
        const std::string_view name = section.part(0, 4).bytes();
        rest = rest.from(section.size());
        if (name == "PQTZ") grid_ = grid_of_section(section);
        if (name == "PCO2") read_newer_cues(section, newer_);
        if (name == "PCOB") read_older_cues(section, older_);
    }
}

ImportedMarks RekordboxAnalysis::marks() const {
    ImportedMarks marks = newer_.has_times() ? newer_ : older_;
    marks.program = DjProgram::rekordbox;
    marks.grid = grid_;
    return marks;
}

}  // namespace groovelight
