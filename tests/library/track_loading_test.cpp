#include "library/tracks/track_loading.hpp"
#include "analysis/spectrogram.hpp"
#include "media/content_hash.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

using ::testing::HasSubstr;

class TrackLoading : public ::testing::Test, protected Sandbox {
protected:
    TrackLoading() { write_wav("hits.wav", hits(times_s, 12)); }

    const std::vector<double> times_s{0, 0.3107, 1.25, 1.4, 9.9993};
};

TEST_F(TrackLoading, MarksEachAttackWithinTwoMilliseconds) {
    EXPECT_THAT(load_track("hits.wav", {.use_cache = false}).track->analysis()->onsets_s(),
                ::testing::Pointwise(::testing::DoubleNear(0.002), times_s));
}

TEST_F(TrackLoading, IsPlayableBeforeItIsDecoded) {
    double ready_s = 0;
    load_track("hits.wav", {.use_cache = false}, {.playable = [&](const auto& track) { ready_s = track->ready_s(); }});
    EXPECT_GT(ready_s, 0);
    EXPECT_LT(ready_s, 2);
}

TEST_F(TrackLoading, CachesByContentNotByName) {
    const LoadResult first = load_track("hits.wav");
    EXPECT_FALSE(first.cached);
    std::filesystem::rename("hits.wav", "renamed.wav");
    const LoadResult again = load_track("renamed.wav");
    EXPECT_TRUE(again.cached);
    EXPECT_EQ(again.track->analysis()->onsets_s(), first.track->analysis()->onsets_s());
    write_wav("renamed.wav", hits({1}, 12));
    EXPECT_FALSE(load_track("renamed.wav").cached);
}

TEST_F(TrackLoading, RebuildsACacheEntryThatIsDamagedOrOfAnotherVersion) {
    const Path entry = "cache/groovelight/analysis/" + load_track("hits.wav").hash + ".json";
    const std::string good = read_text_file(entry);
    for (const std::string& bad :
         {good.substr(0, good.size() / 2), std::string(good).replace(good.find("[1.2"), 4, "[1.3"),
          std::string(good).insert(good.find("\"version\":") + 10, "9")}) {
        write_file(entry, bad);
        EXPECT_FALSE(load_track("hits.wav").cached) << bad;
        EXPECT_EQ(read_text_file(entry), good);
    }
}

TEST_F(TrackLoading, OnlyWarnsIfTheCacheCannotBeWritten) {
    write_file("cache", "a file in the way");
    std::string warning;
    EXPECT_TRUE(
        load_track("hits.wav", {}, {.warning = [&](const std::string& words) { warning = words; }}).track->analysis());
    EXPECT_THAT(warning, HasSubstr("cannot write"));
}

TEST(ContentHash, IsTheOneThatStoredCuesAreFiledUnder) {
    EXPECT_EQ(hash_of_bytes(""), "99aa06d3014798d86001c324468d497f");
}

TEST(Spectrogram, PutsAToneInItsBand) {
    for (const double hz : {200, 1000, 8000}) {
        const Spectrogram spectrogram = make_spectrogram(*track_of(tone(hz, 1)));
        const auto level = [&](int band) {
            return spectrogram.levels.at(static_cast<std::size_t>(band) * Spectrogram::page_width + 80);
        };
        int loudest = 0;
        for (int band = 0; band < Spectrogram::bands; ++band) loudest = level(band) > level(loudest) ? band : loudest;
        EXPECT_NEAR(loudest, Spectrogram::bands * std::log(hz / 50) / std::log(320), 2);
    }
}

}  // namespace
}  // namespace groovelight::testing
