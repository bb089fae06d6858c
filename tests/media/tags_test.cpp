#include "core/base/text.hpp"
#include "library/import/collection_reading.hpp"
#include "library/import/program_clocks.hpp"
#include "library/import/serato.hpp"
#include "media/content_hash.hpp"
#include "media/cover.hpp"
#include "media/decoder.hpp"
#include "support/made_library.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

using namespace std::string_literals;

class Tagging : public ::testing::Test, protected Sandbox {
protected:
    Tagging() { write_wav("source.wav", hits({0.25}, 0.6)); }

    /// Returns the file's bytes. `more` are arguments that may have spaces in them.
    std::string encoded(const std::string& name, const std::string& options = "",
                        const std::vector<std::string>& more = {}) const {
        std::vector<std::string> command = split_words("ffmpeg -y -v error -i source.wav " + options);
        command.insert(command.end(), more.begin(), more.end());
        command.push_back(name);
        EXPECT_EQ(run(command).err, "");
        return read_bytes(name, 100);
    }
    static std::string described(const std::string& bytes) {
        write_file("tagged", bytes);
        const Description tags = Decoder("tagged").tags().description();
        return fmt::format("{}|{}|{}|{}", tags.title, tags.artist, tags.key ? tags.key->text() : "",
                           is_off(tags.bpm) ? 0 : tags.bpm);
    }
    static std::string with_chunk(const std::string& file, const std::string& name, const std::string& body) {
        const auto length = [&](std::size_t bytes) {
            return file.starts_with("FORM") ? big_endian(bytes, 4) : little_endian(bytes, 4);
        };
        const std::string rest =
            file.substr(8) + name + length(body.size()) + body + std::string(body.size() % 2, '\0');
        return file.substr(0, 4) + length(rest.size()) + rest;
    }
    static std::string id3v1(std::string title, std::string artist) {
        title.resize(30);
        artist.resize(94);
        return "TAG" + title + artist + '\xFF';
    }
    static std::string ape_tag(const std::string& name, const std::string& value) {
        const std::string item = little_endian(value.size(), 4) + little_endian(0, 4) + name + '\0' + value;
        return item + "APETAGEX" + little_endian(2000, 4) + little_endian(item.size() + 32, 4) + little_endian(1, 4) +
               std::string(12, '\0');
    }
    static std::string serato_marks(const std::string& bytes) {
        write_file("tagged", bytes);
        const auto warn = [](const std::string& words) { ADD_FAILURE() << words; };
        const ImportedMarks marks = serato_marks_of("tagged", FileTags("tagged"), warn).value_or(ImportedMarks());
        std::string all;
        for (const auto* list : {&marks.cues, &marks.loops})
            for (const ImportedMark& mark : *list)
                all += fmt::format("{} {:.3f} {};", mark.pad, mark.start_s, mark.name);
        for (const GridRun& run : marks.grid.runs) all += fmt::format("{:.3f} {:.1f};", run.first_s, 60 / run.beat_s);
        return all;
    }
};

TEST_F(Tagging, FindsEachFieldInWhicheverTagHasIt) {
    const std::string mp3 = encoded("bare.mp3", "-id3v2_version 0");
    const std::string titled = id3_tag({{"TIT2", "\3Right"}});
    EXPECT_EQ(described(id3_tag({{"TBPM",
                                  "\0"
                                  "93,5"s}}) +
                        mp3 + id3v1("Right", "Don\x92t")),
              "Right|Don’t||93.5");
    EXPECT_EQ(described(titled +
                        id3_tag({{"TIT2", "\3Old"},
                                 {"TKEY",
                                  "\0"
                                  "8A"s}}) +
                        mp3 + ape_tag("Artist", "One\0Two"s) + id3v1("Short", "Cut")),
              "Right|One; Two|Am|0");
    EXPECT_EQ(described(id3_tag({{"TIT2", "\0 "s}, {"TKEY", "\0Unknown"s}, {"TXXX", "\3KEY\0F#m"s}}) + mp3 +
                        id3v1("Right", "")),
              "Right||F#m|0");
    EXPECT_EQ(described(id3_tag({{"TIT2", "\0Don\x92t \x96 J\xF3ga"s}, {"TPE1", "\3Eric B.\0Rakim"s}}) + mp3),
              "Don’t – Jóga|Eric B.; Rakim||0");

    const std::string wav = encoded("edited.wav", "-metadata title=Old -metadata artist=Info");
    EXPECT_EQ(described(with_chunk(with_chunk(wav, "id3 ", titled), "ID3 ",
                                   id3_tag({{"TBPM",
                                             "\3"
                                             "120"}}))),
              "Right|Info||120");
    EXPECT_EQ(described(with_chunk(encoded("plain.aiff"), "ID3 ", titled)), "Right|||0");
    EXPECT_EQ(
        described(titled + encoded("own.flac", "-metadata title=Own -metadata INITIALKEY=Ebm") + id3v1("", "Last")),
        "Own|Last|Ebm|0");
    EXPECT_EQ(described(encoded("other.mka", "-c:a flac -metadata title=Right -metadata BPM=98")), "Right|||98");
}

