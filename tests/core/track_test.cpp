#include "support/sounds.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

TEST(Track, PlaysWhatHasArrivedAndIsSilentBeyondIt) {
    Track track({.sample_rate_hz = 44'100, .expected_s = 10});
    const Sound sound = tone(440, 2);
    track.append(sound);
    Sound read(200);
    track.read(65'500, read);  // across two chunks
    EXPECT_TRUE(std::equal(read.begin(), read.end(), sound.begin() + 65'500));
    track.read(std::ssize(sound), read);
    EXPECT_EQ(peak(read), 0);
    EXPECT_EQ(track.duration_s(), 10);
    track.finish();
    EXPECT_EQ(track.duration_s(), 2);
}

TEST(Track, StaysPinnedUntilTheLastHolderLetsGo) {
    const Track track(TrackInfo{});
    TrackPin first(&track);
    TrackPin second = first;
    first = {};
    EXPECT_TRUE(track.pinned());
    second = {};
    EXPECT_FALSE(track.pinned());
}

TEST(Peaks, ALoneSpikeShowsAtEveryScale) {
    Sound sound(500'000);
    sound[123'456] = {0.5F, -1};
    const auto track = track_of(sound);
    for (std::size_t level = 0; level < Peaks::level_count; ++level) {
        std::array<Peak, 1> bin;
        track->peaks().read(level, 123'456 / (Peaks::finest_bin_frames << level), bin);
        EXPECT_NEAR(Peak::amplitude(bin[0].above), 0.5, 1.0 / 254);
        EXPECT_NEAR(Peak::amplitude(bin[0].below), 1, 1.0 / 254);
    }
}

TEST(Peaks, TheLoudestBandIsThatOfTheSound) {
    const std::array hz{60, 900, 9000};
    for (std::size_t band = 0; band < hz.size(); ++band) {
        std::array<Peak, 1> bin;
        track_of(tone(hz[band], 1))->peaks().read(6, 5, bin);
        EXPECT_EQ(*std::max_element(bin[0].bands.begin(), bin[0].bands.end()), bin[0].bands[band]);
    }
}

}  // namespace
}  // namespace groovelight::testing
