#include "core/base/text.hpp"
#include "library/tracks/track_loading.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

namespace groovelight::testing {
namespace {

using ::testing::HasSubstr;

class Commands : public ::testing::Test, protected Sandbox {
protected:
    Commands() {
        write_wav("tone.wav", tone(1000, 3));
        write_file("take", "0 a.load tone.wav\n0 a.speed 1.5\n0.5 a.cue.set 1\n1 end\n");
    }

    Outcome groovelight(const std::string& arguments) const {
        std::vector<std::string> command = split_words(arguments);
        command.insert(command.begin(), GROOVELIGHT_PROGRAM);
        return run(command);
    }
    void expect_refusal(const std::string& arguments, int status, const std::string& words) const {
        const Outcome outcome = groovelight(arguments);
        EXPECT_EQ(outcome.status, status) << arguments;
        EXPECT_THAT(outcome.err, HasSubstr(words)) << arguments;
    }
};

TEST_F(Commands, RenderWritesSoundTraceAndFramesWithNoDisplayAndStoresNothing) {
    const Outcome outcome = groovelight(
        "render --frame 0.9=late.png take -o out.wav --rate 44100 --trace trace.csv --frame 0=first.png --size "
        "320x200");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(outcome.err, "");
    const Sound sound = read_sound("out.wav");
    EXPECT_EQ(sound.size(), 44'100);
    EXPECT_NEAR(pitch_hz(Excerpt(sound).last(20'000), 44'100), 1500, 0.05);
    const std::string trace = read_text_file("trace.csv");
    EXPECT_THAT(trace, ::testing::StartsWith("time,a.position,a.speed,a.gain,b.position,b.speed,b.gain\n0.000,"));
    EXPECT_THAT(trace, HasSubstr("\n0.800,1.2000000,1.500000,1.000000,0.0000000,"));
    EXPECT_NE(std::filesystem::file_size("first.png"), std::filesystem::file_size("late.png"));
    EXPECT_FALSE(std::filesystem::exists("data") || std::filesystem::exists("config"));
}

TEST_F(Commands, RenderTracesWhatTheProjectorWouldDrawWhenAsked) {
    ASSERT_EQ(groovelight("render take -o out.wav --trace trace.csv --predict 40").status, 0);
    const std::string trace = read_text_file("trace.csv");
    EXPECT_THAT(trace, HasSubstr(",b.gain,a.predicted,b.predicted\n"));
    EXPECT_THAT(trace, HasSubstr(",1.2600000,0.0000000\n0.801,"));
    expect_refusal("render take -o out.wav --predict 40", 2, "--predict needs --trace");
    expect_refusal("render take -o out.wav --trace trace.csv --predict -1", 2, "from 0 to 250");
}

TEST_F(Commands, RenderPlaysOnPastATrackThatCannotBeRead) {
    write_file("take", "0 a.load tone.wav\n0 a.speed 1\n0.2 a.load gone.mp3\n1 end\n");
    expect_refusal("render take -o out.wav", 1, "take:3: gone.mp3");
    const Sound sound = read_sound("out.wav");
    EXPECT_NEAR(level_db(Excerpt(sound).last(4800)), 0, 0.1);
}

TEST_F(Commands, AnalyzePrintsAnObjectForEachTrackAndGoesOnPastABadOne) {
    std::filesystem::create_directories("crate/deep");
    write_wav("crate/deep/Jóga.WAV", hits({0.5}, 1));
    write_file("crate/notes.txt", "no track");
    const Outcome outcome = groovelight("analyze gone.wav crate --json");
    EXPECT_EQ(outcome.status, 1);
    const auto json = nlohmann::json::parse(outcome.out);
    EXPECT_EQ(json["title"], "Jóga");
    EXPECT_EQ(json["duration"], 1);
    EXPECT_EQ(json["sample_rate"], 44'100);
    EXPECT_NEAR(json["onsets"].at(0).get<double>(), 0.5, 0.002);
}

TEST_F(Commands, AnalyzeKeepsAPlaylistsOrderAndWritesLabelsForAudacity) {
    std::filesystem::create_directories("other");
    write_wav("other/tone.wav", hits({0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5}, 6.2));
    write_file("set.m3u", "other/tone.wav\ntake\ntone.wav\n");
    const Outcome outcome = groovelight("analyze set.m3u --labels labels --onset-method hfc");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, ::testing::ContainsRegex("10 onsets, 120.00 BPM\n.*no tempo"));
    const std::string beats = read_text_file("labels/tone.beats.txt");
    EXPECT_THAT(beats, ::testing::ContainsRegex("^0.[0-9]{6}\t0.[0-9]{6}\t[01].[1-4]\n"));
    for (const std::size_t beat : {0U, 1U})
        EXPECT_NEAR(std::stod(std::string(split_lines(beats).at(beat))), 0.5 * static_cast<double>(beat + 1), 0.0005);
    EXPECT_EQ(read_text_file("labels/tone (2).beats.txt"), "");
}

TEST_F(Commands, RenderFilmsTheDiscWithItsSound) {
    ASSERT_EQ(groovelight("render take --video film.mp4 --size 161x160 --fps 25").status, 0);
    EXPECT_THAT(run(split_words("ffprobe -v error -show_entries stream=width,nb_frames -of csv film.mp4")).out,
                HasSubstr("160,25"));
    Sound sound(24'000);
    load_track("film.mp4").track->read(12'000, sound);
    EXPECT_NEAR(pitch_hz(sound), 1500, 0.5);
    expect_refusal("render take --video film.gif", 1, "film.gif: a film's name");
}

TEST_F(Commands, AMidiFileIsCutOrLoadedAndItsPartsChangedInPlace) {
    using namespace std::string_literals;
    write_file("song.mid", "MThd\0\0\0\6\0\0\0\1\0\1MTrk\0\0\0\10\0\x90\x45\x7F\x08\x80\x45\0"s);
    EXPECT_THAT(groovelight("cut song.mid --list --part 1=brass,0.5 -o cut.wav").out, HasSubstr("1  brass"));
    EXPECT_NEAR(static_cast<double>(read_sound("cut.wav").size()) / 48'000, 4.1, 0.1);
    write_file("take", "0 a.load song.mid\n0 a.speed 1\n3 part1.instrument wavetable\n5 end\n");
    ASSERT_EQ(groovelight("render take -o out.wav").status, 0);
    const Sound sound = read_sound("out.wav");
    EXPECT_LT(level_db(Excerpt(sound).subspan(130'000, 9600)), -60);
    EXPECT_GT(level_db(Excerpt(sound).subspan(150'000, 9600)), -15);
    EXPECT_LT(level_db(Excerpt(sound).last(9600)), -90);
    expect_refusal("cut song.mid -o song.mid", 1, "not overwritten");
    expect_refusal("cut --notes C4,X -o o.wav", 2, "is not a note");
}

TEST_F(Commands, TheSoundUnderTheNeedlePlaysInTuneAndItsHarmonicsChangeWithoutAClick) {
    write_file("take",
               "0 a.load tone.wav\n0 a.to_wavetable\n0 keys1.instrument wavetable\n0 keys1.on 69\n0.5 harmonic2.level "
               "0.3\n0.6 harmonic1.level 0\n0.8 wavetable.position 1\n1.5 end\n");
    ASSERT_EQ(groovelight("render take -o out.wav").status, 0);
    const Sound sound = read_sound("out.wav");
    EXPECT_NEAR(pitch_hz(Excerpt(sound).subspan(4800, 19'000)), 440, 0.1);
    EXPECT_NEAR(pitch_hz(Excerpt(sound).last(24'000)), 880, 0.1);
    EXPECT_LT(click_db(Excerpt(sound).subspan(4800)), -65);
}

TEST_F(Commands, BadUsageExitsWithTwoAndBadInputWithOne) {
    for (const char* arguments :
         {"--loud", "render take", "render take -o o.wav --size big", "render take -o o.wav --frame x.png",
          "config --set audio.block", "a b c", "--view c"})
        expect_refusal(arguments, 2, "--help");
    expect_refusal("render gone -o o.wav", 1, "gone: cannot open");
    expect_refusal("render take -o tone.wav", 1, "tone.wav: the performance reads this file");
    expect_refusal("render take -o /dev/full", 1, "/dev/full");
    expect_refusal("config --set audio.blok=64", 1, "audio.block");
    expect_refusal("config --config gone.toml", 1, "gone.toml");
    expect_refusal("tone.wav", 1, "no display");
}

TEST_F(Commands, GeneratedTimecodeDecodesAndDrivesARenderAtAnotherRate) {
    ASSERT_EQ(groovelight("timecode generate --format pioneer_b -o vinyl.wav --seconds 1 --start 1.5 --speed 1.08 "
                          "--rate 44100 --noise -30")
                  .status,
              0);
    const Outcome decoded = groovelight("timecode decode vinyl.wav --format auto --block 441");
    EXPECT_THAT(decoded.out, ::testing::ContainsRegex("^time,speed,position\n0.010000,[-0-9.]+,\n"));
    EXPECT_THAT(decoded.out, ::testing::ContainsRegex("\n0.500000,1.0(79|80)[0-9]+,2.0(39|40)"));
    EXPECT_THAT(decoded.err, HasSubstr("is pioneer_b"));
    write_file("take", "0 a.load tone.wav\n0 a.input absolute\n1 end\n");
    ASSERT_EQ(groovelight("render take -o out.wav --input vinyl.wav").status, 0);
    const Sound sound = read_sound("out.wav");
    EXPECT_NEAR(pitch_hz(Excerpt(sound).subspan(20'000, 20'000)), 1080, 0.2);
    expect_refusal("timecode decode take --format serato_2a", 1, "take: is not");
    expect_refusal("timecode decode vinyl.wav --format serato", 2, "serato_2a");
    expect_refusal("timecode generate --format mixvibes_7inch -o o.wav --seconds 300", 1, "0 to 240 s");
}

TEST_F(Commands, DevicesPrintsNoneOfAlsasNoise) {
    const Outcome outcome = groovelight("devices");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.err, "");
    EXPECT_THAT(outcome.out, HasSubstr("MIDI inputs"));
    EXPECT_THAT(outcome.out, HasSubstr("No displays were found."));
}

TEST_F(Commands, NumbersAreTheSameInAGermanLocale) {
    ASSERT_EQ(run({"localedef", "-i", "de_DE", "-f", "UTF-8", "./de_DE.UTF-8"}).status, 0);
    const Variable where("LOCPATH", folder());
    const Variable which("LC_ALL", "de_DE.UTF-8");
    ASSERT_EQ(run({"locale", "decimal_point"}).out, ",\n");
    EXPECT_THAT(groovelight("config --set scratch.rate=2.5").out, HasSubstr("rate = 2.5 "));
    ASSERT_EQ(groovelight("render take -o out.wav --trace trace.csv --frame 0=a.png --view a --size 64x64").status, 0);
    EXPECT_THAT(read_text_file("trace.csv"), HasSubstr("\n0.800,1.2000000,"));
}

TEST_F(Commands, TheManualsTableOfControlsIsTheProgramsOwn) {
    const std::string table = groovelight("controls --grouped").out;
    EXPECT_THAT(table, HasSubstr("## Mixer\n"));
    EXPECT_THAT(groovelight("controls").out,
                HasSubstr("`part`.\n\n| Control | Takes | Starts at | Meaning |\n|---|---|---|---|\n| `a.load`"));
    EXPECT_NE(read_text_file(GROOVELIGHT_SOURCE "/docs/controls.md").find(table), std::string::npos);
}

TEST_F(Commands, TheManualsTablesOfKeysAreTheProgramsOwn) {
    const std::string tables = groovelight("keys").out;
    EXPECT_THAT(tables, HasSubstr("`Space`"));
    EXPECT_TRUE(read_text_file(GROOVELIGHT_SOURCE "/docs/keys.md").ends_with(tables));
}

}  // namespace
}  // namespace groovelight::testing
