#include "core/base/text.hpp"
#include "io/controllers/mapping_library.hpp"
#include "io/controllers/midi_lights.hpp"
#include "io/controllers/midi_translator.hpp"
#include "io/performance/performance.hpp"
#include "support/sandbox.hpp"
#include "support/take.hpp"

#include <gmock/gmock.h>

#include <random>

namespace groovelight::testing {
namespace {

using ::testing::HasSubstr;

class Midi : public ::testing::Test, protected Sandbox {
protected:
    static Snapshot after(const std::string& mapping, const std::string& bytes) {
        return play("0 a.load tone; 0.01 midi " + bytes + "; 0.5 end", {.mapping = mapping}).last;
    }
    static double turned_degrees(const std::string& mapping, const std::string& bytes) {
        return travel_to_degrees(after(mapping, bytes).decks[0].position_s);
    }
};

TEST_F(Midi, EachShippedMappingIsChosenByItsOwnPortAloneAndMarkedUntried) {
    const std::vector<MidiMapping> mappings =
        all_mappings({}, [](Severity, const std::string& words) { FAIL() << words; });
    EXPECT_EQ(mappings.size(), 10);
    for (const char* port :
         {"DDJ-400:DDJ-400 MIDI 1 24:0", "2- DDJ-FLX4 1", "DDJ-SB3", "MixTrack Pro FX MIDI 1", "Mixtrack Platinum FX",
          "DJControl Inpulse 200:DJControl Inpulse 200 MIDI 1", "DJControl Inpulse 300", "Vestax VCI-300"})
        EXPECT_EQ(std::count_if(mappings.begin(), mappings.end(),
                                [&](const MidiMapping& mapping) { return mapping.fits_port(port); }),
                  1)
            << port;
    for (const MidiMapping& mapping : mappings) EXPECT_FALSE(mapping.tried_on_hardware);
}

TEST_F(Midi, AReleaseIsNeverStampedBeforeItsPress) {
    std::vector<double> times_s;
    MidiTranslator translator(find_mapping("ddj-400", {}),
                              [&](const Action& action) { times_s.push_back(action.time_s); });
    translator.receive({MidiMessage::note, 0x0C, 0x7F}, 5.004);  // JACK stamps up to a cycle ahead
    translator.release_all(5.001);
    EXPECT_THAT(times_s, ::testing::ElementsAre(5.004, 5.004));
}

TEST_F(Midi, ReadsAllThreeWheelEncodings) {
    EXPECT_NEAR(turned_degrees("ddj-400", "90 36 7F B0 22 4A 22 3D"), 7 * 360.0 / 720, 1e-4);
    EXPECT_NEAR(turned_degrees("inpulse-200", "91 08 7F B1 0A 02 0A 7B"), -3 * 360.0 / 248, 1e-4);
    EXPECT_NEAR(turned_degrees("vci-300", "90 53 7F B0 1C 7F 3C 7E 1C 00 3C 06"), 8 * 360.0 / 1600,
                1e-4);  // across the wrap
}

TEST_F(Midi, JoinsFourteenBitPairsInEitherOrder) {
    for (const char* bytes : {"B6 1F 60 3F 10", "B6 3F 10 1F 60"})
        EXPECT_NEAR(after("ddj-400", bytes).controls.get(Control::crossfader), 4112.0 / 8191, 1e-9) << bytes;
}

TEST_F(Midi, BothFormsOfNoteOffLetGo) {
    EXPECT_TRUE(after("ddj-400", "90 36 7F").decks[0].held);
    EXPECT_FALSE(after("ddj-400", "90 36 7F 90 36 00").decks[0].held);
    EXPECT_FALSE(after("ddj-400", "90 36 7F 80 36 40").decks[0].held);
}

TEST_F(Midi, ShiftChangesAButtonOnlyWhileItIsDown) {
    const ControlValues shifted = after("mixtrack-pro-fx", "90 20 7F 00 7F 20 00 00 00").controls;
    EXPECT_TRUE(shifted.on(Control::reverse));
    EXPECT_FALSE(shifted.on(Control::play));
    EXPECT_TRUE(after("mixtrack-pro-fx", "90 20 7F 20 00 00 7F").controls.on(Control::play));
}

TEST_F(Midi, PassesOverStrayTruncatedAndSystemBytes) {
    const Snapshot state = after("ddj-400", "0B 7F 90 36 F0 0B 7F 36 7F F7 C0 0B 91 F8 0B FE 7F B6 1F");
    EXPECT_FALSE(state.controls.on(Control::play, 0));
    EXPECT_FALSE(state.decks[0].held);
    EXPECT_TRUE(state.controls.on(Control::play, 1));
}

TEST_F(Midi, UnpluggingAfterAnyMessagesLeavesNothingHeld) {
    for (const MidiMapping& mapping : all_mappings({}, {})) {
        ControlValues values;
        MidiTranslator translator(mapping, [&](const Action& action) { values[action.id] = action.value; });
        std::mt19937 random(1);
        for (int n = 0; n < 2000; ++n) {
            const MidiAddress& address = mapping.bindings[random() % mapping.bindings.size()].address;
            translator.receive({address.status, address.number, static_cast<int>(random() % 4) * 42}, n);
        }
        translator.release_all(2000);
        for (std::size_t deck = 0; deck < deck_count; ++deck)
            EXPECT_FALSE(values.on(Control::jog_touch, deck) || values.on(Control::cue, deck)) << mapping.name;
    }
}

TEST_F(Midi, LightsGreetThenSendOnlyChangesAndKeepAlive) {
    const MidiMapping mapping = find_mapping("ddj-flx4", {});
    MidiLights lights(mapping);
    Snapshot snapshot;
    EXPECT_EQ(lights.update(snapshot, 0).at(0), mapping.at_start.at(0));
    EXPECT_THAT(lights.update(snapshot, 0.05), ::testing::IsEmpty());
    snapshot.controls[{Control::cue_3, 0}] = 0;
    EXPECT_EQ(lights.update(snapshot, 0.1), std::vector<MidiBytes>{parse_hex_bytes("97 02 7F")});
    EXPECT_EQ(lights.update(snapshot, 0.21), mapping.keep_alive);
}

TEST_F(Midi, ABadMappingGetsItsFileAndLineAndTheOthersStillLoad) {
    for (const char* line : {R"("90 0C" = "a.ply")", R"("90" = "a.cue")", R"("90 0b" = "a.cue")",
                             R"("90 0C" = "a.pitch")", R"("90 0C" = a.cue)"}) {
        replace_file(user_mappings_folder() / "mine.toml", std::string("[controls]\n\"90 0B\" = \"a.play\"\n") + line);
        std::string problem;
        EXPECT_EQ(all_mappings({}, [&](Severity, const std::string& words) { problem = words; }).size(), 10);
        EXPECT_THAT(problem, HasSubstr("mine.toml:3: ")) << line;
    }
}

TEST_F(Midi, ShippedPadsReachTheBattleTools) {
    struct Press {
        const char* mapping;
        const char* bytes;
        const char* control;
        double value;
    };
    for (const auto& [mapping, bytes, control, value] :
         std::initializer_list<Press>{{"ddj-400", "97 62 7F", "a.roll", 0.25},
                                      {"ddj-400", "97 62 7F 97 61 7F 97 62 00", "a.roll", 0.125},
                                      {"ddj-400", "97 62 7F 97 62 00", "a.roll", 0},
                                      {"ddj-400", "91 47 7F", "b.censor", 1},
                                      {"ddj-flx4", "99 13 7F", "b.echo.beats", 0.75},
                                      {"ddj-sb3", "97 43 7F 97 32 7F", "sample3.cue", 2},
                                      {"inpulse-200", "96 20 7F", "a.echo.hold", 1},
                                      {"inpulse-300", "96 27 7F", "a.slice.hold", 8},
                                      {"vci-300", "90 32 7F", "a.censor", 1},
                                      {"mixtrack-pro-fx", "94 15 7F", "a.cue.2", 0},
                                      {"mixtrack-pro-fx", "94 0D 7F 94 16 7F", "a.roll", 0.25},
                                      {"mixtrack-pro-fx", "94 0D 7F 94 16 7F 94 00 7F 94 14 7F", "a.roll", 0},
                                      {"mixtrack-platinum-fx", "94 0D 7F 94 16 7F 94 00 7F 84 16 00", "a.roll", 0},
                                      {"mixtrack-platinum-fx", "B9 03 02", "b.echo.hold", 1}})
        EXPECT_EQ(after(mapping, bytes).controls[parse_control(control)], value) << mapping << ": " << bytes;
}

TEST_F(Midi, ARunTakesAValueForEachPadAndLightsShowSamplesAndTheMaster) {
    const std::string head = "[controls]\n'90 00-02' = 'a.roll 1 2";
    EXPECT_THAT(error_of([&] { parse_mapping(head + "'", "mine", {}); }), HasSubstr("mine:2: expected"));
    const MidiMapping mapping =
        parse_mapping(head + " 4'\n[lights]\n'90 10-11' = 'sample7.cue'\n'B0 40' = 'master.right 40'", "mine", {});
    EXPECT_EQ(mapping.bindings.at(2).value, 4);
    Snapshot snapshot;
    snapshot.controls[{Control::sample_cue, 7}] = 0;
    snapshot.master_level.right = 1;
    EXPECT_THAT(
        MidiLights(mapping).update(snapshot, 0),
        ::testing::ElementsAre(MidiBytes{0x90, 0x10, 0}, MidiBytes{0x90, 0x11, 0x7F}, MidiBytes{0xB0, 0x40, 0x40}));
}

}  // namespace
}  // namespace groovelight::testing
