#include "io/network/osc_messages.hpp"
#include "io/network/udp_port.hpp"
#include "library/marks/mark_store.hpp"
#include "live/live.hpp"
#include "media/content_hash.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <csignal>
#include <optional>
#include <string>

namespace groovelight::testing {
namespace {

#ifndef GROOVELIGHT_NO_TRAP  // A sanitizer must be the first library that a program loads.

class BadDisk : public Live {
protected:
    /// Starts the program on a disk whose fsync never ends, and whose folder `dead` dies when `death` is written.
    void start_with_osc(const std::string& arguments) {
        const int port = UdpPort("127.0.0.1", 0, "127.0.0.1", 1).port();
        osc_.emplace("127.0.0.1", 0, "127.0.0.1", port);
        const Variable preload("LD_PRELOAD", GROOVELIGHT_BAD_DISK);
        const Variable sync_ms("BAD_DISK_SYNC_MS", "1000000");
        const Variable death("BAD_DISK_DEATH", folder() / "death");
        start("--size 640x400 --set osc.on=true --set osc.allow_files=true --set osc.port=" + std::to_string(port) +
              " --set osc.send_port=" + std::to_string(osc_->port()) + " " + arguments);
        ASSERT_TRUE(eventually([&] { return !osc_->receive(0).empty(); }));
    }
    void send(const std::string& address, double value) { osc_->send(osc_message(address, value)); }
    void send_load(const Path& path) {
        const auto padded = [](const std::string& text) { return text + std::string(4 - text.size() % 4, '\0'); };
        osc_->send(padded("/a/load") + padded(",s") + padded(utf8_of(path)));
    }

private:
    std::optional<UdpPort> osc_;
};

TEST_F(BadDisk, AnFsyncThatNeverEndsLosesNoSettingNoCueAndNoRecordingAndHoldsUpNoQuit) {
    write_file("stage.toml", "");
    ASSERT_NO_FATAL_FAILURE(start_with_osc("--config stage.toml --set record.folder=takes --set record.format=flac"));
    send("/record", 1);
    send("/a/play", 1);
    ASSERT_TRUE(hears(1000));
    send("/projector/delay", 55);
    EXPECT_TRUE(eventually([] { return read_text_file("stage.toml").find("delay = 55") != std::string::npos; }));
    send("/projector/delay", 66);
    send("/a/cue/1", 5);
    send("/a/cue/2", 6);
    send("/end", 1);
    ASSERT_EQ(program->wait(20), 0);
    EXPECT_THAT(read_text_file("stage.toml"), ::testing::HasSubstr("delay = 66"));
    EXPECT_THAT(program->err(), ::testing::HasSubstr("The recording is saved"));
    const Marks stored = MarkStore().find({hash_of_sound("tone.wav")}).marks.places;
    EXPECT_TRUE(stored.is(Control::cue_1, 5) && stored.is(Control::cue_2, 6));
}

TEST_F(BadDisk, ADeadDriveHoldsUpNoLoadFromAnotherAndNoQuit) {
    replace_file("dead/stage.toml", "");
    write_wav("high.wav", tone(1500, 10));
    ASSERT_NO_FATAL_FAILURE(start_with_osc("--config dead/stage.toml --set record.folder=dead/takes"));
    write_file("death", "");
    send("/projector/delay", 55);
    send("/save", 1);
    send("/record", 1);
    send("/wavetable/save", 1);
    send_load(folder() / "dead/track.wav");
    send_load(folder() / "high.wav");
    EXPECT_TRUE(eventually([&] {
        send("/a/play", 1);
        return std::abs(pitch_hz(patch->listen(0.1)) - 1500) < 1;
    }));
    program->signal(SIGTERM);
    EXPECT_EQ(program->wait(20), 0);
    EXPECT_THAT(program->err(), ::testing::HasSubstr("not saved"));
}

#endif

}  // namespace
}  // namespace groovelight::testing
