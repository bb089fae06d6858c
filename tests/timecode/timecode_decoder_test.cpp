#include "core/base/text.hpp"
#include "support/vinyl.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

using ::testing::HasSubstr;

TEST(TimecodeFormats, MatchTheirPublishedStatesAndTheControlsChoices) {
    const std::array<std::uint32_t, 9> states_1000{0x0781F, 0xAEE1A, 0x11739, 0x08DE1F, 0x35D6B1,
                                                   0x8CFAA, 0x8CFAA, 0xAF142, 0x43363};
    const std::vector<std::string> choices = split_words(spec_of(Control::timecode).choices);
    ASSERT_EQ(choices.size(), timecode_formats.size() + 1);
    for (std::size_t index = 0; index < timecode_formats.size(); ++index) {
        const TimecodeFormat& format = timecode_formats[index];
        const Code& code = Code::all()[index];
        EXPECT_EQ(choices[index + 1], format.name);
        EXPECT_EQ(code.cycle_of(states_1000[index]), 1000) << format.name;
        for (std::int64_t cycle = format.cycles - 1; cycle > 30; cycle -= 997)
            ASSERT_EQ(code.cycle_of(static_cast<std::uint32_t>(code.bits_from(cycle - format.bits + 1)) %
                                    (1U << format.bits)),
                      cycle)
                << format.name;
    }
}

