#include <gmock/gmock.h>
#include <csignal>

#include "library/tracks/track_loading.hpp"
#include "live/live.hpp"

namespace groovelight::testing {
namespace {

class LiveRecording : public Live, public ::testing::WithParamInterface<std::pair<const char*, int>> {};

TEST_P(LiveRecording, PlaysUpToASignalThatEndsTheProgram) {
    const auto [format, signal] = GetParam();
    start("--set record.folder=takes --set record.format=" + std::string(format));
    screen.move_to({320, 390});
    screen.type("space");
    ASSERT_TRUE(hears(1000));
    screen.type("F12");
    patch->listen(1.5);
    program->signal(signal);
    EXPECT_EQ(program->wait(), signal == SIGKILL ? 128 + SIGKILL : 0);
    // Otherwise the server would wait half a minute for its dead client.
    if (signal == SIGKILL) jack->process().signal(SIGKILL);
    Path take = std::filesystem::directory_iterator("takes")->path();
    const auto track = load_track(take.replace_extension(format)).track;
    Sound sound(24'000);
    track->read(0, sound);
    EXPECT_GT(track->duration_s(), 0.8);
    EXPECT_NEAR(pitch_hz(sound), 1000, 1);
    EXPECT_EQ(run({GROOVELIGHT_PROGRAM, "render", take.replace_extension(".txt"), "-o", "again.wav"}).status, 0);
}

INSTANTIATE_TEST_SUITE_P(Signals, LiveRecording,
                         ::testing::Values(std::pair{"wav", SIGKILL}, std::pair{"flac", SIGKILL},
                                           std::pair{"wav", SIGINT}, std::pair{"flac", SIGTERM}));

}  // namespace

}  // namespace groovelight::testing
