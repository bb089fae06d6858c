#include "app/session/session.hpp"
#include "stage/pipewire_server.hpp"
#include "stage/virtual_card.hpp"
#include "support/sounds.hpp"

#include <gmock/gmock.h>

#include <csignal>

namespace groovelight::testing {
namespace {

/// Plays a 1 kHz tone on deck A with default settings, on a private PipeWire server.
class OnPipeWire : public ::testing::Test, protected Sandbox {
protected:
    void start(std::vector<std::string> settings = {}) {
        write_wav("tone.wav", tone(1000, 60));
        settings.insert(settings.end(), {"midi.api=none", "deck.a.track=tone.wav"});
        session.emplace(read_settings({.overrides = settings}), Performance{});
        session->start();
        set("a.play", 1);
    }
    void set(const std::string& name, double value) { session->send({parse_control(name), value}); }
    AudioStatus status() const { return session->audio_status(); }

    /// Returns a mark for each output: # if it carries sound, and . if it is exactly silent.
    static std::string sounding(VirtualCard& card) {
        std::string marks;
        for (const std::vector<float>& channel : card.listen(2400).channels)
            marks += std::count(channel.begin(), channel.end(), 0.0F) == std::ssize(channel) ? '.' : '#';
        return marks;
    }
    static bool sounds(VirtualCard& card, const std::string& marks) {
        return eventually([&] { return sounding(card) == marks; });
    }
    static bool plays_in_tune(VirtualCard& card, double rate_hz) {
        return eventually([&] {
            Sound sound;
            const VirtualCard::Heard heard = card.listen(4800);
            for (const float sample : heard.channels[0]) sound.push_back({sample, sample});
            return level_db(sound) > -1 && std::abs(pitch_hz(sound, rate_hz) - 1000) < 1;
        });
    }
    bool says(const std::string& words) {
        return eventually([&] {
            const std::vector<Notice> notices = session->scene(wall_clock_s(), View::window).notices;
            return std::any_of(notices.begin(), notices.end(),
                               [&](const Notice& notice) { return notice.text.find(words) != std::string::npos; });
        });
    }

