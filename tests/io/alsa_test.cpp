#include "core/base/units.hpp"
#include "io/audio/alsa_devices.hpp"
#include "io/listening_source.hpp"
#include "support/sandbox.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

struct PretendedCards final : AlsaHardware {
    std::vector<AlsaPcm> pcms() override { return present; }
    std::optional<Abilities> probe(const std::string& id, AlsaDirection direction) override {
        opened.push_back(id + (direction == AlsaDirection::playback ? " out" : " in"));
        if (!channels.contains(id)) return std::nullopt;
        return Abilities{.channels = channels[id], .sample_rate_hz = 44'100};
    }

    std::vector<AlsaPcm> present;
    std::map<std::string, int> channels{{"hw:0,0", 2}, {"hw:1,0", 4}};
    std::vector<std::string> opened;
};

/// Has a laptop's card, whose HDMI socket does not open, and a controller. The configuration is the test's own.
class Alsa : public ::testing::Test, protected Sandbox {
protected:
    using Search = AudioDriver::Search;

    Alsa() {
        configure("");
        const AlsaPcm::Side free;
        cards->present = {{0, 0, "PCH", "HDA Intel PCH", "HDA-Intel at 0xf7 irq 33", "ALC892 Analog", free, free},
                          {0, 3, "PCH", "HDA Intel PCH", "HDA-Intel at 0xf7 irq 33", "HDMI 0", free},
                          {1, 0, "DJ", "Digital DJ", "USB-Audio at usb-0000:00:14.0-2", "USB Audio", free, free}};
    }
    ~Alsa() override { forget_alsa_configuration(); }

    static void configure(const std::string& text) {
        write_file("alsa.conf",
                   "pcm.null { type null }\n"
                   "pcm.hw { @args [ CARD DEV ]; @args.CARD { type string }; @args.DEV { type integer; default 0 }\n"
                   "         type hw; card $CARD; device $DEV }\n" +
                       text);
    }
    AudioDevice device(const std::string& id, Search search = Search::thorough) {
        return device_with_id(devices.list(search), id);
    }
    bool is_listed(const std::string& id) {
        return error_of([&] { device(id); }) == "no error";
    }
    AlsaPcm& controller() { return cards->present.at(2); }

