#include "synth/song.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>

#include "core/base/error.hpp"
#include "core/base/text.hpp"

namespace groovelight {
namespace {

constexpr std::size_t longest_song_bytes = 8'000'000;
constexpr double longest_song_s = 3600;
constexpr std::size_t most_parts = 256;
constexpr std::uint8_t tempo_kind = 0xF0;

struct Truncated {};

/// Throws Truncated at the end.
struct Bytes {
    std::string_view rest;

    std::string_view take(std::size_t count) {
        if (count > rest.size()) throw Truncated{};
        return std::exchange(rest, rest.substr(count)).substr(0, count);
    }
    std::uint8_t byte() { return static_cast<std::uint8_t>(take(1)[0]); }
    std::uint32_t number(std::size_t size) {
        std::uint32_t value = 0;
        while (size-- > 0) value = value << 8U | byte();
        return value;
    }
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

std::string_view out_of_riff(std::string_view bytes) {
    if (!bytes.starts_with("RIFF") || bytes.size() < 12) return bytes;
    for (bytes.remove_prefix(12); bytes.size() >= 8;) {
        std::size_t size = 0;
        for (std::size_t n = 8; n-- > 4;) size = size * 256 + static_cast<unsigned char>(bytes[n]);
        if (bytes.starts_with("data")) return bytes.substr(8, size);
        bytes.remove_prefix(std::min(8 + size + size % 2, bytes.size()));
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
            if (Bytes(bytes).byte() < 0xF0) read_message(bytes);
            else read_other(bytes);
            song_->length_s = std::max(song_->length_s, ticks_);
        }
    }

private:
    void read_other(Bytes& bytes) {
        const std::uint8_t status = bytes.byte();
        if (status != 0xF0 && status != 0xF7 && status != 0xFF)
            throw Error(fmt::format("is damaged: {:02X} starts no event of a MIDI file", status));
        const int type = status == 0xFF ? bytes.byte() : -1;
        Bytes data{bytes.take(bytes.variable())};
        ended_ = type == 0x2F;
        if (type == 0x03 && !trim(data.rest).empty()) name_ = trim(printable(decode_text(data.rest.substr(0, 200))));
        if (type == 0x21 && data.rest.size() == 1) port_ = data.byte() % 16;
        if (type == 0x51 && data.rest.size() == 3)
            song_->events.push_back({ticks_, tempo_kind, data.byte(), data.byte(), data.byte(), 0});
    }

    void read_message(Bytes& bytes) {
        if (Bytes(bytes).byte() >= 0x80) status_ = bytes.byte();
        if (status_ == 0) throw Error("is damaged: a track has data before any status");
        const auto kind = static_cast<std::uint8_t>(status_ & 0xF0U);
        const auto channel = static_cast<std::uint8_t>(status_ % 16 + 16 * port_);
        const auto data = [&] { return std::min<std::uint8_t>(bytes.byte(), 127); };
        Song::Event event{ticks_, kind, channel, data(), kind == 0xC0 || kind == 0xD0 ? std::uint8_t{0} : data(), 0};
        if (kind == 0x80) event = {ticks_, 0x90, channel, event.first, 0, 0};
        if (event.kind == 0x90 && event.second > 0) {
            const auto [part, is_new] = parts_.try_emplace(channel, song_->parts.size());
            if (is_new && part->second == most_parts)
                throw Error(fmt::format("has over {} parts, which is the limit", most_parts));
            if (is_new)
                song_->parts.push_back(
                    {parts_.size() > 1 ? fmt::format("{}, channel {}", name_, channel % 16 + 1) : name_, channel});
            event.part = static_cast<std::uint16_t>(part->second);
        }
        if (kind != 0xA0 && kind != 0xD0) song_->events.push_back(event);
    }

