#include "io/performance/performance.hpp"
#include "support/sandbox.hpp"

#include <gmock/gmock.h>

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
    EXPECT_TRUE(performance.has_end());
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

}  // namespace
}  // namespace groovelight::testing
