#include "app/settings/setting_table.hpp"
#include "app/settings/settings_file.hpp"
#include "core/base/text.hpp"
#include "support/sandbox.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <random>
#include <string>
#include <vector>

namespace groovelight::testing {
namespace {

using SettingTexts = std::map<std::string, std::string>;

/// None of these is a default, and the two decks share their keys, so a line that lands in the wrong table shows.
const std::map<std::string, SettingTexts>& sample_tables() {
    static const std::map<std::string, SettingTexts> tables{
        {"deck.a", {{"motor", "2.5"}, {"view", "\"spiral\""}, {"feel.bumps", "0.5"}}},
        {"deck.b", {{"motor", "3.5"}, {"view", "\"fisheye\""}, {"friction", "1.5"}}},
        {"audio", {{"device", "\"Rane # 12\""}, {"block", "64"}}},
        {"library", {{"paths", R"(["/house", "/funk"])"}}},
        {"projector", {{"delay", "77.5"}, {"vinyl", "\"black\""}}},
        {"projector.a", {{"corners", "[[0, 0], [1, 0], [1, 1], [0, 1]]"}, {"mirror", "true"}}}};
    return tables;
}

SettingTexts texts_of(const Settings& settings) {
    SettingTexts texts;
    for (const Setting& setting : setting_table()) texts[setting.key] = setting.write(settings);
    return texts;
}

/// A settings file with slips in it, and what it should be read as.
class SlippedFile {
public:
    SlippedFile(unsigned seed, SettingTexts defaults) : expected(std::move(defaults)), random_(seed) {
        std::vector<std::pair<std::string, SettingTexts>> tables(sample_tables().begin(), sample_tables().end());
        std::shuffle(tables.begin(), tables.end(), random_);
        for (const auto& [table, values] : tables) {
            lines.push_back("# about " + table);
            add_header(table);
            for (const auto& [key, value] : values) add_pair(table, key, value);
        }
    }

    std::size_t dice(std::size_t sides) { return random_() % sides; }

    std::vector<std::string> lines;
    std::vector<std::size_t> slip_lines;
    SettingTexts expected;

private:
    void add_slip(const std::string& line) {
        lines.push_back(line);
        slip_lines.push_back(lines.size());
    }

    void add_header(const std::string& table) {
        const std::vector<std::string> slips{
            "[" + table,       table + "]",         "[" + table + "]]",       "[[" + table + "]]",
            "(" + table + ")", "[" + table + "] x", "wow = 1[" + table + "]", table};
        if (dice(5) == 0) add_slip(slips[dice(slips.size())]);
        else lines.push_back("[" + table + "]");
    }

    void add_pair(const std::string& table, const std::string& key, const std::string& value) {
        const std::vector<std::string> slips{key + " = 0,5",
                                             key + " = \"open",
                                             key + " = shut\"",
                                             key + " = [1, 2",
                                             key + " = [[1, 2], [3",
                                             key + R"( = """long)",
                                             key + " = '''long",
                                             key + " = { a = 1",
                                             key + " =",
                                             "[" + key + " = " + value,
                                             key + " " + value,
                                             key + ": " + value,
                                             key + " = “curly”",
                                             key + R"( = "C:\new\track")",
                                             key + " = \xFF\x81",
                                             key + " = " + std::string(3, '\0')};
        if (dice(5) == 0) {
            add_slip(slips[dice(slips.size())]);
            return;
        }
        if (dice(12) == 0) {
            const bool has_opened = std::any_of(lines.begin(), lines.end(),
                                                [&](const std::string& line) { return line == "[" + table + "]"; });
            if (has_opened) add_slip("[" + table + "]");
        }
        lines.push_back(fmt::format("{} = {}  # why {}", key, value, key));
        expected[table + "." + key] = value;
        if (dice(12) == 0) add_slip(key + " = 1");
    }

    std::mt19937 random_;
};

TEST(SettingsSlips, EachCostsItsOwnLineAndASaveDamagesNothing) {
    const Sandbox sandbox;
    const SettingTexts defaults = texts_of(read_settings({}));
    const std::vector<SettingTexts::value_type> choices{{"deck.a.motor", "0.75"},  {"deck.b.motor", "0.5"},
                                                        {"deck.b.feel.drag", "1"}, {"audio.device", "\"USB\""},
                                                        {"projector.delay", "12"}, {"projector.a.corners", "[]"},
                                                        {"projector.b.size", "7"}, {"quantise", "true"}};
    for (unsigned seed = 0; seed < 120 && !HasFailure(); ++seed) {
        SlippedFile file(seed, defaults);
        std::string bytes;
        for (const std::string& line : file.lines) bytes += line + (seed % 2 == 0 ? "\n" : "\r\n");
        SCOPED_TRACE(fmt::format("seed {}:\n{}", seed, bytes));
        write_file("set.toml", bytes);
        const Settings read = read_settings({"set.toml"});
        EXPECT_EQ(texts_of(read), file.expected);
        std::vector<::testing::Matcher<std::string>> named_lines;
        for (const std::size_t line : file.slip_lines)
            named_lines.push_back(::testing::StartsWith(fmt::format("set.toml:{}: ", line)));
        EXPECT_THAT(read.problems, ::testing::ElementsAreArray(named_lines));

        const auto& [key, value] = choices[file.dice(choices.size())];
        EXPECT_EQ(save_settings("set.toml", {.values = {{key, value}}}), "");
        file.expected[key] = value;
        const Settings saved = read_settings({"set.toml"});
        EXPECT_EQ(texts_of(saved), file.expected);
        EXPECT_LE(saved.problems.size(), read.problems.size());
        const std::string text = decode_text(read_settings_bytes("set.toml"));
        for (const std::string& line : file.lines) {
            const std::size_t why = line.find("# why");
            EXPECT_THAT(text,
                        ::testing::HasSubstr(decode_text(why == std::string::npos ? line : line.substr(why)) + "\n"));
        }
    }
}

TEST(SettingsSlips, OneInAListOfSeveralLinesCostsOnlyItsItem) {
    const Sandbox sandbox;
    for (const char* list :
         {"[\n'/a',\n'/b,\n'/c',\n]", "[\n'/a'\n'/c'\n]", "[\n'/a',  # house\n'/c',\n", "['/a',\n/b,\n'/c']"}) {
        write_file("set.toml", fmt::format("[library]\npaths = {}\n[projector]\ndelay = 77\n", list));
        const Settings settings = read_settings({"set.toml"});
        EXPECT_THAT(settings.library_paths, ::testing::ElementsAre("/a", "/c")) << list;
        EXPECT_EQ(settings.controls.get(Control::projector_delay), 77) << list;
        EXPECT_EQ(settings.problems.size(), 1) << list;
    }
}

TEST(SettingsSlips, KeysBelowAHeaderThatCannotBeMadeOutGoNowhere) {
    const Sandbox sandbox;
    for (const char* header : {"[", "[]", "[dekc.b", "dekc.b]", "[deck,c]"}) {
        write_file("set.toml", fmt::format("[deck.a]\n{}\nmotor = 2\n[projector]\ndelay = 77\n", header));
        const Settings settings = read_settings({"set.toml"});
        EXPECT_EQ(settings.controls.get(Control::motor), 1) << header;
        EXPECT_EQ(settings.controls.get(Control::projector_delay), 77) << header;
    }
}

}  // namespace
}  // namespace groovelight::testing