TEST(TimecodeDecoder, RecognisesEveryRecordBothWaysAt33And45AndEveryRate) {
    for (std::size_t format = 0; format < timecode_formats.size(); ++format)
        for (const auto& [speed, rate_hz] : {std::pair{1.0, 44'100.0}, {1.35, 96'000.0}, {-1.0, 48'000.0}}) {
            const Spin spin{playing(speed), 0.6, good_vinyl, format, rate_hz};
            const Reading reading = decode(spin, 0.4, {}, true);
            SCOPED_TRACE(std::string(timecode_formats[format].name) + " at " + std::to_string(speed));
            EXPECT_TRUE(timecode_formats.at(reading.last.format.value()).has_same_code(timecode_formats[format]));
            EXPECT_NEAR(reading.last.position_s, spin.position_s(0.6), 0.0001);
            EXPECT_LT(reading.speed_error, 0.0002);
            EXPECT_EQ(reading.last.fault, TimecodeFault::none);
            EXPECT_GT(reading.last.quality, 0.9);
        }
}

TEST(TimecodeDecoder, FindsItsPlaceWithin60MillisecondsOfAColdDropAndLosesItAtALift) {
    for (const std::size_t format : {0U, 3U, 5U, 7U}) {
        const Reading reading =
            decode({[](double t) { return t < 0.3 || t > 0.8 ? off : 200 + t; }, 1, good_vinyl, format}, 0.85);
        EXPECT_LT(reading.first_right_s, 0.36) << format;
        EXPECT_TRUE(is_off(reading.last.position_s));
        EXPECT_EQ(reading.speed_error, 0);
    }
}

TEST(TimecodeDecoder, KeepsItsPlaceThroughAScratch) {
    for (const std::size_t format : {0U, 3U, 5U})
        for (const Playback playback : {Playback::preamp, Playback::digital})
            for (const HandPath& gesture : {baby(4, 3), baby(8, 6), baby(10, 0.5)}) {
                const Reading reading = decode(
                    {handled(gesture, 1), 2.3, {.playback = playback, .noise_db = -55, .rumble_db = -30}, format}, 1);
                EXPECT_GE(reading.right_percent, 95) << format;
                EXPECT_LE(reading.wrong_percent, 0.1) << format;
                EXPECT_LE(reading.speed_error, 0.075) << format;
            }
}

TEST(TimecodeDecoder, ReadsThroughNoiseHumAndWear) {
    for (const SignalPath& path :
         {SignalPath{.noise_db = -10}, SignalPath{.noise_db = -55, .hum_db = -10, .hum_hz = 60}, worn_vinyl}) {
        const Reading reading = decode({playing(1), 3, path}, 1);
        EXPECT_GE(reading.right_percent, 99);
        EXPECT_LE(reading.speed_error, 0.005);
    }
}

TEST(TimecodeDecoder, FollowsAScratchThatClipsUnderRumbleLouderThanTheTone) {
    const Reading reading = decode({handled(baby(4, 3), 3), 4.5, {.level = 0.5, .noise_db = -50, .rumble_db = 3}}, 1);
    EXPECT_GE(reading.right_percent, 80);
    EXPECT_LE(reading.speed_error, 0.15);
}

TEST(TimecodeDecoder, DoesNotCreepAtRestYetFollowsAVerySlowDrag) {
    const Reading resting = decode({handled(drag(0), 9), 6, {.noise_db = -40, .hum_db = -40, .rumble_db = -30}}, 1.3);
    EXPECT_EQ(resting.wander_ms, 0);
    EXPECT_EQ(resting.right_percent, 100);
    const Reading crawling = decode({handled(drag(0.02), 9), 4}, 1.3);
    EXPECT_LT(crawling.wander_ms, 1);
    EXPECT_GE(crawling.right_percent, 95);
}

TEST(TimecodeDecoder, NamesAndCorrectsCrossedOrInvertedChannels) {
    using Wiring = StereoFrame (*)(StereoFrame);
    const std::vector<std::pair<Wiring, TimecodeFault>> cases{
        {[](StereoFrame f) {
             return StereoFrame{f.right, f.left};
         },
         TimecodeFault::crossed},
        {[](StereoFrame f) {
             return StereoFrame{-f.left, f.right};
         },
         TimecodeFault::crossed},
        {[](StereoFrame f) {
             return StereoFrame{f.left, -f.right};
         },
         TimecodeFault::crossed},
        {[](StereoFrame f) { return f * -1; }, TimecodeFault::inverted}};
    for (const std::size_t format : {0U, 3U, 5U, 7U})
        for (const auto& [wiring, fault] : cases) {
            const Reading reading = decode({handled(baby(4, 3), 0.5), 2.2, good_vinyl, format}, 0.3, wiring);
            EXPECT_EQ(reading.last.fault, fault) << format;
            EXPECT_GE(reading.right_percent, 99) << format;
            EXPECT_NEAR(reading.last.speed, 1, 0.001) << format;
        }
}

TEST(TimecodeDecoder, NamesEachOtherFault) {
    const auto fault_of = [](const SignalPath& path, const std::function<StereoFrame(StereoFrame)>& wiring = {}) {
        return describe_fault(decode({playing(1), 1.2, path}, 0, wiring).last);
    };
    EXPECT_THAT(fault_of(good_vinyl,
                         [](StereoFrame f) {
                             return StereoFrame{0.01F * f.right, f.right};
                         }),
                HasSubstr("left channel is dead"));
    EXPECT_THAT(fault_of(good_vinyl,
                         [](StereoFrame f) {
                             return StereoFrame{f.left, 0};
                         }),
                HasSubstr("right channel is dead"));
    EXPECT_THAT(fault_of(good_vinyl, [](StereoFrame f) { return StereoFrame{f.left, f.left}; }), HasSubstr("mono"));
    EXPECT_THAT(fault_of(good_vinyl, [](StereoFrame f) { return f * (0.3F / std::hypot(f.left, f.right + 1e-9F)); }),
                HasSubstr("Unknown record"));
    EXPECT_THAT(fault_of({.level = 0.04, .noise_db = 15}), HasSubstr("Unknown record"));
    EXPECT_THAT(fault_of({.playback = Playback::cartridge, .level = 0.005}), HasSubstr("too quiet"));
    EXPECT_THAT(fault_of({.level = 1.2}), HasSubstr("clipping"));
    EXPECT_THAT(fault_of({.level = 6}), HasSubstr("clipping"));
    EXPECT_THAT(fault_of({.hum_db = -15}), HasSubstr("hum"));
    EXPECT_EQ(fault_of(worn_vinyl), "");
    EXPECT_EQ(fault_of(good_vinyl, [](StereoFrame) { return StereoFrame{NAN, INFINITY}; }), "");
}

TEST(Riaa, FollowsThePublishedCurve) {
    const std::map<double, double> curve_db{{20, 19.27},   {100, 13.09},     {1000, 0},
                                            {5000, -8.21}, {10'000, -13.73}, {15'000, -17.16}};
    for (const double rate_hz : {44'100, 96'000})
        for (const auto& [hz, db] : curve_db) {
            Sound sound = tone(hz, 1, rate_hz);
            std::transform(sound.begin(), sound.end(), sound.begin(), Riaa(rate_hz));
            EXPECT_NEAR(level_db(Excerpt(sound).last(sound.size() / 2)), db, 0.3) << hz << " at " << rate_hz;
        }
}

}  // namespace
}  // namespace groovelight::testing
