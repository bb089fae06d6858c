#include "media/decoder.hpp"
#include "core/base/text.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

using ::testing::HasSubstr;

class Decoding : public ::testing::Test, protected Sandbox {
protected:
    Decoding() { write_wav("source.wav", hits({0.25, 1.3}, 2)); }

    void encode(const std::string& name, const std::string& options) const {
        std::vector<std::string> command = split_words("ffmpeg -v error -i source.wav " + options);
        command.push_back(name);
        ASSERT_EQ(run(command).status, 0);
    }
    static std::string bytes_of(const Path& path) {
        std::string bytes(std::filesystem::file_size(path), '\0');
        EXPECT_EQ(std::fread(bytes.data(), 1, bytes.size(), open_to_read(path).get()), bytes.size());
        return bytes;
    }
};

TEST_F(Decoding, PutsTheSameMusicAtTheSameInstantInEveryFormat) {
    const std::map<std::string, std::string> encodings{{"a.aiff", ""},
                                                       {"b.flac", "-ar 96000"},
                                                       {"c.flac", "-ac 6"},
                                                       {"d.mp3", "-b:a 256k"},
                                                       {"e.m4a", "-b:a 256k"},
                                                       {"f.m4a", "-c:a alac"},
                                                       {"g.ogg", "-q:a 7"},
                                                       {"h.opus", "-b:a 200k"},
                                                       {"i.wav", "-ac 1 -ar 22050"},
                                                       {"Кино – Jóga 日本語 #1.mp3", "-q:a 1"},
                                                       {"mp3 inside.wav", "-f mp3 -q:a 1"}};
    for (const auto& [name, options] : encodings) {
        encode(name, options);
        const double rate_hz = Decoder(name).info().sample_rate_hz;
        const Sound sound = read_sound(name);
        const float loud = 0.3F * peak(sound);
        const auto first =
            std::find_if(sound.begin(), sound.end(), [&](StereoFrame frame) { return peak_of(frame) > loud; });
        EXPECT_NEAR(static_cast<double>(first - sound.begin()) / rate_hz, 0.25, 0.0005) << name;
        EXPECT_NEAR(static_cast<double>(sound.size()) / rate_hz, 2, 0.025) << name;
    }
}

TEST_F(Decoding, TakesTheTitleFromTheTagsOrElseTheName) {
    encode("tagged.ogg", "-metadata title=Группа -metadata artist=Кино");
    EXPECT_EQ(Decoder("tagged.ogg").info().title, "Группа");
    EXPECT_EQ(Decoder("tagged.ogg").info().artist, "Кино");
    EXPECT_EQ(Decoder("source.wav").info().title, "source");
}

TEST_F(Decoding, PlaysPastCoverArtAFilmHugeOrBrokenTagsAndAChangeOfRate) {
    using namespace std::string_literals;
    encode("plain.mp3", "-write_xing 0 -id3v2_version 0");
    encode("slow.mp3", "-write_xing 0 -id3v2_version 0 -ar 32000 -ac 1");
    encode("cover.mp3", "-f lavfi -i color=s=600x600:d=0.04 -map 1 -map 0 -c:v png");
    encode("film.mp4", "-f lavfi -i color=s=64x64:d=2 -map 1 -map 0");
    const std::string plain = bytes_of("plain.mp3");
    write_file("huge.mp3", "ID3\4\0\0\2\0\0\12TIT2\2\0\0\0\0\0\3\x1B[2J"s + std::string((1 << 22) - 5, 'x') + plain);
    write_file("broken.mp3", "ID3\3\0\0\0\0\0\24TIT2\x7F\xFF\xFF\xFF\0\0\1\xFF\xFEzzzzzzz"s + plain);
    write_file("changing.mp3", plain + bytes_of("slow.mp3"));
    for (const std::string name : {"cover.mp3", "film.mp4", "huge.mp3", "broken.mp3", "changing.mp3"}) {
        EXPECT_NEAR(static_cast<double>(read_sound(name).size()) / 44'100, name == "changing.mp3" ? 4.05 : 2, 0.08)
            << name;
        EXPECT_LE(Decoder(name).info().title.size(), 1000);
        EXPECT_EQ(Decoder(name).info().title.find('\x1B'), std::string::npos);
    }
}

TEST_F(Decoding, AnMp3WithNoHeaderIsMeasuredAgainstTheLimitNotGuessed) {
    encode("thin.mp3", "-write_xing 0 -id3v2_version 0 -ar 8000 -ac 1 -b:a 8k");
    encode("thick.mp3", "-write_xing 0 -id3v2_version 0 -ar 8000 -ac 1 -b:a 64k");
    const auto repeated = [&](const char* name, int count) {
        std::string bytes;
        for (const std::string once = bytes_of(name); count > 0; --count) bytes += once;
        return bytes;
    };
    write_file("three hours.mp3", repeated("thin.mp3", 100) + repeated("thick.mp3", 4900));
    write_file("seven hours.mp3", repeated("thin.mp3", 12'000));
    EXPECT_GT(Decoder("three hours.mp3").info().expected_s, 6 * 3600);
    EXPECT_FALSE(Decoder("three hours.mp3").is_longer_than(6 * 3600));
    EXPECT_TRUE(Decoder("three hours.mp3").is_longer_than(2.9 * 3600));
    EXPECT_TRUE(Decoder("seven hours.mp3").is_longer_than(6 * 3600));
}

TEST_F(Decoding, FindsTheTrueLengthOfAVbrFileWithNoHeader) {
    encode("bare.mp3", "-q:a 2 -write_xing 0");
    EXPECT_NEAR(static_cast<double>(read_sound("bare.mp3").size()) / 44'100, 2, 0.06);
}

TEST_F(Decoding, PlaysWhatThereIsOfACutOffFile) {
    encode("whole.mp3", "-b:a 128k");
    const std::string bytes = bytes_of("whole.mp3");
    write_file("half.mp3", bytes.substr(0, bytes.size() / 2));
    EXPECT_NEAR(static_cast<double>(read_sound("half.mp3").size()) / 44'100, 1, 0.1);
}

TEST_F(Decoding, RefusesWhatIsNotSoundByName) {
    encode("plain.wav", "-bitexact");
    write_file("no rate.wav", bytes_of("plain.wav").replace(24, 4, 4, '\0'));
    write_file("no channels.wav", bytes_of("plain.wav").replace(22, 2, 2, '\0'));
    write_file("empty.flac", "");
    write_file("page.mp3", "<html>404</html>");
    write_file("list.m3u8", "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\nsource.wav\n#EXT-X-ENDLIST\n");
    std::filesystem::create_directory("folder.wav");
    for (const char* name :
         {"no rate.wav", "no channels.wav", "empty.flac", "page.mp3", "list.m3u8", "folder.wav", "missing.ogg"})
        EXPECT_THAT(error_of([&] { read_sound(name); }), HasSubstr(std::string(name) + ": "));
}

TEST_F(Decoding, TamesSamplesThatAreNotNumbers) {
    Sound sound = tone(440, 0.2);
    sound[100] = {NAN, INFINITY};
    sound[200] = {1e30F, -1e30F};
    write_wav("spoiled.wav", sound);
    EXPECT_LT(peak(read_sound("spoiled.wav")), 10);
}

}  // namespace
}  // namespace groovelight::testing
