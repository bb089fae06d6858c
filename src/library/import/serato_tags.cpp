#include "core/base/text.hpp"
#include "library/import/serato.hpp"

#include <glib.h>

#include <algorithm>
#include <bit>
#include <functional>

namespace groovelight {
namespace {

/// Each payload starts with two bytes for its version.
constexpr std::size_t serato_version_bytes = 2;

double seconds_of_ms(std::uint32_t ms) { return ms / 1000.0; }

/// Serato's base 64 has line feeds, no padding, and sometimes a letter too many. A zero byte ends it.
std::string from_serato_base_64(std::string_view text) {
    std::string letters(text.substr(0, text.find('\0')));
    std::erase_if(letters, [](char letter) { return g_ascii_isalnum(letter) == 0 && letter != '+' && letter != '/'; });
    if (letters.size() % 4 == 1) letters += 'A';
    letters.append((4 - letters.size() % 4) % 4, '=');
    gsize count = 0;
    if (!letters.empty()) g_base64_decode_inplace(letters.data(), &count);
    letters.resize(count);
    return letters;
}

/// FLAC and MP4 hold a payload in base 64, after a type, an empty file name and a description.
std::string out_of_envelope(std::string_view text) {
    const std::string bytes = from_serato_base_64(text);
    ByteView rest(bytes);
    for (int field = 0; field < 3; ++field) rest = rest.from(rest.text_at(0).size() + 1);
    return std::string(rest.bytes());
}

/// `entries` are what the base 64 of Markers2 holds.
void parse_serato_entries(ByteView entries, ImportedMarks& marks) {
    for (std::size_t at = serato_version_bytes; at < entries.size() && entries.byte(at) != 0;) {
        const std::string_view type = entries.text_at(at);
        at += type.size() + 1;
        const ByteView body = entries.part(at + 4, entries.big(at, 4));
        at += 4 + body.size();
        // The numbers are the offsets of the fields within an entry.
        if (type == "CUE")
            marks.cues.push_back({.start_s = seconds_of_ms(body.big(2, 4)),
                                  .pad = body.byte(1) + 1,
                                  .name = std::string(body.text_at(12)),
                                  .colour = body.big(7, 3)});
        if (type == "LOOP")
            marks.loops.push_back({.start_s = seconds_of_ms(body.big(2, 4)),
                                   .end_s = seconds_of_ms(body.big(6, 4)),
                                   .pad = body.byte(1) + 1,
                                   .name = std::string(body.text_at(20)),
                                   .colour = body.big(15, 3)});
    }
}

/// Returns an entry of the older tag, or nothing if its pad is empty.
std::optional<ImportedMark> older_mark_in(ByteView entry, bool is_mp4) {
    constexpr std::uint32_t unset_in_mp4 = 0xFFFFFFFF;
    if (is_mp4 ? entry.big(0, 4) == unset_in_mp4 : entry.byte(0) != 0) return std::nullopt;
    if (is_mp4)
        return ImportedMark{.start_s = seconds_of_ms(entry.big(0, 4)),
                            .end_s = seconds_of_ms(entry.big(4, 4)),
                            .colour = entry.big(14, 3)};
    // In an ID3 tag, each number has four bytes of seven bits.
    return ImportedMark{.start_s = seconds_of_ms(entry.big(1, 4, 7)),
                        .end_s = seconds_of_ms(entry.big(6, 4, 7)),
                        .colour = entry.big(16, 4, 7) & 0xFFFFFFU};
}

/// Puts a mark on a pad, or empties it. The name that is there stays.
void overrule_pad(std::vector<ImportedMark>& marks, int pad, std::optional<ImportedMark> mark) {
    const auto known =
        std::find_if(marks.begin(), marks.end(), [&](const ImportedMark& each) { return each.pad == pad; });
    if (mark) {
        mark->pad = pad;
        if (known != marks.end()) mark->name = known->name;
    }
    if (known != marks.end()) marks.erase(known);
    if (mark) marks.push_back(std::move(*mark));
}

}  // namespace

void parse_serato_markers_2(ByteView payload, ImportedMarks& marks) {
    parse_serato_entries(ByteView(from_serato_base_64(payload.from(serato_version_bytes).bytes())), marks);
}

void parse_serato_markers_1(ByteView payload, bool is_mp4, ImportedMarks& marks) {
    constexpr int cue_count = 5;
    constexpr int loop_count = 9;
    const std::size_t entry_bytes = is_mp4 ? 19 : 22;
    if (payload.big(serato_version_bytes, 4) != cue_count + loop_count) throw Error("has an unknown layout");
    const ByteView entries = payload.part(serato_version_bytes + 4, (cue_count + loop_count) * entry_bytes);
    for (int n = 0; n < cue_count + loop_count; ++n) {
        const auto mark = older_mark_in(entries.part(static_cast<std::size_t>(n) * entry_bytes, entry_bytes), is_mp4);
        if (n < cue_count) overrule_pad(marks.cues, n + 1, mark);
        else overrule_pad(marks.loops, n - cue_count + 1, mark);
    }
}

void parse_serato_grid(ByteView payload, ImportedMarks& marks) {
    constexpr std::size_t marker_bytes = 8;
    const std::size_t count = payload.big(serato_version_bytes, 4);
    const ByteView markers = payload.part(serato_version_bytes + 4, count * marker_bytes);
    const auto float_at = [&](std::size_t at) -> double { return std::bit_cast<float>(markers.big(at, 4)); };
    for (std::size_t at = 0; at < markers.size(); at += marker_bytes) {
        // A marker has the number of beats up to the next one, and the last has the tempo.
        const bool is_last = at + marker_bytes == markers.size();
        const double beat_s =
            is_last ? 60 / float_at(at + 4) : (float_at(at + marker_bytes) - float_at(at)) / markers.big(at + 4, 4);
        marks.grid.runs.push_back({.first_s = float_at(at), .beat_s = beat_s});
    }
}

void parse_serato_ogg_grid(std::string_view text, ImportedMarks& marks) {
    // Only a single "(seconds,bpm)" has been seen. What a row of them means is not known, so it gives no grid.
    const std::size_t open = text.find('(');
    if (open == std::string_view::npos || open != text.rfind('(')) return;
    const std::string_view pair = text.substr(open + 1, text.find(')', open) - open - 1);
    const std::size_t comma = pair.find(',');
    const std::optional<double> first_s = parse_number(pair.substr(0, comma));
    const std::optional<double> bpm = parse_number(pair.substr(comma + 1));
    if (comma == std::string_view::npos || !first_s || !bpm) throw Error("is damaged");
    marks.grid.runs.push_back({.first_s = *first_s, .beat_s = 60 / *bpm});
}

std::optional<ImportedMarks> serato_marks_in(const FileTags& tags) {
    std::optional<ImportedMarks> marks;
    using Parse = std::function<void(std::string_view, ImportedMarks&)>;
    // It returns false if the file has no such field.
    const auto read = [&](const char* name, const Parse& parse) {
        const std::string_view stored = tags.bytes(name);
        if (stored.empty()) return false;
        try {
            parse(stored, marks ? *marks : marks.emplace());
        } catch (const Error&) {
            marks->is_partial = true;
        }
        return true;
    };
    const auto enveloped = [](const Parse& parse) -> Parse {
        return [parse](std::string_view text, ImportedMarks& into) { parse(out_of_envelope(text), into); };
    };
    const Parse markers_2 = [](std::string_view bytes, ImportedMarks& into) {
        parse_serato_markers_2(ByteView(bytes), into);
    };
    const auto markers_1 = [](bool is_mp4) -> Parse {
        return [is_mp4](std::string_view bytes, ImportedMarks& into) {
            parse_serato_markers_1(ByteView(bytes), is_mp4, into);
        };
    };
    const Parse ogg_markers = [](std::string_view text, ImportedMarks& into) {
        parse_serato_entries(ByteView(from_serato_base_64(text)), into);
    };
    const Parse grid = [](std::string_view bytes, ImportedMarks& into) { parse_serato_grid(ByteView(bytes), into); };
    // FLAC and Ogg give the grid one name. Ogg's starts with digits, and an envelope never does.
    const Parse flac_or_ogg_grid = [&](std::string_view text, ImportedMarks& into) {
        if (g_ascii_isdigit(text.front()) != 0) parse_serato_ogg_grid(text, into);
        else enveloped(grid)(text, into);
    };

    const bool has_own_markers = read("SERATO_MARKERS_V2", enveloped(markers_2)) ||
                                 read("SERATO_MARKERS2", ogg_markers) ||
                                 read("COM.SERATO.DJ:MARKERSV2", enveloped(markers_2));
    if (!has_own_markers) read("SERATO MARKERS2", markers_2);
    if (!read("COM.SERATO.DJ:MARKERS", enveloped(markers_1(true))) && !has_own_markers)
        read("SERATO MARKERS_", markers_1(false));
    if (!read("SERATO_BEATGRID", flac_or_ogg_grid) && !read("COM.SERATO.DJ:BEATGRID", enveloped(grid)))
        read("SERATO BEATGRID", grid);
    return marks;
}

}  // namespace groovelight
