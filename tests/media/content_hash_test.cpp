#include "media/content_hash.hpp"
#include "support/made_library.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

#include <gmock/gmock.h>

#include <fstream>
#include <random>
#include <sstream>

namespace groovelight::testing {
namespace {

using namespace std::string_literals;

std::string bytes_of_file(const Path& path) {
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    return bytes.str();
}

/// Returns an ID3v2.4 tag that holds these bytes as a private frame. One for a file's end has a footer.
std::string id3v2_tag(const std::string& bytes, bool with_footer) {
    const auto length = [](std::size_t count) {
        return std::string{'\0', static_cast<char>(count >> 14U & 127U), static_cast<char>(count >> 7U & 127U),
                           static_cast<char>(count & 127U)};
    };
    const std::string frame = "PRIV" + length(bytes.size() + 2) + "\0\0x\0"s + bytes;
    const std::string header = "\4\0"s + (with_footer ? '\x10' : '\0') + length(frame.size());
    return "ID3" + header + frame + (with_footer ? "3DI" + header : "");
}

std::string ape_tag(const std::string& bytes) {
    const std::string item = little_endian(bytes.size()) + little_endian(2) + "Notes\0"s + bytes;
    const std::string start = "APETAGEX" + little_endian(2000) + little_endian(item.size() + 32) + little_endian(1);
    return start + "\0\0\0\xA0"s + std::string(8, '\0') + item + start + "\0\0\0\x80"s + std::string(8, '\0');
}

class SoundHash : public ::testing::TestWithParam<const char*>, protected Sandbox {
protected:
    void ffmpeg(std::vector<std::string> words) const {
        words.insert(words.begin(), {"ffmpeg", "-v", "error", "-y", "-i"});
        ASSERT_EQ(run(words).status, 0);
    }
};

TEST_P(SoundHash, SurvivesTagsOfEveryKindButNotAChangeOfTheSound) {
    const std::string name = "tune."s + GetParam();
    const std::string other = "other."s + GetParam();
    write_wav("source.wav", hits({0, 0.4, 0.8, 1.2}, 1.5));
    ffmpeg({"source.wav", name});
    const std::string hash = hash_of_sound(name);
    ffmpeg({name, "-c", "copy", "-metadata", "title=Tune", "-metadata", "comment=" + std::string(5000, 'x'), other});
    EXPECT_EQ(hash_of_sound(other), hash);

    // The tags hold noise, as a picture does, and a piece of the file itself, which looks like more sound.
    const std::string plain = bytes_of_file(name);
    std::string picture = plain.substr(plain.size() / 2, 3000);
    std::mt19937 random(1);
    for (int n = 0; n < 20'000; ++n) picture += static_cast<char>(random());
    const std::string id3v1 = "TAG" + std::string(125, 'a');
    const std::string lyrics = "LYRICSBEGININD0000210000021LYRICS200";
    std::vector<std::string> tagged{plain + id3v1, plain + ape_tag(picture), plain + id3v2_tag(picture, true),
                                    plain + ape_tag(picture) + lyrics + id3v1};
    if (name.ends_with("flac")) tagged.push_back(id3v2_tag(picture, false) + plain + id3v1);
    if (name.ends_with("mp3") || name.ends_with("aac"))
        tagged.push_back(id3v2_tag(picture, false) + id3v2_tag("second", false) + plain + id3v1);
    for (std::size_t n = 0; n < tagged.size(); ++n) {
        write_file(other, tagged[n]);
        EXPECT_EQ(hash_of_sound(other), hash) << n;
    }

    // A clean edit of a song can differ from it in one word near its end.
    write_wav("source.wav", hits({0, 0.4, 0.8, 1.3}, 1.5));
    ffmpeg({"source.wav", other});
    EXPECT_NE(hash_of_sound(other), hash);
}

INSTANTIATE_TEST_SUITE_P(Formats, SoundHash,
                         ::testing::Values("mp3", "flac", "wav", "aiff", "m4a", "aac", "ogg", "opus", "wv"));

TEST(ContentHash, OfSoundIsOfTheRateTheChannelsAndTheCodedBytesForEver) {
    const Sandbox sandbox;
    std::string samples;
    for (int n = 0; n < 40'000; ++n) samples += static_cast<char>(n % 251);
    const std::string format = "\1\0\2\0"s + little_endian(44'100) + little_endian(176'400) + "\4\0\x10\0"s;
    write_file("plain.wav", "RIFF" + little_endian(samples.size() + 36) + "WAVEfmt " + little_endian(format.size()) +
                                format + "data" + little_endian(samples.size()) + samples);
    EXPECT_EQ(hash_of_sound("plain.wav"), hash_of_bytes("44100 2\n" + samples));
}

}  // namespace
}  // namespace groovelight::testing
