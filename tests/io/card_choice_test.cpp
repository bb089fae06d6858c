#include "io/audio/card_choice.hpp"
#include "io/audio/card_sockets.hpp"
#include "io/audio/pipewire_graph.hpp"
#include "support/sounds.hpp"

#include <gtest/gtest.h>

namespace groovelight::testing {
namespace {

TEST(OutputPairs, NoRequestOnAnyCardPutsTheCueOnTheMasterOrBeyondTheCard) {
    for (int outputs = 2; outputs <= 20; ++outputs)
        for (const int channels : {0, 2, 4})
            for (int master = 0; master < 8; ++master)
                for (int headphones = AudioRequest::any_pair; headphones < 8; ++headphones) {
                    const OutputPairs pairs =
                        choose_pairs({.channels = channels, .master_pair = master, .headphones_pair = headphones},
                                     {.api = "alsa", .name = "card", .outputs = outputs});
                    ASSERT_NE(pairs.headphones, pairs.master);
                    ASSERT_LE(pairs.channels(), outputs);
                    const bool is_asked = channels == 4 || (channels == 0 && headphones != AudioRequest::any_pair);
                    ASSERT_TRUE(!is_asked || pairs.headphones || !pairs.trouble.empty());
                }
}

TEST(OutputPairs, OnlyAControllersFourOutputsGiveHeadphonesByThemselves) {
    const auto headphones_of = [](int outputs, bool is_built_in, int master) {
        return choose_pairs({.master_pair = master},
                            {.api = "", .name = "", .outputs = outputs, .is_built_in = is_built_in})
            .headphones;
    };
    EXPECT_EQ(headphones_of(4, false, 0), 1);
    EXPECT_EQ(headphones_of(4, false, 1), 0);
    EXPECT_EQ(headphones_of(4, true, 0), std::nullopt);
    EXPECT_EQ(headphones_of(6, false, 0), std::nullopt);
}

TEST(PipeWireGraph, ReadsCardsWithTheirRealChannelsInOrderAndTheirOwnInputs) {
    PipeWireGraph graph;
    PipeWireGraph::Id next_port = 1000;
    const auto add = [&](PipeWireGraph::Id id, const char* kind, const char* name, const char* card, int channels) {
        graph.add_node(id, {{"media.class", kind}, {"node.name", name}, {"device.id", card}});
        for (const char* direction : {"in", "out"})
            for (int channel = 0; channel < channels; ++channel)
                graph.add_port(--next_port, {{"node.id", std::to_string(id)},
                                             {"port.id", std::to_string(channel)},
                                             {"port.direction", direction},
                                             {"format.dsp", "32 bit float mono audio"}});
    };
    add(1, "Audio/Sink", "alsa_output.usb-DDJ.pro-output-0", "7", 12);
    add(2, "Audio/Source", "alsa_input.pci-0000_00_1f.3.analog-surround-40", "8", 4);
    add(3, "Audio/Source", "alsa_input.usb-DDJ.pro-input-0", "7", 2);
    add(4, "Audio/Sink", "auto_null", "", 2);
    add(5, "Stream/Input/Audio", "a recorder", "", 2);
    graph.set_default("default.audio.source", R"({ "name": "alsa_input.pci-0000_00_1f.3.analog-surround-40" })");
    graph.set_default("default.audio.sink", "{ cut short");

    const std::vector<AudioDevice> devices = graph.devices();
    ASSERT_EQ(devices.size(), 3);
    EXPECT_EQ(devices[0].outputs, 12);
    EXPECT_EQ(devices[0].inputs, 0);
    EXPECT_TRUE(devices[1].is_built_in && devices[1].is_default_input);
    const auto ports = graph.ports_of(devices[0], PipeWireGraph::Flow::in);
    EXPECT_TRUE(std::is_sorted(ports.rbegin(), ports.rend()));
    EXPECT_EQ(choose_inputs({}, devices[0], devices), std::nullopt);
    EXPECT_EQ(choose_inputs({.wants_inputs = true}, devices[0], devices), all_inputs_of(devices[2]));
    EXPECT_EQ(choose_inputs({.input_device = "default"}, devices[0], devices), all_inputs_of(devices[1]));
}

TEST(CardSockets, TheTestToneBeepsLeftThenRightOnItsOwnPairWithoutAClick) {
    constexpr std::size_t frames = 14'400;
    constexpr std::size_t channels = 6;
    CardSockets sockets;
    sockets.prepare({.master = 2, .headphones = 0}, 48'000);
    const std::vector<float> mix(4 * frames);
    std::vector<float> out(channels * frames);
    sockets.set_test_tone(TestTone::master);
    for (const std::size_t sounding : {4UL, 5UL, channels}) {
        sockets.fill_outputs(mix.data(), {.out = out.data(), .frames = frames, .out_channels = channels});
        sockets.set_test_tone(TestTone::none);
        for (std::size_t channel = 0; channel < channels; ++channel) {
            Sound heard(frames);
            for (std::size_t n = 0; n < frames; ++n) heard[n].left = out[n * channels + channel];
            EXPECT_NEAR(peak(heard), channel == sounding ? 0.1 : 0, 0.001) << channel;
            EXPECT_LT(click_db(heard), -80);
            if (channel == sounding) {
                EXPECT_NEAR(pitch_hz(heard), channel == 4 ? 440 : 660, 1);
            }
        }
    }
}

}  // namespace
}  // namespace groovelight::testing
