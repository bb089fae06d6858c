#include "core/platform/environment.hpp"
#include "core/platform/own_process.hpp"
#include "core/platform/signals.hpp"
#include "io/audio/audio_driver.hpp"
#include "io/controllers/midi_port.hpp"
#include "io/jack/pipewire_jack.hpp"
#include "stage/pipewire_server.hpp"
#include "stage/stage.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <jack/jack.h>

#include <algorithm>
#include <csignal>

namespace groovelight::testing {
namespace {

/// Plays silence through the JACK driver, and notes the block that it is asked for.
class JackDriving : public ::testing::Test, protected Sandbox, private AudioSource {
protected:
    JackDriving() { ignore_broken_pipes(); }

    std::vector<AudioDevice> search() { return driver->devices(AudioDriver::Search::thorough); }

    AudioDevice device_named(const std::string& name) {
        AudioDevice found;
        EXPECT_TRUE(eventually([&] {
            for (const AudioDevice& device : search())
                if (device.name == name) found = device;
            return !found.name.empty();
        })) << name;
        return found;
    }

    void play(const CardPlan& plan) {
        card.reset();
        block_frames_ = 0;
        card = driver->open(plan, *this);
        card->start();
    }

    bool gets_blocks_of(std::size_t frames) {
        return eventually([&] { return block_frames_ == frames; });
    }

private:
    void fill(const Buffers& buffers) noexcept override {
        std::fill_n(buffers.out, buffers.frames * buffers.out_channels, 0.0F);
        block_frames_ = buffers.frames;
    }

    std::atomic<std::size_t> block_frames_ = 0;

protected:
    std::unique_ptr<AudioDriver> driver = make_jack_driver();
    std::unique_ptr<SoundCard> card;
    Wakeup wakeup;
};

TEST_F(JackDriving, ASearchFindsNothingWithNoServerAndFailsWithOneThatHangs) {
    EXPECT_TRUE(search().empty());
    JackServer jack;
    jack.process().signal(SIGSTOP);
    EXPECT_EQ(error_of([&] { search(); }), "the JACK server did not answer");
    jack.process().signal(SIGCONT);
    const AudioDevice system = device_named("system");
    EXPECT_TRUE(system.is_default && system.has_harmless_inputs);
    EXPECT_FALSE(jack_is_pipewire());
}

TEST_F(JackDriving, TheCardFollowsItsPortsLatencyAndPlaysOnWithoutItsInputs) {
    const JackServer jack;
    std::optional<Patch> turntable(std::in_place, "turntable");
    const CardPlan plan{.output = device_named("system"), .input = InputPlan{.device = device_named("turntable")}};
    play(plan);
    const double latency_before_s = card->latency().output_s;
    ASSERT_GT(latency_before_s, 0);
    ASSERT_TRUE(turntable->set_block(512));
    EXPECT_TRUE(eventually([&] { return card->latency().output_s == 2 * latency_before_s; }));

    EXPECT_TRUE(card->inputs_active());
    turntable.reset();
    EXPECT_TRUE(eventually([&] { return !card->inputs_active(); }));
    EXPECT_TRUE(card->active());
    EXPECT_TRUE(eventually([&] { return driver->devices(AudioDriver::Search::quick).size() == 1; }));
    play(plan);
    EXPECT_EQ(card->facts().input_trouble, "turntable has gone");
    EXPECT_TRUE(gets_blocks_of(512));
    card.reset();
}

TEST_F(JackDriving, AMidiPortKnowsThatItsDeviceWasReplugged) {
    const JackServer jack;
    std::optional<Patch> controller(std::in_place, "DDJ-400");
    MidiPort port("jack", "DDJ-400:midi out", wakeup);
    MidiPort open_input("jack", "", wakeup);
    ASSERT_TRUE(eventually([&] {
        controller->send({0x90, 0x36, 0x7F});
        return port.arrivals().front() != nullptr;
    }));
    EXPECT_FALSE(port.is_cut_off());
    controller.emplace("DDJ-400");
    EXPECT_TRUE(eventually([&] { return port.is_cut_off(); }));
    EXPECT_FALSE(open_input.is_cut_off());
}

/// A process cannot change its JACK library, so each of these tests runs itself again under `pw-jack`.
class JackOnPipeWire : public JackDriving {
protected:
    /// Returns false if this process has only passed the test on.
    bool runs_here() {
        if (jack_is_pipewire()) return true;
        if (environment_variable("GROOVELIGHT_UNDER_PW_JACK")) {
            ADD_FAILURE() << "PipeWire's library was not recognised.";
            return false;
        }
        const Variable mark("GROOVELIGHT_UNDER_PW_JACK", "1");
        const ::testing::TestInfo& test = *::testing::UnitTest::GetInstance()->current_test_info();
        const Outcome outcome = run({"pw-jack", std::filesystem::canonical(own_program_path()),
                                     fmt::format("--gtest_filter={}.{}", test.test_suite_name(), test.name())});
        EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
        return false;
    }