TEST_F(Tagging, LetsAnyFormatPlayBehindALargeBlock) {
    ASSERT_EQ(run(split_words("ffmpeg -v error -f lavfi -i color=blue:8x8 -frames:v 1 blue.png")).status, 0);
    const std::string block = id3_tag({{"TIT2", "\3Right"},
                                       {"APIC", "\0image/png\0\3\0"s + read_bytes("blue.png", 1)},
                                       id3_object("Filler", std::string(3'000'000, 'x'))});
    for (const char* name : {"a.wav", "a.aiff", "a.flac", "a.ogg", "a.m4a", "a.aac", "a.mp3", "a.wv"}) {
        EXPECT_EQ(described(block + encoded(name)), "Right|||0") << name;
        EXPECT_EQ(hash_of_sound("tagged"), hash_of_sound(name)) << name;
        EXPECT_EQ(read_sound("tagged").size(), read_sound(name).size()) << name;
        EXPECT_FALSE(read_cover("tagged").rgb.empty()) << name;
    }
}

TEST_F(Tagging, GivesSeratosMarksInEveryFormat) {
    const std::string markers = serato_markers_2({});
    const std::string grid = serato_grid({});
    const std::string tag = id3_tag({id3_object("Serato Markers2", markers), id3_object("Serato BeatGrid", grid)});
    const std::string expected = "2 4.250 Ähh;1 8.000 Break;0.250 120.0;4.250 150.0;";
    EXPECT_EQ(serato_marks(with_chunk(encoded("a.wav"), "id3 ", tag)), expected);
    EXPECT_EQ(serato_marks(with_chunk(encoded("a.aiff"), "ID3 ", tag)), expected);
    EXPECT_EQ(serato_marks(tag + encoded("a.mp3")), "2 4.199 Ähh;1 7.949 Break;0.199 120.0;4.199 150.0;");
    EXPECT_EQ(serato_marks(encoded("a.flac", "",
                                   {"-metadata", "SERATO_MARKERS_V2=" + serato_envelope("Serato Markers2", markers),
                                    "-metadata", "SERATO_BEATGRID=" + serato_envelope("Serato BeatGrid", grid)})),
              expected);
    EXPECT_EQ(serato_marks(encoded("a.ogg", "",
                                   {"-metadata", "serato_markers2=" + markers.substr(2, markers.find('\0') - 2),
                                    "-metadata", "serato_beatgrid=000000010000000000000001(0.250000,120.000000)"})),
              "2 4.250 Ähh;1 8.000 Break;0.250 120.0;");

    // FFmpeg writes no free-form items, so one takes the place of a comment of the same length.
    const auto atom = [](const std::string& name, const std::string& body) {
        return big_endian(body.size() + 8, 4) + name + body;
    };
    const std::string item = atom(
        "----", atom("mean", "\0\0\0\0com.serato.dj"s) + atom("name", "\0\0\0\0markersv2"s) +
                    atom("data", big_endian(1, 4) + big_endian(0, 4) + serato_envelope("Serato Markers2", markers)));
    std::string m4a = encoded("a.m4a", "-metadata comment=" + std::string(item.size() - 24, 'x'));
    EXPECT_EQ(serato_marks(m4a.replace(m4a.find("\xA9"
                                                "cmt") -
                                           4,
                                       item.size(), item)),
              "2 4.250 Ähh;1 8.000 Break;");
}

