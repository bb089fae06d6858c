#include "core/base/text.hpp"
#include "core/base/units.hpp"
#include "io/audio/audio_driver.hpp"
#include "io/listening_source.hpp"
#include "support/sandbox.hpp"

#include <gmock/gmock.h>

#include <csignal>

namespace groovelight::testing {
namespace {

/// Runs a private server. Its sink `deck` has four channels in an unusual order, and its source `decks` hears them in
/// that order under the labels of a professional interface.
class Pulse : public ::testing::Test, protected Sandbox {
protected:
    using Search = AudioDriver::Search;
    static constexpr const char* tool = GROOVELIGHT_SOURCE "/tools/pulseaudio";

    void start_server() {
        const std::string order = "rear-left,rear-right,front-right,front-left";
        write_file("server.pa",
                   "load-module module-native-protocol-unix auth-anonymous=1 socket=" + utf8_of(folder()) +
                       "/pulse-socket\n"
                       "load-module module-null-sink norewinds=1 sink_name=auto_null\n"
                       "load-module module-null-sink norewinds=1 sink_name=tv sink_properties=\"device.description=TV "
                       "device.bus=pci device.profile.name=hdmi-stereo\"\n"
                       "load-module module-null-sink norewinds=1 sink_name=deck format=float32 rate=44100 channels=4 "
                       "channel_map=" +
                       order +
                       " sink_properties=\"device.description=Controller device.bus=usb device.bus_path=usb-1\"\n"
                       "load-module module-remap-source source_name=decks master=deck.monitor remix=no channels=4 "
                       "channel_map=aux0,aux1,aux2,aux3 master_channel_map=" +
                       order +
                       " source_properties=\"device.description=Phono device.bus_path=usb-1\"\n"
                       "set-default-sink tv\nset-default-source decks\n");
        // PulseAudio 16 now and then aborts if a client leaves while a monitor still holds its shared memory.
        server.emplace(
            std::vector<std::string>{tool, "pulseaudio", "-n", "--file=server.pa", "--exit-idle-time=-1",
                                     "--use-pid-file=no", "--realtime=no", "--high-priority=no", "--disable-shm=yes"},
            "pulseaudio");
        ASSERT_TRUE(eventually([&] { return server->wait(0) >= 0 || !driver->devices(Search::thorough).empty(); }));
        ASSERT_EQ(server->wait(0), -1) << server->err();
    }

    void TearDown() override {
        if (!HasFailure() || !server) return;
        ADD_FAILURE() << "The server (status " << server->wait(1) << ") said:\n" << server->err();
    }

    AudioDevice device(const std::string& id) const { return device_with_id(driver->devices(Search::thorough), id); }

    void play(const CardPlan& plan) {
        card.reset();
        card = driver->open(plan, source);
        card->start();
        ASSERT_TRUE(plays_on());
    }

    bool plays_on() const {
        const int enough_calls = source.calls + 20;
        return eventually([&] { return source.calls > enough_calls; });
    }
    bool hears(const std::vector<long>& tenths) const {
        return eventually([&] { return source.tenths_heard() == tenths; });
    }
    int pactl(const std::string& arguments) const {
        std::vector<std::string> command = split_words("pactl " + arguments);
        command.insert(command.begin(), tool);
        return run(command).status;
    }

