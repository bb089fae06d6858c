#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "synth/midi_codes.hpp"
#include "synth/song.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace groovelight {
namespace {

// These limits keep a damaged file from taking all the memory.
constexpr std::size_t longest_song_bytes = 8'000'000;
constexpr std::size_t most_parts = 256;
constexpr std::size_t longest_track_name_bytes = 200;
constexpr int most_ports = 16;
/// Some programs put a track's end minutes after its last note, so no more silence than this is kept.
constexpr double longest_ending_s = 60;

// A chunk starts with four letters and a length of four bytes. A RIFF file starts with those and four more letters.
constexpr std::size_t chunk_start_bytes = 8;
constexpr std::size_t riff_start_bytes = 12;
/// The header holds the format, the number of tracks and the division, in two bytes each.
constexpr std::size_t header_bytes = 6;

/// A quarter note lasts this long until the file sets a tempo.
constexpr double first_quarter_s = 0.5;
/// A change of tempo is kept as an event of this kind. Its three data bytes are the microseconds of a quarter note.
constexpr std::uint8_t tempo_kind = 0xF0;

struct Truncated {};

/// Reads through bytes, and throws Truncated at their end.
struct Bytes {
    std::string_view rest;

    std::string_view take(std::size_t count) {
        if (count > rest.size()) throw Truncated{};
        const std::string_view taken = rest.substr(0, count);
        rest.remove_prefix(count);
        return taken;
    }
    std::uint8_t byte() { return static_cast<std::uint8_t>(take(1)[0]); }
    std::uint8_t peek() const { return Bytes(*this).byte(); }
    /// Reads a number of `size` bytes, highest first.
    std::uint32_t number(std::size_t size) {
        std::uint32_t value = 0;
        for (std::size_t n = 0; n < size; ++n) value = value << 8U | byte();
        return value;
    }
    /// Reads a number of seven bits to a byte, in which the top bit says that another byte follows.
    std::uint32_t variable() {
        std::uint32_t value = 0;
        for (int count = 0; count < 4; ++count) {
            const std::uint8_t next = byte();
            value = value << 7U | (next & 0x7FU);
            if (next < 0x80) return value;
        }
        throw Error("is damaged: a time or a length runs on for over four bytes");
    }
};

/// Returns the data chunk of a RIFF file, or `bytes` as they are if they are not one.
std::string_view out_of_riff(std::string_view bytes) {
    if (!bytes.starts_with("RIFF") || bytes.size() < riff_start_bytes) return bytes;
    bytes.remove_prefix(riff_start_bytes);
    while (bytes.size() >= chunk_start_bytes) {
        // RIFF has the lowest byte of a length first, and pads each chunk to an even length.
        std::size_t size = 0;
        for (std::size_t n = 0; n < 4; ++n) size |= std::size_t{static_cast<unsigned char>(bytes[4 + n])} << (8 * n);
        if (bytes.starts_with("data")) return bytes.substr(chunk_start_bytes, size);
        bytes.remove_prefix(std::min(chunk_start_bytes + size + size % 2, bytes.size()));
    }
    return {};
}

/// Adds one track to the song, with times in ticks.
class TrackReader {
public:
    TrackReader(Song& song, std::size_t number) : song_(&song), name_(fmt::format("Track {}", number)) {}

    void read(Bytes bytes) {
        while (!bytes.rest.empty() && !ended_) {
            ticks_ += bytes.variable();
            if (bytes.peek() < midi_code::system_exclusive) read_message(bytes);
            else read_other(bytes);
            song_->length_s = std::max(song_->length_s, ticks_);
        }
    }

private:
    /// Reads a meta event, or skips a system exclusive one.
    void read_other(Bytes& bytes) {
        const std::uint8_t status = bytes.byte();
        if (status == midi_code::meta) {
            const int type = bytes.byte();
            const std::uint32_t size = bytes.variable();
            read_meta(type, Bytes{bytes.take(size)});
        } else if (status == midi_code::system_exclusive || status == midi_code::escape) {
            const std::uint32_t size = bytes.variable();
            bytes.take(size);
        } else {
            throw Error(fmt::format("is damaged: {:02X} starts no event of a MIDI file", status));
        }
    }

