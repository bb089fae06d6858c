#include "library/marks/mark_library.hpp"
#include "support/sandbox.hpp"

#include <gmock/gmock.h>

#include <sys/resource.h>
#include <csignal>
#include <thread>

namespace groovelight::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

class StoredMarks : public ::testing::Test, protected Sandbox {
protected:
    /// Returns the places that are set.
    std::map<Control, double> places_of(const TrackIdentity& track) const {
        const Marks marks = store.find(track).marks.places;
        std::map<Control, double> places;
        for (const Control mark : mark_controls)
            if (!is_off(marks.get(mark))) places[mark] = marks.get(mark);
        return places;
    }
    using Places = std::map<Control, double>;

    const MarkStore store{"."};
};

TEST_F(StoredMarks, VersionOneOpensWholeStaysOnDiskAndIsBroughtOverOnlyOnce) {
    const std::string old_file =
        R"({"version": 1, "cues": {"point": 0.5, "1": 1, "2": 2, "3": 3, "4": 4, "5": 5, "6": 6,
        "7": 7.123456789012345, "8": -0.25, "grid.bpm": 90.5, "grid.scale": 2, "grid.anchor": 0}})";
    replace_file("cues/whole.json", old_file);
    using enum Control;
    Places expected{{cue_point, 0.5}, {cue_1, 1},       {cue_2, 2},      {cue_3, 3},
                    {cue_4, 4},       {cue_5, 5},       {cue_6, 6},      {cue_7, 7.123456789012345},
                    {cue_8, -0.25},   {grid_bpm, 90.5}, {grid_scale, 2}, {grid_anchor, 0}};
    EXPECT_EQ(places_of({.sound = "abc", .file = "whole"}), expected);
    EXPECT_EQ(places_of({.sound = "abc", .file = "retagged"}), expected);

    store.add("abc", {.places = {{cue_1, off}, {cue_2, 9}}});
    expected.erase(cue_1);
    expected[cue_2] = 9;
    EXPECT_EQ(places_of({.sound = "abc", .file = "whole"}), expected);
    EXPECT_EQ(read_text_file("cues/whole.json"), old_file);
}

TEST_F(StoredMarks, TheOldCuesOfTwoCopiesOfATrackAreJoined) {
    replace_file("cues/one.json", R"({"version": 1, "cues": {"1": 5, "2": 6, "grid.bpm": 90}})");
    replace_file("cues/two.json", R"({"version": 1, "cues": {"1": 17, "2": 5, "3": 8, "grid.anchor": 1}})");
    store.find({.sound = "abc", .file = "one"});
    using enum Control;
    const Places joined{{cue_1, 5}, {cue_2, 6}, {cue_3, 8}, {cue_4, 17}, {grid_bpm, 90}};
    EXPECT_EQ(places_of({.sound = "abc", .file = "two"}), joined);
    EXPECT_EQ(places_of({.sound = "abc"}), joined);

    replace_file("cues/many.json", R"({"version": 1, "cues": {"1": 21, "5": 25, "6": 26, "7": 27, "8": 28}})");
    EXPECT_THAT(store.find({.sound = "abc", .file = "many"}).troubles,
                ElementsAre(HasSubstr("many.json: 1 of its cues found no free pad")));
}

TEST_F(StoredMarks, VersionTwoIsReadAsItIsDocumented) {
    replace_file("marks/abc.jsonl",
                 R"({"version":2,"time":"2026-01-02 03:04:05","set":{"cue.1":4.0,"cue.2":1,"cue.1.name":"Ahh"}}
{"version":2,"set":{"cue.2":null,"saved_loop.8.start":2,"saved_loop.8.end":3,"saved_loop.8.colour":"#0080ff"}}
)");
    store.add("abc", {.names = {{15, "Брейк \"1\""}}, .colours = {{0, 0x00000A}}});
    using enum Control;
    EXPECT_EQ(places_of({"abc"}), (Places{{cue_1, 4}, {loop_8_start, 2}, {loop_8_end, 3}}));
    const MarkLabels labels = store.find({"abc"}).marks.labels;
    EXPECT_EQ(labels[0], (MarkLabel{"Ahh", 0x00000A}));
    EXPECT_EQ(labels[15], (MarkLabel{"Брейк \"1\"", 0x0080FF}));
}

