#include "app/session/session.hpp"
#include "io/performance/performance.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <string>

namespace groovelight::testing {
namespace {

/// Writes more than is kept in memory. The deck is loaded and started only by its last lines.
void write_long_performance(const Path& path) {
    const std::string remark(100, '-');
    std::string text;
    for (int move = 0; move < 80'000; ++move) text += fmt::format("{:.6f} b.volume 1 # {}\n", move / 1e5, remark);
    write_file(path, text + "1 a.load tone.wav\n1 a.speed 1\n1.5 end\n");
    write_wav("tone.wav", tone(500, 2));
}

TEST(LongPerformance, IsRenderedToItsLastLine) {
    const Sandbox sandbox;
    write_long_performance("take.txt");
    EXPECT_EQ(sandbox.run({GROOVELIGHT_PROGRAM, "render", "take.txt", "-o", "take.wav"}).status, 0);
    const Sound sound = read_sound("take.wav");
    ASSERT_EQ(sound.size(), 72'000);
    EXPECT_EQ(peak(Excerpt(sound).first(48'000)), 0);
    EXPECT_NEAR(level_db(Excerpt(sound).last(23'000)), 0, 0.1);
    EXPECT_THAT(sandbox.run({GROOVELIGHT_PROGRAM, "render", "take.txt", "-o", "tone.wav"}).err,
                ::testing::HasSubstr("not overwritten"));
}

TEST(LongPerformance, IsPlayedLiveToItsLastLine) {
    const Sandbox sandbox;
    write_long_performance("take.txt");
    Session session(read_settings({.overrides = {"audio.api=none", "midi.api=none"}}),
                    read_performance("take.txt", {}));
    session.start();
    EXPECT_TRUE(eventually([&] { return session.finished() && session.snapshot().decks[0].position_s > 0; }));
}

}  // namespace
}  // namespace groovelight::testing
