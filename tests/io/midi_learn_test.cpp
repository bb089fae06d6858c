#include "io/controllers/midi_learn.hpp"
#include "io/controllers/mapping_library.hpp"
#include "support/sandbox.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

constexpr const char* learnt_port = "Odd Deck:Odd Deck MIDI 1 28:0";

MidiLearn& teach_wheel(MidiLearn& learn, WheelEncoding encoding, int ticks_per_turn) {
    learn.select(1);
    for (const int value : {127, 0}) learn.hear(learnt_port, {0x92, 0x30, value});
    for (int sent = 0, n = 0; std::abs(sent) < 10 * std::abs(ticks_per_turn); ++n) {
        const int ticks = (1 + n % 3) * (ticks_per_turn > 0 ? 1 : -1);
        sent += ticks;
        const int value = encoding == WheelEncoding::offset_64  ? 64 + ticks
                          : encoding == WheelEncoding::absolute ? sent
                                                                : ticks;
        learn.hear(learnt_port, {0xB2, 0x11, (value % 128 + 128) % 128});
        if (n % 100 == 0) learn.hear(learnt_port, {0xB2, 0x50, n % 128});  // a knob that was brushed
    }
    return learn;
}

TEST(MidiLearn, WorksOutAWheelsEncodingDirectionAndTicks) {
    for (const auto encoding : {WheelEncoding::offset_64, WheelEncoding::twos_complement, WheelEncoding::absolute})
        for (const int ticks : {720, -248, 900}) {
            MidiLearn learn;
            const MidiMapping mapping = teach_wheel(learn, encoding, ticks).mapping();
            EXPECT_EQ(mapping.wheel_encoding, encoding);
            EXPECT_EQ(mapping.ticks_per_turn, std::abs(ticks));
            ASSERT_EQ(mapping.bindings.size(), 2);
            EXPECT_EQ(mapping.bindings[1].address, (MidiAddress{0xB2, 0x11}));
            EXPECT_EQ(mapping.bindings[1].inverted, ticks < 0);
        }
}

TEST(MidiLearn, SavesAMappingThatIsChosenUnderAnotherPortNumberAndOverwritesNone) {
    const Sandbox sandbox;
    MidiLearn learn;
    for (int value = 16'383; value >= 0; value -= 100) {
        learn.hear(learnt_port, {0xB0, 0x08, value / 128});
        learn.hear(learnt_port, {0xB0, 0x28, value % 128});
    }
    const MidiMapping learnt = teach_wheel(learn, WheelEncoding::twos_complement, 600).mapping();
    EXPECT_NE(save_user_mapping(learnt), save_user_mapping(learnt));
    const MidiMapping read = all_mappings({}, {}).front();
    EXPECT_TRUE(read.fits_port("Odd Deck:Odd Deck MIDI 1 32:0"));
    EXPECT_EQ(read.ticks_per_turn, 600);
    EXPECT_EQ(read.bindings.at(0).address, (MidiAddress{0xB0, 0x08, 0x28}));
    EXPECT_TRUE(read.bindings.at(0).inverted);
}

TEST(MidiLearn, HasAsManyStepsAsItsControl) { EXPECT_EQ(MidiLearn::steps().size(), spec_of(Control::learn_step).high); }

}  // namespace
}  // namespace groovelight::testing
