#include "support/made_library.hpp"

#include "core/base/error.hpp"
#include "core/base/text_encoding.hpp"
#include "library/import/file_finder.hpp"

#include <fmt/format.h>
#include <glib.h>
#include <sqlite3.h>

#include <bit>
#include <cmath>
#include <map>

namespace groovelight::testing {
namespace {

using namespace std::string_literals;

std::string zeros(std::size_t count) { return std::string(count, '\0'); }
std::string in_ms(double time_s) { return big_endian(static_cast<std::uint64_t>(std::llround(1000 * time_s)), 4); }
std::string made_title(std::size_t n) { return fmt::format("Rôle & {}", n); }

std::string utf16(std::string_view text, bool is_big) {
    std::string bytes;
    while (!text.empty()) {
        const char32_t code = take_utf8(text).value_or(0);
        bytes += is_big ? big_endian(code, 2) : little_endian(code, 2);
    }
    return bytes;
}

/// Serato leaves the padding off, and breaks the lines.
std::string serato_base_64(const std::string& bytes) {
    const std::unique_ptr<char, decltype(&g_free)> text(
        g_base64_encode(reinterpret_cast<const guchar*>(bytes.data()), bytes.size()), g_free);
    std::string letters = text.get();
    std::erase(letters, '=');
    for (std::size_t at = 72; at < letters.size(); at += 73) letters.insert(at, 1, '\n');
    return letters;
}

std::string serato_field(const std::string& name, const std::string& value) {
    return name + big_endian(value.size(), 4) + value;
}

std::string pdb_text(const std::string& text) {
    if (text.size() < 127 && g_str_is_ascii(text.c_str()) != 0) return static_cast<char>(2 * text.size() + 3) + text;
    const std::string wide = utf16(text, false);
    return '\x90' + little_endian(wide.size() + 4, 2) + '\0' + wide;
}

/// Returns a row of that length with numbers at those offsets.
std::string pdb_row(std::size_t bytes, const std::map<std::size_t, std::uint64_t>& numbers) {
    std::string row = zeros(bytes);
    for (const auto& [at, number] : numbers) row.replace(at, 4, little_endian(number, 4));
    return row;
}

/// Appends a table's pages, and returns its entry for the file's head. The first slot of each page is a dead row.
std::string add_pdb_table(std::string& pages, std::uint32_t type, const std::vector<std::string>& rows) {
    constexpr std::size_t page_bytes = 4096;
    const std::size_t first_page = pages.size() / page_bytes;
    for (std::size_t next = 0; next < rows.size();) {
        std::string page = zeros(page_bytes);
        std::size_t used = 0;
        std::size_t slot = 0;
        for (; next < rows.size() && 40 + used + rows[next].size() + 36 * (slot / 16 + 1) <= page_bytes; ++slot) {
            const std::size_t group_end = page_bytes - 36 * (slot / 16);
            page.replace(40 + used, rows[next].size(), rows[next]);
            page.replace(group_end - 6 - 2 * (slot % 16), 2, little_endian(used, 2));
            page.replace(group_end - 4, 2, little_endian(slot < 16 ? 0xFFFE : 0xFFFF, 2));
            used += rows[next].size();
            next += slot > 0 ? 1 : 0;
        }
        page.replace(8, 8, little_endian(type, 4) + little_endian(pages.size() / page_bytes + 1, 4));
        page.replace(24, 2, little_endian(slot | 0x2000U, 2));
        pages += page;
    }
    return pdb_row(16, {{0, type}, {8, first_page}, {12, pages.size() / page_bytes - 1}});
}

std::string analysis_section(const std::string& name, const std::string& body) {
    return name + big_endian(12, 4) + big_endian(12 + body.size(), 4) + body;
}

void write_analysis_files(const Path& stem, const MadeLibrary& library) {
    constexpr std::size_t beat_count = 400;
    std::string beats = zeros(8) + big_endian(beat_count, 4);
    for (std::size_t n = 0; n < beat_count; ++n)
        beats += big_endian(n % 4 + 1, 2) + zeros(2) + in_ms(0.25 + static_cast<double>(n) * 60 / library.bpm);
    const auto cue = [](std::size_t pad, double start_s, double end_s, const std::string& name,
                        const std::string& rgb) {
        const std::string wide = utf16(name, true) + zeros(2);
        const std::string rest = big_endian(pad, 4) + (end_s > 0 ? '\2' : '\1') + zeros(3) + in_ms(start_s) +
                                 in_ms(end_s) + zeros(12) + big_endian(wide.size(), 4) + wide + '\0' + rgb;
        return analysis_section("PCP2", rest);
    };
    const std::string head = "PMAI" + big_endian(12, 4) + zeros(4);
    replace_file(Path(stem) += ".DAT", head + analysis_section("PQTZ", beats));
    replace_file(Path(stem) += ".EXT",
                 head + analysis_section("PCO2", zeros(4) + big_endian(3, 2) + zeros(2) +
                                                     cue(2, library.cue_s, 0, "Ähh", "\0\xCC\0"s) +
                                                     cue(0, 1, 0, "", "") + cue(0, 8, 10, "Break", zeros(3))));
}

}  // namespace

std::string big_endian(std::uint64_t number, std::size_t bytes, unsigned bits_per_byte) {
    std::string text;
    for (std::size_t n = bytes; n > 0; --n)
        text += static_cast<char>(number >> (bits_per_byte * (n - 1)) & ((1U << bits_per_byte) - 1));
    return text;
}

std::string little_endian(std::uint64_t number, std::size_t bytes) {
    const std::string text = big_endian(number, bytes);
    return {text.rbegin(), text.rend()};
}

std::string id3_tag(const std::vector<std::pair<std::string, std::string>>& frames) {
    std::string all;
    for (const auto& [name, body] : frames)
        all += fmt::format("{}{}{}{}", name, big_endian(body.size(), 4, 7), zeros(2), body);
    return "ID3\4\0\0"s + big_endian(all.size(), 4, 7) + all;
}

std::pair<std::string, std::string> id3_object(const std::string& description, const std::string& payload) {
    return {"GEOB", "\0application/octet-stream\0\0"s + description + '\0' + payload};
}

std::string serato_markers_2(const MadeLibrary& library) {
    const auto entry = [](const std::string& type, const std::string& body) { return serato_field(type + '\0', body); };
    const std::string entries = entry("COLOR", zeros(4)) +
                                entry("CUE", "\0\1"s + in_ms(library.cue_s) + "\0\0\xCC\0\0\0Ähh\0"s) +
                                entry("LOOP", zeros(2) + in_ms(8) + in_ms(10) + zeros(10) + "Break" + '\0');
    return "\1\1" + serato_base_64("\1\1" + entries + '\0') + zeros(20);
}

std::string serato_grid(const MadeLibrary& library) {
    const auto number = [](double value) {
        return big_endian(std::bit_cast<std::uint32_t>(static_cast<float>(value)), 4);
    };
    return "\1\0"s + big_endian(2, 4) + number(0.25) + big_endian(8, 4) + number(0.25 + 8 * 60 / library.bpm) +
           number(1.25 * library.bpm) + '\0';
}

std::string serato_envelope(const std::string& description, const std::string& payload) {
    return serato_base_64("application/octet-stream\0\0"s + description + '\0' + payload);
}

void write_rekordbox_xml(const Path& file, const MadeLibrary& library) {
    std::string tracks;
    std::string entries;
    for (std::size_t n = 0; n < library.paths.size(); ++n) {
        const std::string address =
            escaped(library.paths[n], [](unsigned char byte) { return byte == ' ' || byte >= 0x80; });
        tracks += fmt::format(
            R"(<TRACK TrackID="{0}" Name="Rôle &amp; {0}" Artist="Artist {0}" Kind="MP3 File" Size="{5}" TotalTime="200" AverageBpm="{1:.2f}" Tonality="3A" Location="file://localhost{4}{2}">
<TEMPO Inizio="0.250" Bpm="{1:.2f}" Metro="4/4" Battito="1"/>
<POSITION_MARK Name="Ähh" Type="0" Start="{3:.3f}" Num="1" Red="0" Green="204" Blue="0"/>
<POSITION_MARK Name="" Type="0" Start="{3:.3f}" Num="-1"/><POSITION_MARK Name="" Type="0" Start="1.000" Num="-1"/>
<POSITION_MARK Name="Break" Type="4" Start="8.000" End="10.000" Num="-1"/></TRACK>
)",
            n, library.bpm, address, library.cue_s, address.starts_with('/') ? "" : "/", library.size_bytes);
        entries += fmt::format(R"(<TRACK Key="{}"/>)", library.paths.size() - 1 - n);
    }
    replace_file(file, R"(<?xml version="1.0" encoding="UTF-8"?><DJ_PLAYLISTS Version="1.0.0"><COLLECTION>)" + tracks +
                           R"(</COLLECTION><PLAYLISTS><NODE Type="0" Name="ROOT"><NODE Type="0" Name="Sets">)"
                           R"(<NODE Type="1" Name="Warm up" KeyType="0">)" +
                           entries + "</NODE></NODE></NODE></PLAYLISTS></DJ_PLAYLISTS>");
}