TEST_F(StoredMarks, TwoCopiesOfTheProgramLoseNoneOfEachOthersCues) {
    {
        std::vector<std::jthread> copies;
        copies.reserve(hot_cues.size());
        for (const Control cue : hot_cues)
            copies.emplace_back([this, cue] {
                for (int place = 1; place <= 500; ++place) store.add("abc", {.places = {{cue, place}}});
            });
    }
    EXPECT_THAT(store.find({"abc"}).troubles, IsEmpty());
    for (const Control cue : hot_cues) EXPECT_EQ(places_of({"abc"}).at(cue), 500);
}

TEST_F(StoredMarks, DamageOrALaterVersionCostsItsOwnLineAndIsNeverWrittenOver) {
    using namespace std::string_literals;
    for (const std::string& bad : {R"({"version":3,"set":{"cue.1":9}})"s, R"({"version":2,"set":{"cue.1":"x"}})"s,
                                   R"({"version":2,"se)"s, "\0\0\0\0"s, "[]"s}) {
        const std::string first = R"({"version":2,"set":{"cue.1":5}})"
                                  "\r\n";
        replace_file("marks/abc.jsonl", first + bad);
        store.add("abc", {.places = {{Control::cue_2, 6}}});
        EXPECT_EQ(places_of({"abc"}), (Places{{Control::cue_1, 5}, {Control::cue_2, 6}})) << bad;
        EXPECT_THAT(store.find({"abc"}).troubles, ElementsAre(HasSubstr("abc.jsonl:2: is")));
        EXPECT_GT(std::filesystem::file_size("marks/abc.jsonl"), first.size() + bad.size());
    }
    replace_file("cues/cut.json", R"({"version": 1, "cu)");
    EXPECT_THAT(store.find({.sound = "new", .file = "cut"}).troubles, ElementsAre(HasSubstr("cut.json: is damaged")));
    EXPECT_EQ(read_text_file("cues/cut.json"), R"({"version": 1, "cu)");
}

TEST_F(StoredMarks, EditsThatCannotBeWrittenAreToldOnceAndSavedLater) {
    std::vector<std::string> notices;
    MarkLibrary library([&](Severity, const std::string& text) { notices.push_back(text); }, store);
    const auto marks = library.open({"abc"});
    marks->wait_until_read();
    write_file("marks", "a file in the way of the folder");
    for (const Control cue : {Control::cue_1, Control::cue_2}) {
        marks->edit({.places = {{cue, 3}}}, 0);
        library.store(marks);
        EXPECT_FALSE(library.finish(20));
        library.update();
    }
    EXPECT_THAT(notices, ElementsAre(HasSubstr("abc.jsonl: cannot write")));
    std::filesystem::remove("marks");
    EXPECT_EQ(library.open({"abc"})->now().places.get(Control::cue_2), 3);
    EXPECT_TRUE(eventually([&] {
        library.update();
        return places_of({"abc"}).size() == 2;
    }));
}

TEST(MarkStoreDeathTest, AKillInMidWriteLeavesTheOldCues) {
    GTEST_FLAG_SET(death_test_style, "fast");
    const Sandbox sandbox;
    const MarkStore store(".");
    store.add("abc", {.places = {{Control::cue_1, 5}}});
    const auto store_with_no_room = [&] {
        // The system kills a process that writes past this.
        const rlim_t bytes = std::filesystem::file_size("marks/abc.jsonl") + 10;
        const rlimit limit{bytes, bytes};
        setrlimit(RLIMIT_FSIZE, &limit);
        store.add("abc", {.places = {{Control::cue_1, 6}}});
    };
    EXPECT_EXIT(store_with_no_room(), ::testing::KilledBySignal(SIGXFSZ), "");
    EXPECT_EQ(store.find({"abc"}).marks.places.get(Control::cue_1), 5);
}

}  // namespace
}  // namespace groovelight::testing