    AudioDevice add_sink(const std::string& name) {
        const std::string node =
            "{factory.name=support.null-audio-sink media.class=Audio/Sink object.linger=true "
            "audio.position=[FL,FR] node.name=" +
            name + "}";
        EXPECT_EQ(run({"pw-cli", "create-node", "adapter", node}).status, 0);
        // A session manager would do this.
        const std::string ports =
            "{direction=Input mode=dsp monitor=true format={mediaType=audio mediaSubtype=raw "
            "format=F32P rate=48000 channels=2 position=[FL,FR]}}";
        EXPECT_EQ(run({"pw-cli", "set-param", name, "PortConfig", ports}).status, 0);
        return device_named(name);
    }
};

TEST_F(JackOnPipeWire, TheBlockIsThePlansUnlessTheEnvironmentGivesOne) {
    if (!runs_here()) return;
    constexpr int least_block_frames = 128;
    const PipeWireServer server(least_block_frames);
    const AudioDevice speakers = add_sink("speakers");
    const MidiPort midi("jack", "", wakeup);
    play({.output = speakers, .block_frames = 128});
    EXPECT_TRUE(gets_blocks_of(128));
    EXPECT_FALSE(card->facts().has_fixed_block);
    EXPECT_FALSE(environment_variable("PIPEWIRE_PROPS"));
    play({.output = speakers, .block_frames = 256});
    EXPECT_TRUE(gets_blocks_of(256));
    EXPECT_FALSE(card->facts().has_fixed_block);
    play({.output = speakers, .block_frames = 64, .insists_on_block = true});
    EXPECT_TRUE(gets_blocks_of(64));
    play({.output = speakers, .block_frames = 64});
    EXPECT_TRUE(gets_blocks_of(least_block_frames));

    card.reset();
    const Variable djs_own("PIPEWIRE_LATENCY", "512/48000");
    play({.output = speakers, .block_frames = 64, .insists_on_block = true});
    EXPECT_TRUE(gets_blocks_of(512));
    EXPECT_TRUE(card->facts().has_fixed_block);
    card.reset();
}

TEST_F(JackOnPipeWire, ASinkHasNoInputsIsTheDefaultIfTheDesktopSaysSoAndCanBeUnplugged) {
    if (!runs_here()) return;
    const PipeWireServer server(128, 44'100);
    add_sink("speakers");
    const AudioDevice interface = add_sink("interface");
    EXPECT_EQ(interface.inputs, 0);
    EXPECT_FALSE(interface.has_harmless_inputs);
    for (const char* name : {"speakers", "interface"}) {
        PipeWireServer::set_default(name);
        for (const AudioDevice& device : search()) EXPECT_EQ(device.is_default, device.name == name);
    }

    play({.output = interface, .sample_rate_hz = 48'000, .block_frames = 256});
    EXPECT_TRUE(gets_blocks_of(256));
    EXPECT_EQ(card->facts().sample_rate_hz, 44'100);
    // PipeWire 0.3 tells every client that the server has shut down when a port comes and goes quickly.
    for (int visit = 0; visit < 20; ++visit) {
        jack_client_t* visitor = jack_client_open("visitor", JackNoStartServer, nullptr);
        jack_port_register(visitor, "out", JACK_DEFAULT_AUDIO_TYPE, JackPortIsOutput, 0);
        jack_client_close(visitor);
    }
    EXPECT_TRUE(eventually([&] { return search().size() == 2; }));
    EXPECT_TRUE(card->active());
    ASSERT_EQ(run({"pw-cli", "destroy", "interface"}).status, 0);
    EXPECT_TRUE(eventually([&] { return !card->active(); }));
    card.reset();
}

TEST_F(JackOnPipeWire, SoundAndMidiOutliveTheServer) {
    if (!runs_here()) return;
    for (int life = 0; life < 2; ++life) {
        PipeWireServer server;
        play({.output = add_sink("speakers"), .block_frames = 256});
        EXPECT_TRUE(gets_blocks_of(256));
        const MidiService service("jack");
        const MidiPort midi("jack", "", wakeup);
        EXPECT_TRUE(eventually([&] { return midi.can_send(); }));
        {
            JackLink portaudio;
            const JackLink::Turn turn = portaudio.take_turn_for_unwanted_client();
            EXPECT_EQ(jack_client_open("PortAudio", JackNoStartServer, nullptr), nullptr);
        }
        server.process().signal(SIGKILL);
        EXPECT_TRUE(eventually([&] { return !card->active() && midi.has_lost_server(); }));
        EXPECT_FALSE(midi.jack().may_close_clients());
        card.reset();
    }
    EXPECT_TRUE(search().empty());
}

}  // namespace
}  // namespace groovelight::testing