    void read_meta(int type, Bytes data) {
        if (type == midi_code::end_of_track) {
            ended_ = true;
        } else if (type == midi_code::track_name && !trim(data.rest).empty()) {
            name_ = trim(printable(decode_text(data.rest.substr(0, longest_track_name_bytes))));
        } else if (type == midi_code::port && data.rest.size() == 1) {
            port_ = data.byte() % most_ports;
        } else if (type == midi_code::tempo && data.rest.size() == 3) {
            Song::Event event{.time_s = ticks_, .kind = tempo_kind};
            event.channel = data.byte();
            event.first = data.byte();
            event.second = data.byte();
            song_->events.push_back(event);
        }
    }

    /// Reads a message for a channel. One that starts with no status has that of the one before.
    void read_message(Bytes& bytes) {
        if (bytes.peek() >= midi_code::note_off) status_ = bytes.byte();
        if (status_ == 0) throw Error("is damaged: a track has data before any status");
        const auto kind = static_cast<std::uint8_t>(status_ & 0xF0U);
        const auto channel =
            static_cast<std::uint8_t>(status_ % midi_code::channels_per_port + midi_code::channels_per_port * port_);
        Song::Event event{.time_s = ticks_, .kind = kind, .channel = channel};
        event.first = std::min(bytes.byte(), midi_code::highest_data);
        if (kind != midi_code::program_change && kind != midi_code::channel_pressure)
            event.second = std::min(bytes.byte(), midi_code::highest_data);

        if (kind == midi_code::key_pressure || kind == midi_code::channel_pressure) return;
        if (kind == midi_code::note_off) {
            event.kind = midi_code::note_on;
            event.second = 0;
        }
        if (event.kind == midi_code::note_on && event.second > 0) event.part = part_on(channel);
        song_->events.push_back(event);
    }

    /// Returns this track's part on a channel, and adds it to the song if it is new.
    std::uint16_t part_on(std::uint8_t channel) {
        const auto [part, is_new] = parts_.try_emplace(channel, song_->parts.size());
        if (is_new) {
            if (part->second == most_parts)
                throw Error(fmt::format("has over {} parts, which is the limit", most_parts));
            const int shown_channel = channel % midi_code::channels_per_port + 1;
            song_->parts.push_back(
                {.name = parts_.size() > 1 ? fmt::format("{}, channel {}", name_, shown_channel) : name_,
                 .channel = channel});
        }
        return static_cast<std::uint16_t>(part->second);
    }

