#include <gmock/gmock.h>

#include "analysis/resynthesis.hpp"
#include "library/tracks/wavetable_file.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

namespace groovelight::testing {
namespace {

TEST(Resynthesis, FindsThePitchAndTheHarmonicsOfTheSoundUnderTheNeedle) {
    for (const double hz : {55.0, 233.7, 1207.0}) {
        Sound sound = tone(hz, 2);
        const Sound third = tone(3 * hz, 2);
        for (std::size_t n = 0; n < sound.size(); ++n) sound[n] = sound[n] + third[n] * 0.5F;
        const Resynthesis result = resynthesise(*track_of(sound), 0.4);
        EXPECT_NEAR(result.pitch_hz / hz, 1, 0.002);
        for (const Harmonics& frame : result.frames) {
            EXPECT_NEAR(std::abs(frame[2] / frame[0]), 0.5, 0.01);
            EXPECT_LT(std::abs(frame[1]) + std::abs(frame[2] - result.frames[0][2]), 0.02);
        }
    }
    EXPECT_THAT(error_of([] { resynthesise(*track_of(Sound(9000)), 0); }), ::testing::HasSubstr("only silence"));
}

TEST(Wavetable, AnEditedOneComesBackTheSameFromItsWav) {
    const Sandbox sandbox;
    const Wavetable edited(Wavetable::standard().edited(4, 1, 0.25), "edited");
    write_wavetable("table.wav", edited);
    const auto loaded = load_wavetable("table.wav");
    EXPECT_NEAR(std::abs(loaded->frame_near(1)[4]), 0.25, 1e-5);
    EXPECT_THAT(loaded->samples(), ::testing::Pointwise(::testing::FloatNear(1e-5F), edited.samples()));
}

}  // namespace

}  // namespace groovelight::testing
