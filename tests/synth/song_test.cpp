#include <gmock/gmock.h>

#include "core/base/text.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"
#include "synth/song_player.hpp"

namespace groovelight::testing {
namespace {

std::string bytes_of(const std::string& hex) {
    const std::vector<std::uint8_t> bytes = parse_hex_bytes(hex);
    return {bytes.begin(), bytes.end()};
}

std::string midi_file(const std::vector<std::string>& tracks, const std::string& division = "00 60") {
    std::string file = "MThd" + bytes_of("0 0 0 6 0 1 0") + static_cast<char>(tracks.size()) + bytes_of(division);
    for (const std::string& track : tracks)
        file += "MTrk" + bytes_of("0 0 0") + static_cast<char>(bytes_of(track).size()) + bytes_of(track);
    return file;
}

std::vector<double> strikes_s(const Song& song) {
    std::vector<double> times_s;
    for (const Song::Event& event : song.events)
        if (event.kind == 0x90 && event.second > 0) times_s.push_back(event.time_s);
    return times_s;
}

const std::string two_tracks =
    midi_file({"60 FF 51 3 3 D0 90",
               "0 FF 3 2 48 69  0 C0 38  0 90 45 64  60 45 0  0 F0 1 F7  60 47 64  0 99 26 64  60 FF 2F 0"});

TEST(Song, FollowsTempoAndRunningStatusBareOrInRiff) {
    for (const std::string& file : {two_tracks, "RIFF" + bytes_of("0 0 0 0") + "RMIDINFO" + bytes_of("1 0 0 0 0 0") +
                                                    "data" + bytes_of("FF 0 0 0") + two_tracks}) {
        const Song song = parse_song(file);
        EXPECT_THAT(strikes_s(song), ::testing::Pointwise(::testing::DoubleNear(1e-9), {0.0, 0.75, 0.75}));
        ASSERT_EQ(song.parts.size(), 2);
        EXPECT_EQ(song.parts[0].name, "Hi");
        EXPECT_EQ(song.parts[0].instrument, Instrument::brass);
        EXPECT_EQ(song.parts[1].instrument, Instrument::drums);
        EXPECT_EQ(song.warning, "");
    }
}

TEST(Song, SmpteTimeIgnoresTempo) {
    EXPECT_NEAR(strikes_s(parse_song(midi_file({"0 FF 51 3 3 D0 90  83 74 90 45 64"}, "E7 28"))).at(0), 0.5, 1e-9);
}

TEST(Song, ABendKeepsToItsRegisteredRangeAndAPartCanBeChanged) {
    Arrangement arrangement{std::make_shared<const Song>(
        parse_song(midi_file({"0 B0 65 0  0 64 0  0 6 C  0 E0 0 0  0 90 45 64  81 40 45 0", "0 99 31 7F"})))};
    arrangement.choices = {{Instrument::wavetable}, {{}, 0}};
    const Sound sound = render_song(arrangement, 0.5);
    EXPECT_NEAR(pitch_hz(Excerpt(sound).subspan(4800, 38'400)), 220, 0.1);
}

TEST(Song, CutShortAnywhereItPlaysWhatThereIsOrSaysWhyNot) {
    for (std::size_t size = 0; size < two_tracks.size(); ++size) {
        Song song;
        const std::string error = error_of([&] { song = parse_song(two_tracks.substr(0, size)); });
        EXPECT_EQ(error == "no error", size >= 50) << size << error;
        EXPECT_EQ(song.warning.empty(), size < 50) << size;
    }
}

TEST(Song, ABadFileIsRefusedByName) {
    const Sandbox sandbox;
    for (const auto& [file, cause] :
         std::map<std::string, std::string>{{"not MIDI at all", "is not a MIDI file"},
                                            {midi_file({"0 45 64"}), "data before any status"},
                                            {midi_file({"FF FF FF FF FF"}), "four bytes"},
                                            {midi_file({"FF FF FF 7F 90 45 64"}), "over an hour"},
                                            {midi_file({"0 90 45 64"}, "0 0"), "no length for a tick"},
                                            {midi_file({"0 FF 2F 0"}), "no notes"}}) {
        write_file("bad.mid", file);
        EXPECT_THAT(error_of([] { read_song("bad.mid"); }), ::testing::ContainsRegex("^bad.mid: .*" + cause));
    }
}

TEST(Song, IsMadeFromAFewNotes) {
    const Song song = song_of_notes("A4, bb3+F#-1 - 60", 0.5);
    std::vector<int> notes;
    for (const Song::Event& event : song.events)
        if (event.second > 0) notes.push_back(event.first);
    EXPECT_THAT(notes, ::testing::ElementsAre(69, 58, 6, 60));
    EXPECT_THAT(strikes_s(song), ::testing::ElementsAre(0, 0.5, 0.5, 1.5));
    EXPECT_THAT(error_of([] { song_of_notes("C4 H2", 1); }), ::testing::HasSubstr("\"H2\" is not a note"));
}

}  // namespace

}  // namespace groovelight::testing
