#include "io/audio/card_keeper.hpp"
#include "io/audio/audio_output.hpp"
#include "support/pretended_driver.hpp"
#include "support/sandbox.hpp"

#include <gmock/gmock.h>

#include <latch>

namespace groovelight::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

AudioDevice alsa_card(const std::string& name, int outputs = 2, int inputs = 0) {
    return {.api = "alsa", .name = name, .outputs = outputs, .inputs = inputs, .id = name};
}

AudioDevice server_card(const std::string& name, int outputs, int inputs = 0) {
    return {.api = "pipewire", .name = name, .outputs = outputs, .inputs = inputs, .id = name};
}

/// Runs a keeper on pretended cards, by a pretended clock.
class KeptCard : public ::testing::Test {
protected:
    KeptCard() { feed.attach(engine.get()); }

    DriverList drivers() {
        DriverList list;
        list.push_back(std::make_unique<PretendedDriver>("pipewire", server));
        list.push_back(std::make_unique<PretendedDriver>("alsa", alsa));
        return list;
    }
    /// Lets time pass. A card drops out once in each `xrun_period_s`.
    void pass(double seconds, double xrun_period_s = 0) {
        constexpr double step_s = 0.02;
        for (const double end_s = now_s + seconds; now_s < end_s; now_s += step_s) {
            const bool xrun = xrun_period_s > 0 && std::fmod(now_s, xrun_period_s) < step_s;
            server.call(xrun);
            alsa.call(xrun);
            keeper.tend(demand);
        }
    }
    void choose(const AudioRequest& request) {
        keeper.change(request, demand);
        pass(2);
    }
    std::string playing() const { return keeper.status().audible ? keeper.status().description : "nothing"; }