void write_traktor_nml(const Path& file, const MadeLibrary& library) {
    std::string tracks;
    std::vector<std::string> keys;
    for (std::size_t n = 0; n < library.paths.size(); ++n) {
        const Path path = path_from_utf8(library.paths[n]);
        std::string folder = "/:";
        for (const Path& name : path.parent_path().relative_path()) folder += utf8_of(name) + "/:";
        tracks += fmt::format(
            R"(<ENTRY TITLE="Rôle &amp; {0}" ARTIST="Artist {0}"><LOCATION DIR="{1}" FILE="{2}" VOLUME="Macintosh HD"></LOCATION>
<INFO KEY="1d" PLAYTIME="200"></INFO><TEMPO BPM="{3}"></TEMPO><MUSICAL_KEY VALUE="22"></MUSICAL_KEY>
<CUE_V2 NAME="AutoGrid" TYPE="4" START="250.0" LEN="0.0" HOTCUE="-1"></CUE_V2>
<CUE_V2 NAME="Ähh" TYPE="0" START="{4}" LEN="0.0" HOTCUE="1"></CUE_V2>
<CUE_V2 NAME="n.n." TYPE="0" START="1000.0" LEN="0.0" HOTCUE="-1"></CUE_V2>
<CUE_V2 NAME="Break" TYPE="5" START="8000.0" LEN="2000.0" HOTCUE="-1"></CUE_V2></ENTRY>
)",
            n, folder, utf8_of(path.filename()), library.bpm, 1000 * library.cue_s);
        keys.push_back(fmt::format(R"(<ENTRY><PRIMARYKEY TYPE="TRACK" KEY="Macintosh HD{}{}"/></ENTRY>)", folder,
                                   utf8_of(path.filename())));
    }
    replace_file(file,
                 fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?><NML VERSION="19"><COLLECTION>{}</COLLECTION>
<PLAYLISTS><NODE TYPE="FOLDER" NAME="$ROOT"><SUBNODES><NODE TYPE="SMARTLIST" NAME="Rules"/><NODE TYPE="FOLDER" NAME="Sets">
<SUBNODES><NODE TYPE="PLAYLIST" NAME="Warm up"><PLAYLIST>{}</PLAYLIST></NODE></SUBNODES></NODE></SUBNODES></NODE></PLAYLISTS></NML>)",
                             tracks, fmt::join(keys.rbegin(), keys.rend(), "")));
}

