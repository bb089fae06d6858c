#include "core/base/line_reader.hpp"
#include "core/base/text.hpp"
#include "support/sandbox.hpp"

#include <gmock/gmock.h>

#include <array>
#include <random>
#include <string>
#include <vector>

namespace groovelight::testing {
namespace {

std::vector<std::string> remaining_lines(LineReader& reader) {
    std::vector<std::string> lines;
    while (const auto line = reader.next()) lines.emplace_back(*line);
    return lines;
}

/// Several pieces' worth of short lines with every kind of line end, so that the cuts fall anywhere.
std::string random_text_bytes(unsigned seed) {
    constexpr std::array<std::string_view, 8> narrow{"a", " ", "\r", "\n", "\r\n", "é", "\xE9", "🎧"};
    // U+0A0D is written with the bytes of a line end.
    constexpr std::array<std::u16string_view, 8> wide{u"a", u" ", u"\r", u"\n", u"\r\n", u"é", u"\u0A0D", u"🎧"};
    std::mt19937 random(seed);
    const bool marked = seed % 2 == 0;
    std::string narrow_text = marked ? "\uFEFFa" : "a";
    std::u16string wide_text = marked ? u"\uFEFFa" : u"a";
    for (int n = 0; n < 100'000; ++n) {
        narrow_text += narrow[random() % narrow.size()];
        wide_text += wide[random() % wide.size()];
    }
    if (seed % 3 == 0) return narrow_text;
    std::string bytes;
    for (const char16_t unit : wide_text) {
        const auto low = static_cast<char>(unit % 256);
        const auto high = static_cast<char>(unit / 256);
        bytes += seed % 3 == 1 ? std::string{low, high} : std::string{high, low};
    }
    return bytes;
}

TEST(LineReader, GivesTheLinesOfTheWholeTextInAnyEncodingAndAgainFromItsMark) {
    const Sandbox sandbox;
    for (unsigned seed = 0; seed < 24; ++seed) {
        write_file("text", random_text_bytes(seed));
        const std::string whole = read_text_file("text");
        const std::vector<std::string_view> lines = split_lines(whole);
        const std::vector<std::string> after_first(lines.begin() + 1, lines.end());

        LineReader reader("text");
        EXPECT_EQ(reader.next(), lines[0]);
        reader.mark();
        EXPECT_TRUE(remaining_lines(reader) == after_first) << "seed " << seed;
        reader.return_to_mark();
        EXPECT_TRUE(remaining_lines(reader) == after_first) << "seed " << seed;
        EXPECT_EQ(reader.line(), std::ssize(lines));
    }
}

TEST(LineReader, RefusesWhatIsNotTextAndALineWithNoEnd) {
    const Sandbox sandbox;
    const auto trouble_with = [](const std::string& bytes) {
        write_file("text", bytes);
        LineReader reader("text");
        return error_of([&] { remaining_lines(reader); });
    };
    EXPECT_EQ(trouble_with(std::string("one\ntwo\0", 8)), "text: is not a text file");
    EXPECT_EQ(trouble_with("one\n" + std::string(5'000'000, 'x')), "text:2: the line is over 4 MB long");
    EXPECT_EQ(trouble_with(""), "no error");
}

}  // namespace
}  // namespace groovelight::testing