    PretendedSystem server;
    PretendedSystem alsa;
    std::unique_ptr<Engine> engine = std::make_unique<Engine>(EngineConfig{});
    AudioFeed feed;
    double now_s = 0;
    CardKeeper::InputDemand demand;
    std::vector<std::string> said;
    CardKeeper keeper{drivers(), feed, [this] { return now_s; }, [](double) { return 48'000; },
                      [this](Severity, const std::string& text) { said.push_back(text); }};
};

TEST_F(KeptCard, AStarvedStreamMovesToALargerBufferAndSaysSoOnce) {
    alsa = {.devices = {alsa_card("USB")}, .least_block_frames = 1024};
    choose({});
    pass(2);
    EXPECT_EQ(keeper.status().block_frames, 1024);
    EXPECT_EQ(keeper.status().request.block_frames, 128);
    EXPECT_THAT(said,
                ElementsAre("USB gave no sound at 128 frames, so it now has a larger buffer, of 1024 frames a block."));
}

TEST_F(KeptCard, ACardThatIsOnlySlowToWakeKeepsItsBlock) {
    alsa = {.devices = {alsa_card("Speakers")}, .least_block_frames = 1024, .can_starve = false};
    choose({});
    alsa.least_block_frames = 0;
    pass(1);
    EXPECT_EQ(keeper.status().block_frames, 128);
    EXPECT_EQ(alsa.openings, 1);
    EXPECT_FALSE(keeper.status().changing);
}

TEST_F(KeptCard, AnUnlistedDeviceIsPlayedOnlyByName) {
    alsa.devices = {alsa_card("upmix"), alsa_card("USB")};
    alsa.devices[0].is_unlisted = true;
    choose({});
    EXPECT_EQ(playing(), "USB");
    EXPECT_EQ(keeper.status().devices.size(), 1);
    choose({.api = "alsa", .device = "upmix"});
    EXPECT_EQ(playing(), "upmix");
}

TEST_F(KeptCard, AStreamThatKeepsDroppingOutGrowsButOneThatIsDisturbedDoesNot) {
    alsa.devices = {alsa_card("USB")};
    choose({});
    pass(1.5, 0.02);
    pass(120, 7);
    EXPECT_EQ(alsa.openings, 1);
    pass(4.5, 0.02);
    pass(1);
    EXPECT_EQ(keeper.status().block_frames, 256);
    EXPECT_THAT(said, ElementsAre(HasSubstr("kept dropping out at 128 frames")));
    pass(55, 3);
    EXPECT_EQ(keeper.status().block_frames, 512);
    pass(40, 0.3);
    EXPECT_EQ(keeper.status().block_frames, 1024);
}

TEST_F(KeptCard, ABlockThatAServerFixesIsLeftAlone) {
    alsa = {.devices = {alsa_card("USB")}, .has_fixed_block = true};
    choose({});
    pass(20, 0.3);
    EXPECT_EQ(alsa.openings, 1);
}

TEST_F(KeptCard, AnUnpluggedCardIsWaitedForUnderAnyNumberAndNoOtherIsTaken) {
    AudioDevice laptop = alsa_card("HDA Intel: Analog (hw:0,0)");
    alsa.devices = {alsa_card("DDJ: USB Audio (hw:1,0)", 4), laptop};
    choose({});
    laptop.is_default = true;
    alsa.devices = {laptop, alsa_card("DDJ: USB Audio (hw:1,1)", 4), alsa_card("Other DDJ: USB Audio (hw:2,0)", 4)};
    pass(5);
    choose({.block_frames = 256, .block_is_chosen = true});
    EXPECT_EQ(playing(), "nothing");
    EXPECT_EQ(alsa.openings, 1);
    alsa.devices.push_back(alsa_card("DDJ: USB Audio (hw:3,0)", 4));
    pass(2);
    EXPECT_EQ(playing(), "DDJ: USB Audio (hw:3,0)");
}

TEST_F(KeptCard, OfTwoCardsWithOneNameTheOtherIsNoStandIn) {
    for (PretendedSystem* system : {&alsa, &server}) {
        AudioDevice main = system == &alsa ? alsa_card("CODEC (hw:1,0)") : server_card("CODEC", 2);
        AudioDevice booth = system == &alsa ? alsa_card("CODEC (hw:2,0)") : main;
        booth.id += " booth";
        system->devices = {main, booth};
        choose({.api = main.api});
        system->devices = {booth};
        pass(3);
        EXPECT_EQ(playing(), "nothing") << main.api;
        system->devices = {booth, main};
        pass(3);
        EXPECT_EQ(keeper.status().card.id, main.id);
    }
}

TEST_F(KeptCard, ASavedCardIsUsedOnceItIsPluggedInAndFree) {
    alsa.devices = {alsa_card("Speakers (hw:0,0)")};
    choose({.api = "alsa", .device = "DDJ: USB Audio (hw:1,0)"});
    EXPECT_EQ(playing(), "nothing");
    alsa.devices.push_back({.api = "alsa", .name = "DDJ: USB Audio (hw:2,0)", .is_busy = true});
    pass(2);
    EXPECT_THAT(keeper.status().description, HasSubstr("is busy"));
    EXPECT_EQ(keeper.status().devices.size(), 2);
    alsa.devices.back() = alsa_card("DDJ: USB Audio (hw:2,0)");
    pass(2);
    EXPECT_EQ(playing(), "DDJ: USB Audio (hw:2,0)");
    EXPECT_THAT(said, ElementsAre(HasSubstr("until the card is there"), HasSubstr("The sound is on DDJ")));
}

TEST_F(KeptCard, ANewCardThatOpensButNeverPlaysGivesWayToTheLast) {
    server.devices = {server_card("Speakers", 2)};
    alsa = {.devices = {alsa_card("HDMI")}, .least_block_frames = 1 << 20};
    choose({});
    choose({.api = "alsa", .device = "HDMI"});
    pass(8);
    EXPECT_EQ(playing(), "Speakers");
    EXPECT_EQ(keeper.status().request.device, "");
    EXPECT_THAT(said, ElementsAre(HasSubstr("HDMI opened but did not play. It stays on Speakers.")));
}

TEST_F(KeptCard, AlsasNameForAServerIsPlayedDirectlyUnlessTheInputsAreAlsas) {
    server.devices = {server_card("Speakers", 2)};
    alsa.devices = {alsa_card("Phono (hw:1,0)", 0, 4), alsa_card("default")};
    alsa.devices[1].is_default = true;
    alsa.devices[1].leads_to = "pipewire";
    for (const char* name : {"", "default"}) {
        choose({.api = "alsa", .device = name});
        EXPECT_EQ(playing(), "Speakers");
    }
    EXPECT_EQ(keeper.status().devices.size(), 1);
    choose({.input_device = "Phono (hw:1,0)"});
    EXPECT_EQ(playing(), "default");
    EXPECT_EQ(keeper.status().input_channels, 4);
}

TEST_F(KeptCard, WithoutItsServerTheDefaultIsAnAnalogueCard) {
    alsa.devices = {alsa_card("HDMI"), alsa_card("Analog"), alsa_card("default")};
    alsa.devices[0].is_digital = true;
    alsa.devices[2].is_default = true;
    alsa.devices[2].leads_to = "pipewire";
    choose({});
    EXPECT_EQ(playing(), "Analog");
}

TEST_F(KeptCard, InputsOpenWhenWantedWithoutAGapAndAMicrophoneNeverStandsInForAnInterface) {
    AudioDevice microphone = server_card("Microphone", 0, 2);
    microphone.is_default_input = true;
    server.devices = {server_card("Speakers", 2), microphone};
    const auto inputs_soon = [&] {
        pass(1.5);
        return keeper.status().input_name;
    };
    choose({});
    EXPECT_EQ(inputs_soon(), "");
    demand.wanted = true;
    EXPECT_EQ(inputs_soon(), "Microphone");
    for (int plugging = 0; plugging < 2; ++plugging) {
        server.devices.push_back(server_card("Interface", 0, 4));
        EXPECT_EQ(inputs_soon(), "Interface");
        server.devices.pop_back();
        EXPECT_EQ(inputs_soon(), "");
    }
    EXPECT_THAT(said, ElementsAre("No inputs: Interface has gone.", "No inputs: Interface has gone."));
    server.devices.push_back(server_card("Interface", 0, 4));
    demand.wanted = false;
    EXPECT_EQ(inputs_soon(), "");
    EXPECT_EQ(server.openings, 1);
}

TEST_F(KeptCard, ACardThatMustStopForItsInputsWaitsUntilTheMusicHas) {
    alsa = {.devices = {alsa_card("USB", 2, 2)}, .changes_inputs = false};
    choose({});
    demand.wanted = true;
    pass(3);
    EXPECT_EQ(alsa.openings, 1);
    EXPECT_THAT(said, ElementsAre(HasSubstr("press REOPEN")));
    demand.may_interrupt = true;
    pass(5);
    EXPECT_EQ(keeper.status().input_channels, 2);
    EXPECT_EQ(alsa.openings, 2);
}

TEST(AudioOutput, ADriverThatHangsAtTheStartHoldsUpNeitherStartingNorStopping) {
    struct HungDriver final : AudioDriver {
        explicit HungDriver(std::latch& released) : answer(&released) {}
        bool serves(std::string_view /*api*/) const override { return true; }
        std::vector<AudioDevice> devices(Search /*search*/) override {
            answer->wait();
            return {};
        }
        std::unique_ptr<SoundCard> open(const CardPlan& /*plan*/, AudioSource& /*source*/) override { return nullptr; }
        std::latch* answer;
    };
    std::latch released(1);
    DriverList drivers;
    drivers.push_back(std::make_unique<HungDriver>(released));
    AudioOutput output(
        {.sample_rate_hz = 44'100}, [](Severity, const std::string&) {}, std::move(drivers));
    EXPECT_EQ(output.sample_rate_hz(), 44'100);
    EXPECT_EQ(output.status().description, "the sound driver does not answer");
    output.stop();
    EXPECT_FALSE(output.closed());
    released.count_down();
    EXPECT_TRUE(eventually([&] { return output.closed(); }));
}

}  // namespace
}  // namespace groovelight::testing