    Song* song_;
    std::string name_;
    std::map<std::uint8_t, std::size_t> parts_;  // by channel
    double ticks_ = 0;
    std::uint8_t status_ = 0;
    int port_ = 0;
    bool ended_ = false;
};

void ticks_to_seconds(Song& song, std::uint32_t division) {
    const bool smpte = division >= 0x8000;
    const std::uint32_t frames_per_s = 256 - division / 256;
    const double smpte_ticks_per_s = (frames_per_s == 29 ? 30'000 / 1001.0 : frames_per_s) * (division % 256);
    if (division == 0 || (smpte && (division % 256 == 0 || frames_per_s < 24 || frames_per_s > 30)))
        throw Error("is damaged: its header gives no length for a tick");
    double tick_s = smpte ? 1 / smpte_ticks_per_s : 0.5 / division;
    double ticks = 0;
    double time_s = 0;
    std::stable_sort(song.events.begin(), song.events.end(),
                     [](const auto& a, const auto& b) { return a.time_s < b.time_s; });
    for (Song::Event& event : song.events) {
        time_s += (event.time_s - std::exchange(ticks, event.time_s)) * tick_s;
        event.time_s = time_s;
        const int quarter_us = event.channel << 16 | event.first << 8 | event.second;
        if (event.kind == tempo_kind && !smpte && quarter_us > 0) tick_s = quarter_us / 1e6 / division;
    }
    // Some programs put a track's end minutes after its last note.
    song.length_s = time_s + std::min((song.length_s - ticks) * tick_s, 60.0);
    if (song.length_s > longest_song_s) throw Error("is over an hour long, which is the limit for a MIDI file");
}

void name_instruments(Song& song) {
    std::array<int, 256> programs{};
    std::vector<bool> named(song.parts.size());
    for (const Song::Event& event : song.events) {
        if (event.kind == 0xC0) programs[event.channel] = event.first;
        if (event.kind != 0x90 || event.second == 0 || named[event.part]) continue;
        named[event.part] = true;
        song.parts[event.part].instrument = instrument_for(event.channel, programs[event.channel]);
    }
}

std::uint8_t note_named(const std::string& word) {
    const std::string name = lower_case(word);
    std::optional<double> note = parse_number(name);
    if (const std::size_t step = std::string_view("c d ef g a b").find(name[0]);
        !note && step != std::string_view::npos) {
        const int accidental = name.size() > 1 && name[1] == '#' ? 1 : name.size() > 1 && name[1] == 'b' ? -1 : 0;
        const std::string octave = name.substr(accidental == 0 ? 1 : 2);
        note = 12 * (parse_number(octave.empty() ? "4" : octave).value_or(-9) + 1) + static_cast<double>(step) +
               accidental;
    }
    if (!note || *note < 0 || *note > 127 || *note != std::round(*note))
        throw Error(in_quotes(word) + " is not a note such as C4, F#3, Bb2 or 60");
    return static_cast<std::uint8_t>(*note);
}

}  // namespace

Instrument instrument_for(int channel, int program) noexcept {
    using enum Instrument;
    if (channel % 16 == 9) return drums;
    // By the first General MIDI program past each family.
    constexpr std::array<std::pair<int, Instrument>, 13> families{{{16, piano},
                                                                   {24, wavetable},
                                                                   {32, piano},
                                                                   {40, bass},
                                                                   {45, wavetable},
                                                                   {48, piano},
                                                                   {52, wavetable},
                                                                   {55, ahh},
                                                                   {72, brass},
                                                                   {88, vynth},
                                                                   {104, wavetable},
                                                                   {116, piano},
                                                                   {119, kick}}};
    for (const auto& [end, instrument] : families)
        if (program < end) return instrument;
    return snare;
}

Song parse_song(std::string_view bytes) {
    Bytes file{out_of_riff(bytes)};
    if (!file.rest.starts_with("MThd") || file.rest.size() < 14)
        throw Error("is not a MIDI file: it has no whole header");
    file.take(4);
    const std::uint32_t header_size = file.number(4);
    if (header_size < 6 || header_size > file.rest.size()) throw Error("is damaged: its header has the wrong length");
    Bytes header{file.take(header_size)};
    if (const std::uint32_t format = header.number(2); format > 1)
        throw Error(fmt::format("is a MIDI file of format {}, and only 0 and 1 are played", format));
    const std::uint32_t track_count = header.number(2);

    Song song;
    bool whole = true;
    for (std::size_t track = 1; track <= track_count;) {
        try {
            const bool is_track = file.take(4) == "MTrk";
            const std::size_t size = file.number(4);
            whole = whole && size <= file.rest.size();
            const Bytes chunk{file.take(std::min(size, file.rest.size()))};
            if (is_track) TrackReader(song, track++).read(chunk);
        } catch (const Truncated&) {
            whole = false;
            if (file.rest.size() < 8) break;
        }
    }
    if (song.parts.empty()) throw Error(whole ? "has no notes in it" : "is cut short before its first note");
    if (!whole) song.warning = "is cut short; playing what there is";
    ticks_to_seconds(song, header.number(2));
    name_instruments(song);
    return song;
}

bool is_midi_file(const Path& path) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored)) return false;
    std::string start(12, '\0');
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

Song song_of_notes(std::string_view notes, double note_s) {
    std::string spaced(notes);
    std::replace(spaced.begin(), spaced.end(), ',', ' ');
    Song song{printable(notes), {{"Notes"}}};
    for (std::string word : split_words(spaced)) {
        std::replace(word.begin(), word.end(), '+', ' ');
        for (const std::uint8_t velocity : {std::uint8_t{127}, std::uint8_t{0}})
            for (const std::string& name : split_words(word == "-" ? "" : word))
                song.events.push_back(
                    {song.length_s + (velocity == 0 ? 0.8 * note_s : 0), 0x90, 0, note_named(name), velocity, 0});
        song.length_s += note_s;
    }
    if (song.events.empty()) throw Error("there are no notes");
    if (song.length_s > longest_song_s) throw Error("the notes last over an hour, which is the limit");
    return song;
}

}  // namespace groovelight