    Variable configuration{"ALSA_CONFIG_PATH", folder() / "alsa.conf"};
    std::unique_ptr<PretendedCards> owned_cards = std::make_unique<PretendedCards>();
    PretendedCards* cards = owned_cards.get();
    AlsaDevices devices{std::move(owned_cards)};
};

TEST_F(Alsa, CardsHavePortAudiosNamesAndTheirRealChannels) {
    const AudioDevice expected{.api = "alsa",
                               .name = "Digital DJ: USB Audio (hw:1,0)",
                               .outputs = 4,
                               .inputs = 4,
                               .sample_rate_hz = 44'100,
                               .id = "hw:1,0",
                               .hardware = "DJ",
                               .has_harmless_inputs = true};
    EXPECT_EQ(device("hw:1,0"), expected);
    EXPECT_TRUE(device("hw:0,0").is_built_in);
    EXPECT_FALSE(device("hw:0,0").is_digital);
    EXPECT_FALSE(device("hw:0,0").is_default);
    EXPECT_TRUE(device("hw:0,3").is_digital);

    for (const auto& [own, listed] : {std::pair{"Digital DJ", "-"},
                                      {"Digital DJ - Phono", "Phono"},
                                      {"DJ Out", "Out"},
                                      {"Digitalis", "Digitalis"}}) {
        controller().name = own;
        EXPECT_EQ(device("hw:1,0").name, "Digital DJ: " + std::string(listed) + " (hw:1,0)");
    }
}

TEST_F(Alsa, ACardIsOpenedOnlyOnceAndItsInputsNeverByAQuickSearch) {
    const AlsaPcm unplugged = controller();
    cards->present.pop_back();
    devices.list(Search::quick);
    cards->present.push_back(unplugged);
    EXPECT_EQ(device("hw:1,0", Search::quick).outputs, 4);
    EXPECT_THAT(cards->opened, ::testing::ElementsAre("hw:0,0 out", "hw:0,3 out", "hw:1,0 out"));
    cards->opened.clear();
    for (const Search search : {Search::thorough, Search::quick, Search::thorough}) devices.list(search);
    EXPECT_THAT(cards->opened, ::testing::ElementsAre("hw:0,0 in", "hw:1,0 in"));

    controller().card_name = "Another";
    cards->channels["hw:1,0"] = 6;
    EXPECT_EQ(device("hw:1,0", Search::quick).outputs, 6);
}

TEST_F(Alsa, ACardIsBusyUnlessItIsWeWhoHoldIt) {
    configure(
        "pcm.mine { type plug; slave.pcm \"hw:DJ\" }\n"
        "pcm.shared { type dmix; ipc_key 1; slave.pcm \"hw:DJ\" }\n");
    controller().playback = {.is_taken = true, .channels = 2};
    EXPECT_TRUE(device("hw:1,0").is_busy);
    EXPECT_EQ(device("hw:1,0").outputs, 2);
    EXPECT_TRUE(device("mine").is_busy);
    EXPECT_FALSE(device("shared").is_busy);
    EXPECT_THAT(cards->opened, ::testing::Not(::testing::Contains("hw:1,0 out")));

    for (const char* id : {"hw:1,0", "mine"}) {
        controller().playback->is_taken = false;
        AlsaDevices::Claim claim = devices.claim(device(id));
        controller().playback->is_taken = true;
        EXPECT_FALSE(device("hw:1,0", Search::quick).is_busy);
        EXPECT_FALSE(device("mine").is_busy);
        EXPECT_EQ(device("hw:1,0").outputs, 4);
        claim.reset();
        EXPECT_TRUE(device("hw:1,0", Search::quick).is_busy);
    }
}

TEST_F(Alsa, AServersNamesAreStereoAndAreNeverOpened) {
    cards->present.clear();
    configure(
        "pcm.pipewire { type pipewire; server pipewire-0; playback_node \"-1\" }\n"
        "pcm.pulse { @args [ DEVICE ]; @args.DEVICE { type string; default \"\" }; type pulse; device $DEVICE }\n"
        "pcm.default { type plug; slave.pcm pipewire }\n"
        "pcm.wide { type plug; slave { pcm \"pulse:speakers\"; channels 4 } }\n");
    const AudioDevice expected{.api = "alsa",
                               .name = "default",
                               .outputs = 2,
                               .inputs = 2,
                               .sample_rate_hz = 48'000,
                               .is_default = true,
                               .is_default_input = true,
                               .id = "default",
                               .leads_to = "pipewire"};
    EXPECT_EQ(device("default", Search::quick), expected);
    EXPECT_EQ(device("default"), expected);
    EXPECT_EQ(device("pipewire").leads_to, "pipewire");
    EXPECT_EQ(device("pulse").leads_to, "pulse");
    EXPECT_FALSE(device("pulse").is_default);
    EXPECT_EQ(device("wide").outputs, 2);
    EXPECT_EQ(device("wide").leads_to, "");
    EXPECT_TRUE(devices.goes_through_server(device("wide")));
    EXPECT_THAT(cards->opened, ::testing::IsEmpty());

    configure("pcm.default { type pulse; device speakers }\n");
    EXPECT_EQ(device("default").leads_to, "");
}

TEST_F(Alsa, ANamedDeviceHasTheChannelsThatReachACardUnmixed) {
    configure(R"(
        pcm_slave.four { pcm "hw:DJ"; channels 4 }
        pcm.plugged { type plug; slave.pcm "hw:1,0" }
        pcm.mixed { type dmix; ipc_key 1; slave four }
        pcm.both { type multi; slaves.a { pcm "hw:0"; channels 2 }; slaves.b { pcm "hw:1"; channels 2 }
                   bindings [ { slave a; channel 0 } { slave a; channel 1 }
                              { slave b; channel 0 } { slave b; channel 1 } ] }
        pcm.swapped { type route; slave four; ttable { 0.2 1; 1.3 1; 2.0 1; 3.1 1 } }
        pcm.folded { type route; slave four; ttable { 0.0 1; 1.1 1; 2.0 0.5; 3.1 0.5 } }
        pcm.laptop { type plug; slave.pcm "hw:0" }
        pcm.default { type asym; playback.pcm { type plug; slave.pcm { type dmix; ipc_key 1; slave.pcm "hw:1" } } }
        pcm.tap { type file; slave.pcm null; file tap.raw }
        pcm.headset { type bluealsa }
        pcm.too_wide { type route; slave { pcm "hw:0"; channels 6 } }
        pcm.unplugged { type plug; slave.pcm "hw:Gone" }
        pcm.circle { type plug; slave.pcm circle }
    )");
    for (const char* id : {"plugged", "mixed", "both", "swapped"}) EXPECT_EQ(device(id).outputs, 4) << id;
    for (const char* id : {"folded", "laptop", "default", "tap"}) EXPECT_EQ(device(id).outputs, 2) << id;
    for (const char* id : {"headset", "too_wide", "unplugged", "circle", "hw"}) EXPECT_FALSE(is_listed(id)) << id;
    EXPECT_EQ(device("plugged").inputs, 4);
    EXPECT_FALSE(device("plugged").has_harmless_inputs);
    EXPECT_EQ(device("mixed").inputs, 0);
    EXPECT_TRUE(device("laptop").is_built_in);
    EXPECT_TRUE(device("default").is_default);
    EXPECT_EQ(device("default").leads_to, "");

    cards->channels["headset"] = 128;
    EXPECT_EQ(device("headset").outputs, 2);
}

TEST_F(Alsa, ACardThatDiesUnderPortAudioIsClosedAtOnceAndInSilence) {
    // PortAudio aborts on a configuration that has no default.
    configure("pcm_type.mortal.lib \"" GROOVELIGHT_MORTAL_PCM "\"\npcm.card.type mortal\npcm.default null\n");
    const auto driver = make_portaudio_driver();
    const CardPlan plan{.output = device_with_id(driver->devices(Search::thorough), "card")};
    EXPECT_EQ(plan.output.outputs, 4);
    ListeningSource source;
    const auto play = [&](const CardPlan& chosen) {
        auto card = driver->open(chosen, source);
        card->start();
        const int enough_calls = source.calls + 10;
        EXPECT_TRUE(eventually([&] { return source.calls > enough_calls; }));
        return card;
    };
    ::testing::internal::CaptureStderr();
    auto card = play(plan);
    EXPECT_NEAR(card->latency().output_s, 0.1, 0.003);
    EXPECT_EQ(device_with_id(driver->devices(Search::thorough), "card"), plan.output);
    EXPECT_TRUE(card->active());

    write_file("dead", "");
    EXPECT_TRUE(eventually([&] { return !card->active(); }));
    const double closing_s = wall_clock_s();
    card.reset();
    EXPECT_LT(wall_clock_s() - closing_s, 2);

    // The stuck stream keeps PortAudio from looking for devices again, and yet one that is new must play.
    configure("pcm.other.type null\n");
    card = play({.output = device_with_id(driver->devices(Search::thorough), "other")});
    card.reset();

    // Standard error comes back once the stuck thread has ended, and a search has closed its stream.
    const int calls = source.calls;
    std::filesystem::remove("dead");
    EXPECT_TRUE(eventually([&] {
        driver->devices(Search::quick);
        std::fputs("!", stderr);
        return std::ftell(stderr) > 0;
    }));
    EXPECT_EQ(::testing::internal::GetCapturedStderr(), "!");
    EXPECT_EQ(source.calls, calls);
}

}  // namespace
}  // namespace groovelight::testing
