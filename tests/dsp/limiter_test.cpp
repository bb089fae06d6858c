#include "dsp/limiter.hpp"
#include "support/sounds.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

TEST(Limiter, OnlyDelaysWhatIsBelowMinusOneDecibel) {
    Sound in = tone(997, 0.1, 48'000);
    for (StereoFrame& frame : in) frame = frame * 1.78F;
    Sound out = in;
    Limiter limiter(48'000);
    limiter.process(out);
    EXPECT_TRUE(std::equal(out.begin() + static_cast<std::ptrdiff_t>(limiter.delay_frames()), out.end(), in.begin()));
}

TEST(Limiter, HoldsSuddenOverloadsUnderTheCeilingWithoutDistortingSteadyOnes) {
    Sound sudden = hits({0.1, 0.5}, 1);
    Sound steady = tone(1000, 1, 48'000);
    for (Sound* sound : {&sudden, &steady}) {
        for (StereoFrame& frame : *sound) frame = frame * 8;
        Limiter(48'000).process(*sound);
        EXPECT_LE(peak(*sound), Limiter::ceiling + 1e-4);
        EXPECT_GT(peak(*sound), 0.9);
    }
    EXPECT_LT(unwanted_db(Excerpt(steady).last(16'384), 1000), -70);
}

}  // namespace
}  // namespace groovelight::testing
