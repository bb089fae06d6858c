#include "io/audio/audio_output.hpp"
#include "stage/stage.hpp"

#include <gtest/gtest.h>

#include <fstream>

namespace groovelight::testing {
namespace {

bool has_thread_named(const std::string& wanted) {
    for (const auto& thread : std::filesystem::directory_iterator("/proc/self/task")) {
        std::ifstream file(thread.path() / "comm");
        std::string name;
        std::getline(file, name);
        if (name == wanted) return true;
    }
    return false;
}

TEST(AudioOutput, NamesItsThreadsWithACardAndWithout) {
    const Sandbox sandbox;
    const JackServer jack;
    const auto engine = std::make_unique<Engine>(EngineConfig{});
    AudioOutput output({.api = "jack"}, [](Severity, const std::string&) {});
    output.start(*engine);
    EXPECT_TRUE(eventually([] { return has_thread_named("sound device") && has_thread_named("audio"); }));
    output.reopen({.api = "none"});
    EXPECT_TRUE(eventually([] { return has_thread_named("silent clock") && !has_thread_named("audio"); }));
}

}  // namespace
}  // namespace groovelight::testing