void run_sql(const Path& file, const std::string& statements) {
    sqlite3* opened = nullptr;
    sqlite3_open(file.c_str(), &opened);
    const std::unique_ptr<sqlite3, decltype(&sqlite3_close)> database(opened, sqlite3_close);
    if (sqlite3_exec(opened, ("PRAGMA synchronous = OFF;" + statements).c_str(), nullptr, nullptr, nullptr) !=
        SQLITE_OK)
        throw Error(sqlite3_errmsg(opened));
}

void write_mixxx_database(const Path& file, const MadeLibrary& library) {
    std::string sql = R"(PRAGMA page_size = 512; BEGIN;
CREATE TABLE track_locations (id INTEGER PRIMARY KEY, location, filesize);
CREATE TABLE library (id INTEGER PRIMARY KEY, location, title, artist, bpm, samplerate, key_id, beats, beats_version, mixxx_deleted);
CREATE TABLE cues (track_id, type, position, length, hotcue, label, color);
CREATE TABLE crates (id, name); CREATE TABLE crate_tracks (crate_id, track_id);
CREATE TABLE Playlists (id, name, position, hidden); CREATE TABLE PlaylistTracks (playlist_id, track_id, position);
INSERT INTO Playlists VALUES (1, 'Auto DJ', 1, 1), (2, 'Warm up', 2, 0);
INSERT INTO track_locations VALUES (-1, '/deleted.mp3', 0); INSERT INTO library (id, location, mixxx_deleted) VALUES (-1, -1, 1);
INSERT INTO PlaylistTracks VALUES (1, 0, 1), (2, -1, 0);)";
    // The grid is a protocol buffer with the tempo, and with the first beat at frame 11025.
    std::string grid = "0A0909";
    for (const unsigned char byte : little_endian(std::bit_cast<std::uint64_t>(library.bpm), 8))
        grid += fmt::format("{:02X}", byte);
    grid += "1203089156";
    for (std::size_t n = 0; n < library.paths.size(); ++n)
        sql += fmt::format(R"(INSERT INTO track_locations VALUES ({0}, '{1}', 0);
INSERT INTO library VALUES ({0}, {0}, 'Rôle & {0}', 'Artist {0}', {2}, 44100, 23, x'{3}', 'BeatGrid-2.0', 0);
INSERT INTO cues VALUES ({0}, 1, {4}, 0, 1, 'Ähh', 52224), ({0}, 1, 88200, 0, -1, '', NULL), ({0}, 4, 705600, 176400, -1, 'Break', 0),
({0}, 1, 378816115419, 0, 2, '', 0), ({0}, 4, 0, 0, 9, '', 0), ({0}, 8, 100, 100, -1, '', 0);
INSERT INTO PlaylistTracks VALUES (2, {0}, {5});)",
                           n, library.paths[n], library.bpm, grid, 88200 * library.cue_s, library.paths.size() - n);
    std::filesystem::create_directories(plain_path(file).parent_path());
    run_sql(file, sql + "COMMIT");
}