    Song* song_;
    std::string name_;
    std::map<std::uint8_t, std::size_t> parts_;  // Its key is the channel.
    double ticks_ = 0;
    std::uint8_t status_ = 0;
    int port_ = 0;
    bool ended_ = false;
};

/// Adds the file's tracks to the song, and skips chunks of other kinds. Returns false if any was incomplete.
bool read_tracks(Bytes file, std::size_t track_count, Song& song) {
    bool whole = true;
    std::size_t tracks_found = 0;
    while (tracks_found < track_count) {
        try {
            const bool is_track = file.take(4) == "MTrk";
            const std::size_t size = file.number(4);
            whole = whole && size <= file.rest.size();
            const Bytes chunk{file.take(std::min(size, file.rest.size()))};
            if (!is_track) continue;
            ++tracks_found;
            TrackReader(song, tracks_found).read(chunk);
        } catch (const Truncated&) {
            whole = false;
            if (file.rest.size() < chunk_start_bytes) break;
        }
    }
    return whole;
}

/// A division with its top bit set counts ticks in a frame of SMPTE time, and not in a quarter note.
bool is_smpte(std::uint32_t division) { return division >= 0x8000; }

/// Returns the length of a tick before any change of tempo.
double first_tick_s(std::uint32_t division) {
    constexpr const char* no_length = "is damaged: its header gives no length for a tick";
    if (division == 0) throw Error(no_length);
    if (!is_smpte(division)) return first_quarter_s / division;

    // The high byte is minus the frames in a second, from 24 to 30. NTSC's rate, of just under 30, is written as 29.
    constexpr double ntsc_frames_per_s = 30'000 / 1001.0;
    const std::uint32_t frames_per_s = 256 - division / 256;
    const std::uint32_t ticks_per_frame = division % 256;
    if (ticks_per_frame == 0 || frames_per_s < 24 || frames_per_s > 30) throw Error(no_length);
    return 1 / ((frames_per_s == 29 ? ntsc_frames_per_s : frames_per_s) * ticks_per_frame);
}

/// Puts the events of all tracks in order, and turns their times and the song's length from ticks into seconds.
void ticks_to_seconds(Song& song, std::uint32_t division) {
    double tick_s = first_tick_s(division);
    double ticks = 0;
    double time_s = 0;
    std::stable_sort(song.events.begin(), song.events.end(),
                     [](const auto& a, const auto& b) { return a.time_s < b.time_s; });
    for (Song::Event& event : song.events) {
        time_s += (event.time_s - ticks) * tick_s;
        ticks = event.time_s;
        event.time_s = time_s;
        const int quarter_us = event.channel << 16 | event.first << 8 | event.second;
        if (event.kind == tempo_kind && !is_smpte(division) && quarter_us > 0) tick_s = quarter_us / 1e6 / division;
    }
    song.length_s = time_s + std::min((song.length_s - ticks) * tick_s, longest_ending_s);
    if (song.length_s > Song::longest_s) throw Error("is over an hour long, which is the limit for a MIDI file");
}

/// Gives each part the instrument that its channel has at its first note.
void name_instruments(Song& song) {
    std::array<int, Song::channel_count> programs{};
    std::vector<bool> named(song.parts.size());
    for (const Song::Event& event : song.events) {
        if (event.kind == midi_code::program_change) programs[event.channel] = event.first;
        if (event.kind != midi_code::note_on || event.second == 0 || named[event.part]) continue;
        named[event.part] = true;
        song.parts[event.part].instrument = instrument_for(event.channel, programs[event.channel]);
    }
}

}  // namespace

Song parse_song(std::string_view bytes) {
    Bytes file{out_of_riff(bytes)};
    if (!file.rest.starts_with("MThd") || file.rest.size() < chunk_start_bytes + header_bytes)
        throw Error("is not a MIDI file: it has no whole header");
    file.take(4);
    const std::uint32_t header_size = file.number(4);
    if (header_size < header_bytes || header_size > file.rest.size())
        throw Error("is damaged: its header has the wrong length");
    Bytes header{file.take(header_size)};
    const std::uint32_t format = header.number(2);
    const std::uint32_t track_count = header.number(2);
    const std::uint32_t division = header.number(2);
    if (format > 1) throw Error(fmt::format("is a MIDI file of format {}, and only 0 and 1 are played", format));

    Song song;
    const bool whole = read_tracks(file, track_count, song);
    if (song.parts.empty()) throw Error(whole ? "has no notes in it" : "is cut short before its first note");
    if (!whole) song.warning = "is cut short; playing what there is";
    ticks_to_seconds(song, division);
    name_instruments(song);
    return song;
}

bool is_midi_file(const Path& path) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored)) return false;
    std::string start(riff_start_bytes, '\0');
    start.resize(std::fread(start.data(), 1, start.size(), open_to_read(path).get()));
    const std::string ending = lower_case(utf8_of(path.extension()));
    return start.starts_with("MThd") || start.ends_with("RMID") || ending == ".mid" || ending == ".midi";
}

Song read_song(const Path& path) {
    std::string bytes(longest_song_bytes + 1, '\0');
    bytes.resize(std::fread(bytes.data(), 1, bytes.size(), open_to_read(path).get()));
    try {
        if (bytes.size() > longest_song_bytes) throw Error("is over 8 MB, which is the limit for a MIDI file");
        Song song = parse_song(bytes);
        song.title = shown(path.stem());
        if (!song.warning.empty()) song.warning = shown(path) + ": " + song.warning;
        return song;
    } catch (const Error& error) {
        throw Error(shown(path) + ": " + error.what());
    }
}

}  // namespace groovelight