    Variable home{"HOME", folder()};
    Variable runtime{"XDG_RUNTIME_DIR", folder()};
    Variable bus{"DBUS_SESSION_BUS_ADDRESS", "unix:path=" + utf8_of(folder() / "no-bus")};
    std::optional<Process> server;
    ListeningSource source;
    std::unique_ptr<AudioDriver> driver = make_pulse_driver();
    std::unique_ptr<SoundCard> card;
};

TEST_F(Pulse, ListsSinksAndSourcesButNoMonitorOrDummy) {
    EXPECT_THAT(driver->devices(Search::thorough), ::testing::IsEmpty());
    ASSERT_NO_FATAL_FAILURE(start_server());
    const std::vector<AudioDevice> expected{{.api = "pulse",
                                             .name = "TV",
                                             .outputs = 2,
                                             .sample_rate_hz = device("tv").sample_rate_hz,
                                             .is_default = true,
                                             .id = "tv",
                                             .is_built_in = true,
                                             .is_digital = true},
                                            {.api = "pulse",
                                             .name = "Controller",
                                             .outputs = 4,
                                             .sample_rate_hz = 44'100,
                                             .id = "deck",
                                             .hardware = "usb-1"},
                                            {.api = "pulse",
                                             .name = "Phono",
                                             .inputs = 4,
                                             .sample_rate_hz = 44'100,
                                             .is_default_input = true,
                                             .id = "decks",
                                             .hardware = "usb-1"}};
    EXPECT_EQ(driver->devices(Search::thorough), expected);
    EXPECT_EQ(driver->devices(Search::quick), expected);
}

TEST_F(Pulse, ChannelsKeepTheDevicesOwnOrderAndInputsChangeDuringPlay) {
    ASSERT_NO_FATAL_FAILURE(start_server());
    const InputPlan all{device("decks"), 4};
    ASSERT_NO_FATAL_FAILURE(play({.output = device("deck"), .output_channels = 4, .input = all, .block_frames = 256}));
    EXPECT_EQ(card->facts().sample_rate_hz, 44'100);
    EXPECT_TRUE(hears({1, 2, 3, 4}));
    EXPECT_TRUE(eventually([&] { return card->latency().output_s > 0.005 && card->latency().output_s < 0.05; }));
    EXPECT_GT(card->latency().input_s, 0);

    EXPECT_TRUE(card->change_inputs(InputPlan{all.device, 2}));
    EXPECT_TRUE(hears({1, 2}));
    EXPECT_TRUE(card->change_inputs(InputPlan{{.api = "pulse", .name = "Ghost", .inputs = 2, .id = "ghost"}, 2}));
    EXPECT_EQ(card->facts().input_trouble, "Ghost has gone");
    EXPECT_EQ(card->facts().input_channels, 0);
    EXPECT_TRUE(hears({}));
    EXPECT_EQ(source.frames, 256);
    EXPECT_FALSE(source.has_varied);

    ASSERT_NO_FATAL_FAILURE(play({.output = device("deck"), .input = all, .block_frames = 256}));
    EXPECT_TRUE(hears({1, 2, 0, 0}));
}

TEST_F(Pulse, ACardEndsWithItsSinkOrServerButNotWithItsSource) {
    ASSERT_NO_FATAL_FAILURE(start_server());
    const CardPlan plan{.output = device("deck"), .input = InputPlan{device("decks"), 2}, .block_frames = 256};
    ASSERT_NO_FATAL_FAILURE(play(plan));
    ASSERT_TRUE(hears({1, 2}));
    ASSERT_EQ(pactl("unload-module module-remap-source"), 0);
    EXPECT_TRUE(hears({0, 0}));
    EXPECT_TRUE(card->active());

    ASSERT_EQ(pactl("unload-module 3"), 0);  // This is the fourth that was loaded, and another sink remains.
    EXPECT_TRUE(eventually([&] { return !card->active(); }));
    EXPECT_EQ(error_of([&] { driver->open(plan, source); }), "Controller has gone");

    ASSERT_NO_FATAL_FAILURE(play({.output = device("tv")}));
    server.reset();
    EXPECT_TRUE(eventually([&] { return !card->active(); }));
    EXPECT_THAT(driver->devices(Search::thorough), ::testing::IsEmpty());
    ASSERT_NO_FATAL_FAILURE(start_server());
    ASSERT_NO_FATAL_FAILURE(play(plan));
    EXPECT_TRUE(hears({1, 2}));
}

TEST_F(Pulse, AHungServerHoldsNothingUpAndItsGapIsAnXrun) {
    ASSERT_NO_FATAL_FAILURE(start_server());
    const CardPlan plan{.output = device("tv"), .block_frames = 1024};
    ListeningSource other_source;
    auto other_card = driver->open(plan, other_source);
    ASSERT_NO_FATAL_FAILURE(play(plan));
    const std::vector<AudioDevice> before = driver->devices(Search::thorough);
    const int xruns_before = source.xruns;

    server->signal(SIGSTOP);
    const double stopped_s = wall_clock_s();
    EXPECT_EQ(driver->devices(Search::quick), before);
    other_card.reset();
    EXPECT_LT(wall_clock_s() - stopped_s, 1);
    const std::string hangs = "the PulseAudio server does not answer";
    EXPECT_EQ(error_of([&] { driver->open(plan, other_source); }), hangs);
    EXPECT_EQ(error_of([&] { driver->devices(Search::quick); }), hangs);
    EXPECT_LT(wall_clock_s() - stopped_s, 4);

    server->signal(SIGCONT);
    EXPECT_TRUE(eventually([&] { return source.xruns > xruns_before; }));
    EXPECT_TRUE(card->active());
    EXPECT_EQ(driver->devices(Search::thorough), before);
}

}  // namespace
}  // namespace groovelight::testing