TEST(SeratoTags, LetTheOlderMarkersOverruleTheirPadsAndKeepWhatComesBeforeDamage) {
    ImportedMarks marks;
    parse_serato_markers_2(ByteView(serato_markers_2({})), marks);
    const std::string unset = "\x7F" + std::string(21, '\0');
    std::string older = "\2\5" + big_endian(14, 4) + unset + '\0' + big_endian(200'000, 4, 7) + std::string(11, '\0') +
                        big_endian(0xCC8800, 4, 7) + "\1\0"s;
    for (int pad = 2; pad < 14; ++pad) older += unset;
    parse_serato_markers_1(ByteView(older), false, marks);
    EXPECT_EQ(marks.cues, (std::vector<ImportedMark>{{.start_s = 200, .pad = 2, .name = "Ähh", .colour = 0xCC8800}}));
    EXPECT_TRUE(marks.loops.empty());

    ImportedMarks cut;
    EXPECT_NE(error_of([&] { parse_serato_markers_2(ByteView(serato_markers_2({}).substr(0, 80)), cut); }), "no error");
    EXPECT_EQ(cut.cues.size(), 1);
}

/// Makes FFmpeg's header one of LAME's, whose checksum may be right.
std::string as_lames(std::string mp3, bool is_checked) {
    const std::size_t name_at = mp3.find("Lav");
    mp3.replace(name_at, 9, "LAME3.100");
    unsigned checksum = is_checked ? 0 : 1;
    for (const unsigned char byte : mp3.substr(0, name_at + 34)) {
        checksum ^= byte;
        for (int bit = 0; bit < 8; ++bit) checksum = checksum >> 1U ^ ((checksum & 1U) != 0 ? 0xA001U : 0U);
    }
    return mp3.replace(name_at + 34, 2, big_endian(checksum, 2));
}

TEST_F(Tagging, KnowsWhereEachProgramStartsAFile) {
    const auto leads = [](const std::string& bytes, double rate_hz = 44'100) {
        write_file("tagged", bytes);
        const auto frames = [&](DjProgram program) {
            return std::lround(lead_of_program_s(program, "tagged") * rate_hz);
        };
        return fmt::format("{} {} {} {}", frames(DjProgram::serato), frames(DjProgram::traktor),
                           frames(DjProgram::rekordbox), frames(DjProgram::mixxx));
    };
    const std::string plain = encoded("a.mp3", "-id3v2_version 0");
    EXPECT_EQ(leads(encoded("a.mp3", "-write_xing 0")), "1105 1105 1105 -47");
    EXPECT_EQ(leads(plain), "2257 2257 1105 1105");
    EXPECT_EQ(leads(as_lames(plain, false)), "2257 2257 1105 1105");
    EXPECT_EQ(leads(as_lames(plain, true)), "2257 2257 2257 1105");
    EXPECT_EQ(leads(id3_tag({}) + id3_tag({}) + std::string(9000, '\0') + as_lames(plain, true)),
              "2257 2257 2257 1105");
    EXPECT_EQ(leads(as_lames(encoded("a.mp3", "-id3v2_version 0 -ac 1 -ar 22050"), true), 22'050),
              "1681 1681 1681 1105");
    EXPECT_EQ(leads(encoded("a.m4a")), "0 0 1024 0");
    EXPECT_EQ(leads(encoded("a.flac")), "0 0 0 0");

    // The lead follows what our decoder takes off, which is whatever delay the file declares.
    std::string late = plain;
    late.replace(late.find("Lav") + 21, 2, big_endian(1000 << 4, 2));
    EXPECT_EQ(leads(late), "2681 2681 1529 1529");
    write_file("usual.mp3", plain);
    const auto loudest_frame = [](const Sound& sound) {
        const auto is_lower = [](StereoFrame a, StereoFrame b) { return a.left < b.left; };
        return std::max_element(sound.begin(), sound.end(), is_lower) - sound.begin();
    };
    EXPECT_EQ(loudest_frame(read_sound("usual.mp3")) - loudest_frame(read_sound("tagged")), 2681 - 2257);
}

}  // namespace

}  // namespace groovelight::testing
