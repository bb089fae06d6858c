#include "io/performance/performance.hpp"
#include "io/performance/later_events.hpp"
#include "io/performance/performer.hpp"
#include "support/sandbox.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <sys/stat.h>

#include <thread>

namespace groovelight::testing {
namespace {

using ::testing::HasSubstr;

TEST(Performance, ReadsPathsValuesBytesAndComments) {
    const Performance performance = parse_performance(
        "version 1\n# a take\n0 A.Load \"a #1.flac\"  # first\n\n2.008\tb.hand -1.5\n3 midi B0 22 41\n3 a.speed off\n6 "
        "end\n7 a.play 1\n",
        "takes/one", {});
    ASSERT_EQ(performance.events.size(), 5);
    EXPECT_EQ(performance.events[0].track, "takes/a #1.flac");
    EXPECT_EQ(performance.events[1].id, (ControlId{Control::hand, 1}));
    EXPECT_EQ(performance.events[1].value, -1.5);
    EXPECT_THAT(performance.events[2].midi, ::testing::ElementsAre(0xB0, 0x22, 0x41));
    EXPECT_TRUE(is_off(performance.events[3].value));
    EXPECT_EQ(performance.end_s, 6);
}

TEST(Performance, AFaultNamesTheFileTheLineAndTheCause) {
    const std::map<std::string, std::string> faults{{"0.5 a.play 1", "time order"},       {"2 a.ply 1", "a.play"},
                                                    {"2,5 a.play 1", "write 2.5"},        {"2 a.volume 3", "0 to 1"},
                                                    {"2 a.seek", "needs a value"},        {"2 midi B0 2G", "hex byte"},
                                                    {"2 a.load \"open", "closing quote"}, {"version 2", "version 1"}};
    for (const auto& fault : faults)
        EXPECT_THAT(error_of([&] { parse_performance("1 a.play 1\n" + fault.first, "take", {}); }),
                    ::testing::AllOf(::testing::StartsWith("take:2: "), HasSubstr(fault.second)));
}

constexpr int long_take_moves = 200'000;

/// About 6 MB, in which the hand counts the lines, and a track is loaded now and then.
std::string long_take(const std::string& line_end = "\n") {
    std::string text;
    for (int move = 0; move < long_take_moves; ++move) {
        if (move % 60'000 == 0) text += fmt::format("{:.6f} b.load demo:beat{}", move / 1e5, line_end);
        text += fmt::format("{:.6f} a.hand {} # moved{}", move / 1e5, move, line_end);
    }
    return text + "2 a.volume 0.5" + line_end + "2.5 end";
}

struct Played {
    int moves_in_order = 0;
    int loads = 0;
    double last_s = 0;
    std::vector<std::string> notices;
};

Played play_through(Performance performance) {
    Played played;
    const Notify notify = [&](Severity, const std::string& text) { played.notices.push_back(text); };
    LoadedTracks tracks(notify);
    const auto count = [&](const Command& command) {
        const Action* action = std::get_if<Action>(&command);
        if (action != nullptr && action->id.control == Control::hand && action->value == played.moves_in_order)
            ++played.moves_in_order;
        if (std::holds_alternative<LoadDeck>(command)) ++played.loads;
        played.last_s = time_of(command);
    };
    Performer performer(std::move(performance), "", {}, tracks, count, notify);
    while (!performer.done()) {
        performer.look_ahead(performer.next_time_s() + 3);
        performer.wait();
        performer.play_next();
        performer.read_on(true);
    }
    EXPECT_EQ(performer.had_trouble(), !played.notices.empty());
    return played;
}

void expect_whole_long_take(const Path& path) {
    Performance performance = read_performance(path, {});
    EXPECT_LT(performance.events.size(), long_take_moves * 3 / 4);
    EXPECT_EQ(performance.end_s, 2.5);
    EXPECT_TRUE(performance.uses(Control::volume));
    const Played played = play_through(std::move(performance));
    EXPECT_EQ(played.moves_in_order, long_take_moves);
    EXPECT_EQ(played.loads, 4);
    EXPECT_EQ(played.last_s, 2.5);
    EXPECT_THAT(played.notices, ::testing::IsEmpty());
}

TEST(Performance, ALongOneIsPlayedWholeFromAFileOrAPipeWithoutBeingHeld) {
    const Sandbox sandbox;
    write_file("take.txt", long_take("\r\n") + "\r\n3 a.play 1");
    expect_whole_long_take("take.txt");

    ASSERT_EQ(mkfifo("pipe", 0600), 0);
    const std::jthread writer([] { write_file("pipe", long_take()); });
    expect_whole_long_take("pipe");
}

TEST(Performance, ABadLineLateInALongOneIsNamedBeforeAnythingPlays) {
    const Sandbox sandbox;
    write_file("take.txt", long_take() + "\n3 a.ply 1");
    EXPECT_THAT(error_of([] { read_performance("take.txt", {}); }),
                ::testing::StartsWith(fmt::format("take.txt:{}: unknown control", long_take_moves + 7)));
}

TEST(Performance, ALongOneThatIsCutShortWhileItPlaysSaysSoOnce) {
    const Sandbox sandbox;
    const std::string text = long_take();
    write_file("take.txt", text);
    Performance performance = read_performance("take.txt", {});
    performance.later->wait();
    std::filesystem::resize_file("take.txt", text.find("1.900000"));
    const Played played = play_through(std::move(performance));
    EXPECT_EQ(played.moves_in_order, 190'000);
    EXPECT_THAT(played.notices, ::testing::ElementsAre(HasSubstr("take.txt: has changed")));
}

TEST(PerformanceInputs, AreNeededOnlyIfALineTurnsToThem) {
    const auto needs_inputs = [](const char* text) { return parse_performance(text, "take", {}).needs_inputs; };
    EXPECT_FALSE(needs_inputs("0 a.input internal\n0 bank1.source master\n0 record.source master\n"));
    for (const char* line : {"9 b.input relative", "9 bank4.source 3-4", "9 record.source 1-2"})
        EXPECT_TRUE(needs_inputs(line)) << line;
}

}  // namespace
}  // namespace groovelight::testing
