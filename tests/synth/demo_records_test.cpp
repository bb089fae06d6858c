#include "synth/demo_records.hpp"
#include "support/sounds.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

TEST(DemoRecords, AreLoudButLeaveHeadroom) {
    for (const std::string_view name : {demo_scratch_name, demo_beat_name}) {
        const DemoRecord record = make_demo_record(name);
        EXPECT_GT(level_db(record.frames), -15);
        EXPECT_LT(peak(record.frames), 0.9);
    }
}

TEST(DemoRecords, TheScratchRecordOpensWithAnOpenVowel) {
    const DemoRecord record = make_demo_record(demo_scratch_name);
    const Excerpt vowel = Excerpt(record.frames).subspan(12'000, 16'384);
    const double rate_hz = record.info.sample_rate_hz;
    EXPECT_GT(band_db(vowel, 600, 1400, rate_hz), band_db(vowel, 20, 500, rate_hz) + 6);  // the formants of "ah"
    EXPECT_GT(band_db(vowel, 600, 1400, rate_hz), band_db(vowel, 5000, 20'000, rate_hz) + 6);
}

}  // namespace
}  // namespace groovelight::testing
