#include "app/session/session.hpp"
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

TEST(Session, NamesEachThreadThatItKeeps) {
    const Sandbox sandbox;
    const JackServer jack;
    const int osc_port = UdpPort("127.0.0.1", 0, "127.0.0.1", 1).port();
    const UdpPort other_program("127.0.0.1", 0, "127.0.0.1", osc_port);
    Session session(read_settings({.overrides = {"audio.api=jack", "midi.api=jack", "osc.on=true",
                                                 "osc.port=" + std::to_string(osc_port),
                                                 "osc.send_port=" + std::to_string(other_program.port())}}),
                    {});
    session.start();
    for (const char* name : {"housekeeping", "recorder", "midi input", "midi ports", "osc", "crate scanner"})
        EXPECT_TRUE(eventually([&] { return has_thread_named(name); })) << name;
}

}  // namespace
}  // namespace groovelight::testing
