#include "app/session/session.hpp"
#include "library/tracks/track_loading.hpp"
#include "stage/stage.hpp"

#include <gmock/gmock.h>

#include <random>

namespace groovelight::testing {
namespace {

/// Calls `work` on a thread of its own every few milliseconds, until the thread is destroyed.
std::jthread repeat(int pause_ms, std::function<void(std::size_t dice)> work) {
    return std::jthread([pause_ms, work = std::move(work)](const std::stop_token& stop) {
        std::mt19937 random(static_cast<unsigned>(pause_ms));
        while (!stop.stop_requested()) {
            work(random());
            std::this_thread::sleep_for(std::chrono::milliseconds(pause_ms));
        }
    });
}

TEST(LiveSet, TakesMidiAndOscWhileItRecordsLoadsAndShows) {
    const Sandbox sandbox;
    write_wav("one.wav", hits({0.1, 0.6, 1.1, 1.6}, 4));
    write_wav("two.wav", tone(440, 4));
    const JackServer jack;
    const int osc_port = UdpPort("127.0.0.1", 0, "127.0.0.1", 1).port();
    UdpPort other_program("127.0.0.1", 0, "127.0.0.1", osc_port);
    Session session(read_settings({.overrides = {"audio.api=jack", "midi.api=jack", "osc.on=true",
                                                 "osc.allow_files=true", "osc.port=" + std::to_string(osc_port),
                                                 "osc.send_port=" + std::to_string(other_program.port()),
                                                 "deck.a.track=one.wav", "deck.b.track=two.wav", "deck.a.loop=true",
                                                 "deck.b.loop=true", "record.folder=takes"}}),
                    {});
    session.start();
    const auto scene = [&] { return session.scene(wall_clock_s(), View::window); };
    std::optional<Patch> controller("DDJ-400");
    ASSERT_TRUE(eventually([&] { return !controller->received().empty(); }));
    ASSERT_TRUE(eventually([&] {
        other_program.send(osc_message("/record", 1));
        return !is_off(scene().recorded_s);
    }));

    std::atomic<int> osc_packets = 0;
    const auto use_controller = [&](std::size_t dice) {
        const std::array<MidiBytes, 6> messages{{{0x90, 0x36, 0x7F},
                                                 {0xB0, 0x22, 0x45},
                                                 {0xB0, 0x22, 0x3C},
                                                 {0x90, 0x36, 0x00},
                                                 {0x97, 0x00, 0x7F},
                                                 {0x97, 0x00, 0x00}}};
        controller->send(messages.at(dice % messages.size()));
    };
    const auto use_osc = [&](std::size_t dice) {
        constexpr std::array addresses{"/b/play", "/b/cue/set", "/b/pitch", "/bank1/capture", "/keys1/on", "/b/double"};
        other_program.send(osc_message(addresses.at(dice % addresses.size()), static_cast<double>(dice / 8 % 2)));
        while (!other_program.receive(0).empty()) ++osc_packets;
    };
    {
        const std::array threads{
            repeat(2, use_controller), repeat(20, use_osc), repeat(10, [&](std::size_t) { scene(); }),
            repeat(300, [&](std::size_t dice) { session.load(1, dice % 2 == 0 ? "one.wav" : "two.wav"); })};
        EXPECT_TRUE(eventually([&] { return scene().recorded_s > 2 && osc_packets > 0; }, 60));
    }
    // The controller leaves, and the set-up is saved, while the recording still runs.
    controller.reset();
    other_program.send(osc_message("/save", 1));
    EXPECT_TRUE(eventually([&] { return scene().controllers.empty(); }));
    EXPECT_TRUE(session.stop());

    std::string performance;
    double longest_sound_s = 0;
    for (const auto& file : std::filesystem::directory_iterator("takes")) {
        if (file.path().extension() == ".txt") performance = read_text_file(file.path());
        else if (utf8_of(file.path().stem()).find("sound") == std::string::npos)
            longest_sound_s = std::max(longest_sound_s, load_track(file.path()).track->duration_s());
    }
    EXPECT_GT(longest_sound_s, 2);
    EXPECT_THAT(performance, ::testing::HasSubstr(" a.jog "));
    EXPECT_THAT(performance, ::testing::HasSubstr(" b.pitch 1"));
}

}  // namespace
}  // namespace groovelight::testing
