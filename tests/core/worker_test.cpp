#include "core/base/worker.hpp"
#include "support/sandbox.hpp"

#include <gmock/gmock.h>

#include <atomic>
#include <future>
#include <memory>
#include <stdexcept>
#include <vector>

namespace groovelight::testing {
namespace {

TEST(Worker, DoesItsJobsInOrderEvenAfterOneThatThrows) {
    std::vector<int> done;
    Worker worker("test");
    EXPECT_TRUE(worker.idle());
    for (int number = 0; number < 4; ++number)
        worker.post([&done, number] {
            if (number == 1) throw std::runtime_error("a bad job");
            done.push_back(number);
        });
    ASSERT_TRUE(worker.wait(20));
    EXPECT_THAT(done, ::testing::ElementsAre(0, 2, 3));
}

TEST(Worker, AJobThatHangsHoldsUpNobodyAndTheRestAreDoneAfterTheWorkerHasGone) {
    std::promise<void> unstuck;
    const auto finished = std::make_shared<std::atomic<bool>>(false);
    {
        Worker worker("test");
        worker.post([stuck = unstuck.get_future().share()] { stuck.wait(); });
        worker.post([finished] { *finished = true; });
        EXPECT_FALSE(worker.wait(0.01));
        EXPECT_FALSE(worker.idle());
    }
    EXPECT_FALSE(*finished);
    unstuck.set_value();
    EXPECT_TRUE(eventually([&] { return finished->load(); }));
}

TEST(Worker, IsNotIdleUntilAJobHasLetGoOfWhatItOwned) {
    auto owned = std::make_shared<int>();
    const std::weak_ptr<int> watched = owned;
    Worker worker("test");
    worker.post([owned = std::move(owned)] {});
    ASSERT_TRUE(worker.wait(20));
    EXPECT_TRUE(watched.expired());
}

}  // namespace
}  // namespace groovelight::testing
