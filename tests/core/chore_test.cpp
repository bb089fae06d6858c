#include "core/base/chore.hpp"
#include "support/sandbox.hpp"

#include <gmock/gmock.h>

#include <new>
#include <string>
#include <vector>

namespace groovelight::testing {
namespace {

TEST(Chore, ARunOfFailuresIsSaidOnceAndTheWorkIsTriedUntilItSucceeds) {
    std::vector<std::string> said;
    Chore chore("Testing", [&](Severity, const std::string& text) { said.push_back(text); });
    int tries = 0;
    EXPECT_TRUE(eventually([&] {
        chore.repeat([&] {
            if (++tries <= 3) throw std::bad_alloc();
        });
        return tries > 3;
    }));
    EXPECT_THAT(said, ::testing::ElementsAre("Testing failed: there is not enough memory. Play goes on."));
}

TEST(Chore, AReportThatItselfFailsIsMadeAtTheNextFailure) {
    int reports = 0;
    Chore chore("Testing", [&](Severity, const std::string&) {
        if (++reports == 1) throw std::bad_alloc();
    });
    for (int round = 0; round < 3; ++round) EXPECT_FALSE(chore.attempt([] { throw std::bad_alloc(); }));
    EXPECT_EQ(reports, 2);
}

}  // namespace
}  // namespace groovelight::testing