void write_serato_folder(const Path& stick, const MadeLibrary& library) {
    const auto text = [](const char* name, const std::string& value) { return serato_field(name, utf16(value, true)); };
    std::string database = text("vrsn", "2.0/Serato Scratch LIVE Database");
    std::string crate = text("vrsn", "1.0/Serato ScratchLive Crate");
    for (std::size_t n = 0; n < library.paths.size(); ++n) {
        database += serato_field("otrk", text("pfil", library.paths[n]) + text("tsng", made_title(n)) +
                                             text("tart", fmt::format("Artist {}", n)) + text("tlen", "03:20.00") +
                                             text("tbpm", fmt::format("{:.2f}", library.bpm)) + text("tkey", "A#m"));
        crate += serato_field("otrk", text("ptrk", library.paths[library.paths.size() - 1 - n]));
    }
    replace_file(stick / "_Serato_/database V2", database);
    replace_file(stick / "_Serato_/Subcrates/Sets%%Warm up.crate", crate);
}

void write_rekordbox_stick(const Path& stick, const MadeLibrary& library) {
    std::vector<std::string> tracks;
    std::vector<std::string> artists;
    std::vector<std::string> entries;
    for (std::size_t n = 0; n < library.paths.size(); ++n) {
        std::string row =
            pdb_row(136, {{32, 1}, {56, std::llround(100 * library.bpm)}, {68, n + 1}, {72, n + 1}, {84, 200}});
        for (const auto& [number, text] : std::map<std::size_t, std::string>{
                 {14, "/PIONEER/USBANLZ/P000/ANLZ0000.DAT"}, {17, made_title(n)}, {20, "/" + library.paths[n]}}) {
            row.replace(94 + 2 * number, 2, little_endian(row.size(), 2));
            row += pdb_text(text);
        }
        tracks.push_back(row);
        artists.push_back(pdb_row(9, {{4, n + 1}}) + '\x0A' + pdb_text(fmt::format("Artist {}", n)));
        entries.push_back(pdb_row(12, {{0, library.paths.size() - n}, {4, n + 1}, {8, 8}}));
    }
    std::string pages = zeros(4096);
    std::string head = pdb_row(28, {{4, 4096}, {8, 5}});
    head += add_pdb_table(pages, 0, tracks);
    head += add_pdb_table(pages, 2, artists);
    head += add_pdb_table(pages, 5, {pdb_row(8, {{0, 1}}) + pdb_text("Bbm")});
    head += add_pdb_table(
        pages, 7,
        {pdb_row(20, {{0, 7}, {12, 8}}) + pdb_text("Warm up"), pdb_row(20, {{12, 7}, {16, 1}}) + pdb_text("Sets")});
    head += add_pdb_table(pages, 8, entries);
    replace_file(stick / "PIONEER/rekordbox/export.pdb", pages.replace(0, head.size(), head));
    write_analysis_files(stick / "PIONEER/USBANLZ/P000/ANLZ0000", library);
}

}  // namespace groovelight::testing
