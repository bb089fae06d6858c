#include "library/marks/mark_store.hpp"
#include "support/sandbox.hpp"

#include <gmock/gmock.h>

#include <sys/resource.h>
#include <csignal>
#include <thread>

namespace groovelight::testing {
namespace {

TEST(MarkStore, ReadsVersionOneAndKeepsWhatItDidNotChange) {
    const Sandbox sandbox;
    replace_file("data/groovelight/cues/abc.json", R"({"version": 1, "cues": {"point": 0.5, "1": 2, "8": -0.25}})");
    MarkStore().store("abc", {{Control::cue_1, off}, {Control::cue_2, 7}});
    const Marks marks = MarkStore().find("abc");
    const MarkEdits expected{{Control::cue_point, 0.5}, {Control::cue_2, 7}, {Control::cue_8, -0.25}};
    for (const Control mark : mark_controls)
        EXPECT_TRUE(marks.is(mark, expected.contains(mark) ? expected.at(mark) : off)) << spec_of(mark).name;
}

TEST(MarkStore, TwoCopiesOfTheProgramLoseNoneOfEachOthersCues) {
    const Sandbox sandbox;
    {
        std::vector<std::jthread> copies;
        copies.reserve(hot_cues.size());
        for (const Control cue : hot_cues) copies.emplace_back([cue] { MarkStore().store("abc", {{cue, 1}}); });
    }
    for (const Control cue : hot_cues) EXPECT_EQ(MarkStore().find("abc").get(cue), 1);
}

TEST(MarkStore, NeverOverwritesADamagedFileOrALaterVersion) {
    const Sandbox sandbox;
    const MarkStore store(".");
    write_file("later.json", R"({"version": 2})");
    EXPECT_THAT(error_of([&] {
                    store.store("later", {{Control::cue_1, 1}});
                }),
                ::testing::HasSubstr("later Groovelight"));
    EXPECT_EQ(read_text_file("later.json"), R"({"version": 2})");
    write_file("cut.json", R"({"version": 1, "cu)");
    EXPECT_THAT(error_of([&] { store.find("cut"); }), ::testing::HasSubstr("cut.json: is damaged"));
    store.store("cut", {{Control::cue_1, 1}});
    EXPECT_EQ(store.find("cut").get(Control::cue_1), 1);
    EXPECT_EQ(read_text_file("cut.json.damaged"), R"({"version": 1, "cu)");
}

TEST(MarkStoreDeathTest, AKillInMidWriteLeavesTheOldCues) {
    GTEST_FLAG_SET(death_test_style, "fast");
    const Sandbox sandbox;
    MarkStore().store("abc", {{Control::cue_1, 5}});
    const auto store_with_no_room = [] {
        const rlimit ten_bytes{10, 10};  // The system kills a process that writes past this.
        setrlimit(RLIMIT_FSIZE, &ten_bytes);
        MarkStore().store("abc", {{Control::cue_1, 6}});
    };
    EXPECT_EXIT(store_with_no_room(), ::testing::KilledBySignal(SIGXFSZ), "");
    EXPECT_EQ(MarkStore().find("abc").get(Control::cue_1), 5);
}

}  // namespace
}  // namespace groovelight::testing