    std::optional<PipeWireServer> server;
    std::optional<Session> session;
};

TEST_F(OnPipeWire, TheDefaultCardPlaysAt128FramesWithNoInputAndTheServersOwnLatency) {
    server.emplace(32, 44'100);
    VirtualCard other({"Other"});
    VirtualCard speakers({"Speakers"});
    const VirtualCard microphone({"Microphone", 0, 2});
    PipeWireServer::set_default("Speakers");
    start();
    EXPECT_TRUE(plays_in_tune(speakers, 44'100));
    EXPECT_EQ(sounding(other), "..");
    EXPECT_EQ(status().block_frames, 128);
    EXPECT_THAT(PipeWireServer::links(), ::testing::Not(::testing::HasSubstr("groovelight:in")));
    const double wired_s = status().latency_s;
    EXPECT_NEAR(wired_s, 2 * 128 / 44'100.0 + 0.00075, 1e-5);
    speakers.state_delay(0.15);
    EXPECT_TRUE(eventually([&] { return std::abs(status().latency_s - wired_s - 0.15) < 1e-4; }));
}

TEST_F(OnPipeWire, AServerWithALongBlockPlaysAndGivesWayWhenTheDjInsists) {
    server.emplace(1024);
    VirtualCard speakers({"Speakers"});
    start();
    EXPECT_TRUE(plays_in_tune(speakers, 48'000));
    EXPECT_TRUE(says("1024 frames"));
    set("sound.block", 3);
    EXPECT_TRUE(eventually([&] { return status().block_frames == 256; }));
    set("sound.rate", 3);
    EXPECT_TRUE(eventually([&] { return status().sample_rate_hz == 96'000; }));
    EXPECT_TRUE(plays_in_tune(speakers, 96'000));
    EXPECT_TRUE(eventually([] { return read_settings({}).audio.sample_rate_hz == 96'000; }));
}

TEST_F(OnPipeWire, TheCueReachesOnlyTheHeadphonesWhereverThoseAre) {
    server.emplace();
    VirtualCard speakers({"Speakers"});
    VirtualCard controller({"Controller", 4});
    VirtualCard interface({"Interface", 8});
    start({"audio.channels=4"});
    ASSERT_TRUE(sounds(speakers, "##"));
    set("a.headphones", 1);
    set("crossfader", 1);
    EXPECT_TRUE(sounds(speakers, ".."));
    EXPECT_TRUE(says("Speakers has no outputs 3-4"));
    set("sound.headphones", 0);
    set("sound.device", 2);
    EXPECT_TRUE(sounds(controller, "..##"));
    set("sound.device", 3);
    ASSERT_TRUE(eventually([&] { return status().description == "Interface" && !status().changing; }));
    EXPECT_EQ(sounding(interface), "........");
    set("sound.headphones", 5);
    EXPECT_TRUE(sounds(interface, "......##"));
    set("sound.master", 3);
    EXPECT_TRUE(sounds(interface, "##......"));
    set("sound.test", 1);
    EXPECT_TRUE(sounds(interface, "##....#."));
    EXPECT_TRUE(eventually([] {
        const AudioRequest saved = read_settings({}).audio;
        return saved.device == "Interface" && saved.master_pair == 3 && saved.headphones_pair == 0;
    }));
}

TEST_F(OnPipeWire, BothTurntablesArriveInOrderAndOurOwnOutputIsNoInput) {
    server.emplace();
    VirtualCard speakers({"Speakers", 4});
    start({"deck.b.input=relative"});
    EXPECT_TRUE(says("No inputs"));
    EXPECT_EQ(status().input_channels, 0);
    for (int plugging = 0; plugging < 2; ++plugging) {
        const VirtualCard interface({"Interface", 0, 4});
        const auto arrive = [&] {
            const auto peaks = status().input_peaks;
            for (std::size_t channel = 0; channel < 4; ++channel)
                if (std::abs(peaks[channel] - static_cast<float>(channel + 1) / 10) > 1e-6) return false;
            return true;
        };
        // The meters fall slowly, so those of the last plugging are given time to.
        speakers.listen(4800);
        EXPECT_TRUE(eventually(arrive));
    }
}

TEST_F(OnPipeWire, TheDecksWaitThroughAnUnpluggingARestartAndAHangAndNeverMoveToTheSpeakers) {
    server.emplace();
    std::optional<VirtualCard> speakers(VirtualCard::Shape{"Speakers"});
    std::optional<VirtualCard> controller(VirtualCard::Shape{"Controller"});
    PipeWireServer::set_default("Controller");
    start();
    ASSERT_TRUE(plays_in_tune(*controller, 48'000));

    controller.reset();
    PipeWireServer::set_default("Speakers");
    ASSERT_TRUE(says("Controller has gone"));
    const double waiting_s = session->snapshot().decks[0].position_s;
    set("sound.reopen", 1);
    ASSERT_TRUE(says("not changed"));
    EXPECT_EQ(sounding(*speakers), "..");
    EXPECT_EQ(session->snapshot().decks[0].position_s, waiting_s);
    controller.emplace(VirtualCard::Shape{"Controller"});
    ASSERT_TRUE(plays_in_tune(*controller, 48'000));

    server->process().signal(SIGKILL);
    server.emplace(32, 44'100);
    speakers.emplace(VirtualCard::Shape{"Speakers"});
    controller.emplace(VirtualCard::Shape{"Controller"});
    EXPECT_TRUE(plays_in_tune(*controller, 44'100));
    EXPECT_EQ(sounding(*speakers), "..");

    server->process().signal(SIGSTOP);
    EXPECT_TRUE(says("Controller has stopped"));
    EXPECT_TRUE(session->stop());
    server->process().signal(SIGKILL);
}

}  // namespace
}  // namespace groovelight::testing
