#include <gmock/gmock.h>
#include <sys/resource.h>
#include <csignal>

#include "app/session/notice_board.hpp"
#include "app/session/session.hpp"
#include "io/performance/recorder.hpp"
#include "media/recording_file.hpp"
#include "support/sandbox.hpp"
#include "support/vinyl.hpp"

namespace groovelight::testing {
namespace {

class Recording : public ::testing::Test, protected Sandbox {
protected:
    Recording() { write_wav("tone.wav", tone(500, 20)); }

    static Path recorded(const std::string& ending) {
        for (const auto& entry : std::filesystem::directory_iterator("data/groovelight/recordings"))
            if (entry.path().extension() == ending && utf8_of(entry.path()).find("sound") == std::string::npos)
                return entry.path();
        return {};
    }
    /// Once the filters have forgotten what came before the take.
    double replay_error_db() const {
        const Outcome outcome = run({GROOVELIGHT_PROGRAM, "render", recorded(".txt"), "-o", "again.wav"});
        EXPECT_EQ(outcome.err, "");
        const Sound live = read_sound(recorded(".wav"));
        Sound error = read_sound("again.wav");
        EXPECT_EQ(error.size(), live.size());
        EXPECT_GT(level_db(live), -12);
        std::transform(error.begin(), error.end(), live.begin(), error.begin(), std::minus());
        return level_db(Excerpt(error).subspan(14'400));
    }
};

TEST_F(Recording, ALiveTakeRendersToTheSameSound) {
    Session session(read_settings({.overrides = {"audio.api=none", "midi.api=none", "deck.a.track=tone.wav",
                                                 "deck.b.track=demo:beat"}}),
                    {});
    session.start();
    ASSERT_TRUE(eventually(
        [&] { return session.snapshot().decks[0].track_id != 0 && session.snapshot().decks[1].track_id != 0; }));
    const auto move = [&](const char* name, double value, int then_ms = 20) {
        session.send({parse_control(name), value, Change::set, wall_clock_s()});
        std::this_thread::sleep_for(std::chrono::milliseconds(then_ms));
    };
    for (const char* name : {"a.play", "b.play", "a.pitch", "a.loop.in", "bank1.capture"}) move(name, 1, 100);
    move("a.loop.out", 1);
    move("a.eq.low", -0.5);
    move("bank1.capture", 0);
    move("bank1.speed", 0.7, 100);
    move("record", 1, 400);
    move("a.touch", 1);
    for (int n = 1; n < 40; ++n) move("a.hand", std::round(30 * std::sin(n / 6.0)), 8);
    move("a.touch", 0);
    move("b.jog.touch", 1);
    for (int n = 0; n < 60; ++n) move("b.jog", -0.5, 2);
    move("b.jog.touch", 0);
    for (const char* name : {"a.cue.press", "a.cut", "bank2.capture", "a.cue.press", "bank2.to_deck", "b.scratch"})
        move(name, 1, 100);
    session.stop();
    EXPECT_LT(replay_error_db(), -70);
}

TEST_F(Recording, ATakeOnTimecodeRendersToTheSameSoundWithNoTurntable) {
    LoadedTracks tracks(print_notice);
    const auto load = tracks.fetch("tone.wav");
    load->wait();
    const auto engine = std::make_unique<Engine>(EngineConfig{});
    const Sound vinyl = Spin{handled(baby(4, 3), 1), 3.5}.sound();
    engine->apply(LoadDeck{0, TrackPin(load->state().track.get())});
    for (const Action& action : std::initializer_list<Action>{{{Control::input}, 2},
                                                              {{Control::record}, 1, Change::set, 0.3},
                                                              {{Control::cue_press}, 1, Change::set, 0.7},
                                                              {{Control::cue_press}, 1, Change::set, 1.5003},
                                                              {{Control::input}, 0, Change::set, 3.0007}})
        engine->try_schedule(action);
    {
        const Recorder recorder(
            engine->recording_queue(), 48'000, Techniques(), "data/groovelight/recordings", tracks,
            [](const Action&) {}, print_notice);
        Sound out(vinyl.size());
        engine->render({.main = out, .inputs = {vinyl}});
    }
    EXPECT_LT(replay_error_db(), -40);
}

TEST_F(Recording, AFullDiskLeavesWhatWasWrittenAndNothingIsOverwritten) {
    for (const char* name : {"take.wav", "take.flac"}) {
        rlimit limit{};
        getrlimit(RLIMIT_FSIZE, &limit);
        const rlimit small{200'000, limit.rlim_max};
        const auto handler = std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &small);
        const std::string error = error_of([&] {
            RecordingFile file(name, 44'100);
            for (int n = 0; n < 100; ++n) file.write(tone(440, 0.1));
        });
        setrlimit(RLIMIT_FSIZE, &limit);
        static_cast<void>(std::signal(SIGXFSZ, handler));
        EXPECT_THAT(error, ::testing::HasSubstr(std::string(name) + ": cannot write: File too large"));
        EXPECT_THAT(error_of([&] { const RecordingFile again(name, 44'100); }), ::testing::HasSubstr("exists"));
        EXPECT_GT(load_track(name).track->duration_s(), 0.7) << name;
    }
}

}  // namespace

}  // namespace groovelight::testing
