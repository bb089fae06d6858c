#include <gmock/gmock.h>

#include "core/base/error.hpp"
#include "library/crate/history.hpp"
#include "support/sandbox.hpp"

namespace groovelight::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST(ListFolder, GivesBackAnyNameAndAnyPath) {
    const Sandbox sandbox;
    const NamedLists lists{
        {"Funk/Soul: 100%41", {"/a/Jóga 5%20.mp3", "/caf\xE9.wav", "/two\nlines.wav", "/blank.wav "}}, {"..", {}}};
    ListFolder folder("crates");
    for (const auto& [name, list] : lists) folder.write(name, list);
    EXPECT_EQ(ListFolder("crates").read().lists, lists);
}

TEST(ListFolder, KeepsWhatItDidNotWriteAndLeavesANewerFileAlone) {
    const Sandbox sandbox;
    const std::string damaged = "#EXTM3U\n/a.mp3\n" + std::string(9, '\0') + "\n/b.mp3\n";
    const std::string newer = "#EXTM3U\n#groovelight-version:2\n/c.mp3\n";
    replace_file("crates/Torn.m3u8", damaged);
    replace_file("crates/Newer.m3u8", newer);
    ListFolder folder("crates");
    const ListFolder::Found found = folder.read();
    EXPECT_EQ(found.lists, (NamedLists{{"Newer", {"/c.mp3"}}, {"Torn", {"/a.mp3", "/b.mp3"}}}));
    EXPECT_THAT(found.troubles, ::testing::UnorderedElementsAre(HasSubstr("Torn.m3u8: is damaged"),
                                                                HasSubstr("Newer.m3u8: is of a newer version")));
    folder.write("Torn", {"/a.mp3"});
    folder.write("Torn", {"/z.mp3"});
    folder.remove("Torn");
    EXPECT_EQ(read_bytes("crates/old/Torn.m3u8", 1), damaged);
    EXPECT_THAT(read_text_file("crates/old/Torn-2.m3u8"), HasSubstr("/z.mp3"));
    EXPECT_THROW(folder.write("Newer", {}), Error);
    EXPECT_EQ(read_text_file("crates/Newer.m3u8"), newer);
}

TEST(StoredLists, SaysThatItCannotWriteAndWritesWhenItCan) {
    const Sandbox sandbox;
    std::vector<std::string> notices;
    StoredLists store("crates", [&](Severity, const std::string& text) { notices.push_back(text); });
    ASSERT_TRUE(eventually([&] { return store.update(); }));
    write_file("crates", "in the way");
    store.set("Set", TrackList{"/a.mp3"});
    ASSERT_TRUE(eventually([&] { return !store.update() && !notices.empty(); }));
    std::filesystem::remove("crates");
    store.flush();
    ASSERT_TRUE(eventually([&] { return store.idle(); }));
    EXPECT_EQ(ListFolder("crates").read().lists, store.lists());
    EXPECT_THAT(notices, ElementsAre(HasSubstr("Set.m3u8: cannot write")));
}

TEST(History, KeepsASetUnderItsFirstDayAcrossRestartsButNotItsMarks) {
    const Sandbox sandbox;
    constexpr std::time_t hour_s = 3600;
    std::tm evening{};
    evening.tm_year = 126;
    evening.tm_mday = 9;
    evening.tm_hour = 23;
    const auto play = [&](const std::map<std::time_t, std::string>& plays) {
        History history([](Severity, const std::string&) {});
        for (const auto& [hours, path] : plays) history.note_played(path, std::mktime(&evening) + hours * hour_s);
        EXPECT_TRUE(eventually([&] { return history.update(); }) && eventually([&] { return history.store().idle(); }));
        EXPECT_EQ(history.played()->size(), plays.size());
        return history.branch();
    };
    play({{-5, "/practice"}});
    const Branch branch = play({{0, "/z"}, {2, "/a"}, {20, "/next"}});
    ASSERT_EQ(branch.size(), 3);
    EXPECT_THAT(*branch[0].list, ElementsAre("/next"));
    EXPECT_EQ(branch[2].name, "2026-01-09");
    EXPECT_THAT(*branch[2].list, ElementsAre("/practice", "/z", "/a"));
}

}  // namespace
}  // namespace groovelight::testing
