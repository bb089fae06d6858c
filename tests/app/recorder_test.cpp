#include <fmt/chrono.h>
#include <gmock/gmock.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <atomic>
#include <csignal>
#include <ctime>
#include <mutex>

#include "app/session/notice_board.hpp"
#include "app/session/session.hpp"
#include "core/platform/local_time.hpp"
#include "io/performance/performance.hpp"
#include "io/performance/performer.hpp"
#include "io/performance/recorder.hpp"
#include "media/recording_file.hpp"
#include "support/mix.hpp"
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

TEST_F(Recording, AJuggleWithSharedCuesAndAnUndoRendersToTheSameSoundWhateverIsStoredSince) {
    Session session(read_settings({.overrides = {"audio.api=none", "midi.api=none", "deck.a.track=tone.wav",
                                                 "deck.b.track=tone.wav"}}),
                    {});
    session.start();
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        ASSERT_TRUE(eventually([&] { return session.scene(0, View::window).decks[deck].track != nullptr; }));
    const auto press = [&](const char* name, int then_ms = 100) {
        session.send({parse_control(name), 1, Change::set, wall_clock_s()});
        std::this_thread::sleep_for(std::chrono::milliseconds(then_ms));
    };
    press("a.cue.press");
    ASSERT_TRUE(eventually([&] { return !is_off(session.snapshot().controls.get(Control::cue_1, 1)); }));
    press("record", 400);
    for (const char* name : {"a.play", "b.play", "a.cue.set", "b.cue.press", "a.marks.undo", "b.cue.press",
                             "b.cue.clear", "a.cue.press", "b.cue.press"})
        press(name);
    session.stop();
    EXPECT_LT(replay_error_db(), -70);
}

TEST_F(Recording, UndoneLoadsRenderToTheSameSoundEvenOfATrackThatLeftBeforeTheTake) {
    write_wav("other.wav", tone(700, 20));
    Session session(read_settings({.overrides = {"audio.api=none", "midi.api=none", "deck.a.track=tone.wav"}}), {});
    session.start();
    const auto move = [&](const char* name, double value, int then_ms = 100) {
        session.send({.id = parse_control(name), .value = value, .time_s = wall_clock_s()});
        std::this_thread::sleep_for(std::chrono::milliseconds(then_ms));
    };
    ASSERT_TRUE(eventually([&] { return session.snapshot().decks[0].track_id != 0; }));
    move("a.pitch", 5, 0);
    for (const char* name : {"a.play", "a.loop.in", "a.loop.out"}) move(name, 1, 300);
    session.load(0, "other.wav");
    ASSERT_TRUE(eventually([&] { return !is_off(session.snapshot().decks[0].replaced_ago_s); }));
    move("a.pitch", -3);
    move("record", 1, 400);
    for (const char* name : {"a.load.undo", "a.load.undo", "a.input", "a.reverse", "a.load.undo", "a.load.undo"})
        move(name, 1, 170);
    session.stop();
    EXPECT_LT(replay_error_db(), -70);
}

TEST_F(Recording, ATakeOnTimecodeRendersToTheSameSoundWithNoTurntable) {
    LoadedTracks tracks(print_notice);
    const auto load = tracks.fetch("tone.wav");
    load->wait();
    const auto engine = std::make_unique<Engine>(EngineConfig{});
    const Sound vinyl = Spin{handled(baby(4, 3), 1), 3.5}.sound();
    write_wav("other.wav", tone(700, 20));
    const auto replaced = tracks.fetch("other.wav");
    replaced->wait();
    engine->apply(LoadDeck{0, TrackPin(replaced->state().track.get())});
    engine->apply(Action{{Control::seek}, 5});
    engine->apply(LoadDeck{0, TrackPin(load->state().track.get())});
    for (const Action& action : std::initializer_list<Action>{{{Control::input}, 2},
                                                              {{Control::record}, 1, Change::set, 0.3},
                                                              {{Control::cue_press}, 1, Change::set, 0.7},
                                                              {{Control::cue_press}, 1, Change::set, 1.5003},
                                                              {{Control::load_undo}, 1, Change::set, 2.0004},
                                                              {{Control::load_undo}, 1, Change::set, 2.5},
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

class RecordingInSync : public Recording, public ::testing::WithParamInterface<const char*> {};

TEST_P(RecordingInSync, BegunInMidMixRendersToTheSameSound) {
    write_wav("low.wav", tone(60, 20));
    LoadedTracks tracks(print_notice);
    const auto load = tracks.fetch("low.wav");
    load->wait();
    const auto engine = std::make_unique<Engine>(EngineConfig{});
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        engine->apply(LoadDeck{deck, TrackPin(load->state().track.get())});
    std::string script =
        "0 a.grid.bpm 128; 0 b.grid.bpm 90; 0 a.play 1; 0 b.play 1; 0 a.trim -6; 0 b.trim -6; 0 b.sync 1; 1 a.pitch "
        "-3;";
    script += std::string(GetParam()) + "; 5 end";
    std::replace(script.begin(), script.end(), ';', '\n');
    for (const PerformanceEvent& event : parse_performance(script, "script", Techniques()).events)
        engine->try_schedule(Action{event.id, event.value, Change::set, event.time_s});
    {
        const Recorder recorder(
            engine->recording_queue(), 48'000, Techniques(), "data/groovelight/recordings", tracks,
            [](const Action&) {}, print_notice);
        Sound out(std::size_t{5} * 48'000);
        engine->render({.main = out});
    }
    EXPECT_LT(replay_error_db(), -70);
}

INSTANTIATE_TEST_SUITE_P(Leaders, RecordingInSync,
                         ::testing::Values("2 record 1; 3 a.pitch 1", "1.8 a.seek 5.1; 2 record 1",
                                           "1.8 a.seek 5.1; 2 record 1; 2.4001 panel crate; 2.5001 panel decks",
                                           "1.5 a.volume 0; 1.8 a.seek 5.1; 2 record 1; 3.5 a.volume 1",
                                           "1.5 a.play 0; 2 record 1; 2.3 a.play 1",
                                           "1.5 a.play 0; 1.8 a.seek 5.1; 2 record 1; 2.3 a.play 1",
                                           "1.5 a.play 0; 2 record 1; 2.5 a.pitch 4; 3 a.play 1"));

/// Records a script whose loads name files, with a turntable's sound if one is given.
class RecordingOfBattleTools : public Recording {
protected:
    double replay_error_db_of(std::string script, const Sound& vinyl = {}) const {
        write_wav("low.wav", tone(200, 20));
        write_wav("ahh.wav", tone(310, 20));
        std::replace(script.begin(), script.end(), ';', '\n');
        std::filesystem::remove_all("data/groovelight/recordings");
        LoadedTracks tracks(print_notice);
        const auto engine = std::make_unique<Engine>(EngineConfig{});
        Performer performer(
            parse_performance(
                "0 a.load low.wav\n0 a.grid.bpm 110\n0 sample1.load ahh.wav\n0 sample1.cue 2\n0 a.cue.1 5\n" + script,
                "script", {}),
            "", {}, tracks, [&](const Command& command) { engine->try_schedule(command); }, print_notice);
        while (!performer.done()) {
            performer.wait();
            performer.play_next();
        }
        {
            const Recorder recorder(
                engine->recording_queue(), 48'000, Techniques(), "data/groovelight/recordings", tracks,
                [](const Action&) {}, print_notice);
            Sound out(take_frames);
            engine->render({.main = out, .inputs = {vinyl}});
        }
        return replay_error_db();
    }

    static constexpr double take_s = 4;
    static constexpr std::size_t take_frames = 192'000;
    const std::string every_tool =
        "1.3 a.roll 0.25; 1.5 a.roll 0.125; 1.7 a.roll 0; 1.8 a.censor 1; 2 a.censor 0; 2.1 a.jump 4; 2.2 a.slice.cut "
        "beats; 2.3 a.slice.hold 2; 2.5 a.slice.hold 0; 2.6 a.sample.press 2; 2.7 a.sample.press 1; 2.9 a.sample.press "
        "2; 3 "
        "a.sample.press 2; 3.1 a.cue.hold 1; 3.2 a.cue.hold 0; 3.3 a.pads roll; 3.3 a.pad 2; 3.4 a.pad 0;";
};

TEST_F(RecordingOfBattleTools, RendersToTheSameSound) {
    EXPECT_LT(replay_error_db_of("0 a.trim -3; 0 a.play 1; 0 bank1.load ahh.wav; 0 bank1.mode once; 0 bank1.end 0.01; "
                                 "0.8 record 1; 1.2 a.echo 0.5; 1.2 "
                                 "master.volume 0.9; 1.2 bank1.pad;" +
                                 every_tool +
                                 "3.5 a.tempo 117; 3.5 a.echo.out 1; 3.6 a.cue 1; 3.7 a.cue.hold 1; 3.9 a.cue.hold 0"),
              -70);
}

TEST_F(RecordingOfBattleTools, OnTimecodeRendersToTheSameSound) {
    EXPECT_LT(replay_error_db_of("0 a.input relative; 0 a.trim -3; 0.8 record 1; 1.2 a.echo 0.5;" + every_tool,
                                 Spin{playing(1.03), take_s}.sound()),
              -40);
    EXPECT_LT(replay_error_db_of("0 a.input relative; 0.1 record 1; 0.5 a.cue.hold 1; 2 a.cue.hold 0; 2.2 a.cue.hold 1",
                                 Sound(take_frames)),
              -40);
}

/// Returns presses of the battle tools in any order, some of which overlap, from 1.2 s until 3.8 s.
std::string random_battle(unsigned seed) {
    Dice dice(seed);
    Mix mix;
    for (int press = 0; press < 14; ++press) {
        const double time_s = dice.between(1.2, 3.4);
        const std::string held = dice.one_of(
            {"a.roll 0.25", "a.censor 1", "a.cue.hold 1", "a.cue.hold 2", "a.slice.hold 3", "a.echo.hold 1"});
        if (dice.heads())
            mix.at(time_s, held).at(time_s + dice.between(0.02, 0.4), std::string(first_word(held)) + " 0");
        else
            mix.at(time_s,
                   dice.one_of({"a.jump 2", "a.sample.press 1", "a.sample.press 2", "a.sample.set 1", "sample.clear 2",
                                "a.sample.back", "a.slice.cut beats", "a.slip 1", "quantise 1", "a.loop.beats 1",
                                "a.load.undo", "a.echo.out 1", "a.echo.beats 0.25"}));
    }
    return mix.script(4);
}

TEST_F(RecordingOfBattleTools, InAnyOrderRendersToTheSameSound) {
    const Sound vinyl = Spin{playing(0.97), take_s}.sound();
    for (unsigned seed = 0; seed < 4; ++seed) {
        const std::string script = "0 a.trim -3; 0 a.slice.cut beats; 0.8 record 1;" + random_battle(seed);
        EXPECT_LT(replay_error_db_of("0 a.play 1;" + script), -70) << script;
        EXPECT_LT(replay_error_db_of("0 a.input relative;" + script, vinyl), -40) << script;
    }
}

TEST_F(RecordingOfBattleTools, BegunDuringOneEndsInTheSamePlace) {
    const std::string start = "0 a.seek 5; 0 a.play 1; 0 a.spin 1;";
    for (const char* script :
         {"0.5 a.sample.press 1; 1 record 1; 2 a.sample.press 1; 2.5 a.sample.press 1; 3 a.sample.back",
          "0.5 a.roll 0.25; 1 record 1; 1.2 a.roll 0", "0.5 a.censor 1; 1 record 1; 2 a.censor 0",
          "0.1 a.cue 1; 0.5 a.cue.hold 1; 1 record 1; 1.02 a.cue.hold 0; 1.5 a.play 1"})
        EXPECT_LT(replay_error_db_of(start + script), -60) << script;
}

/// An engine that the test drives, with a recorder and the tone on both decks, of which b plays an octave up.
class RecordingRig : public Recording {
protected:
    RecordingRig() {
        tone_job->wait();
        for (std::size_t deck = 0; deck < deck_count; ++deck)
            engine->apply(LoadDeck{deck, TrackPin(tone_job->state().track.get())});
        set("a.speed", 1);
        set("b.speed", 2);
        set("b.trim", -6);
        recorder.emplace(
            engine->recording_queue(), 48'000, Techniques(), folder, tracks,
            [this](const Action&) { was_stopped = true; },
            [this](Severity severity, const std::string& text) {
                const std::lock_guard lock(mutex);
                if (severity == Severity::problem) problems.push_back(text);
            });
    }

    void set(const char* name, double value) const { engine->apply(Action{parse_control(name), value}); }
    /// Plays a second, and waits until the recorder has taken it in.
    void play_a_second(Block block = {}) {
        Sound main(48'000);
        block.main = main;
        engine->render(block);
        ++played_s;
        ASSERT_TRUE(eventually([&] { return recorder->recorded_s() > played_s - 0.01; }));
    }
    /// Gives a bank a capture that has not ended, whose side file is therefore named and not yet written.
    std::shared_ptr<Track> load_running_capture(std::size_t bank) {
        auto capture = std::make_shared<Track>(TrackInfo{.sample_rate_hz = 48'000});
        capture->make_room(48'000);
        capture->capture(tone(300, 1, 48'000));
        engine->apply(LoadBank{bank, TrackPin(capture.get())});
        tracks.adopt(capture);
        return capture;
    }
    static Path side_file(int number) {
        return recorded(".wav").replace_extension() += fmt::format(" sound {}.wav", number);
    }
    /// Ends the recording, checks that it is whole, and returns its last half second.
    Sound finish(const std::string& ending = ".wav") {
        recorder.reset();
        EXPECT_FALSE(was_stopped);
        const Sound sound = read_sound(recorded(ending));
        EXPECT_EQ(sound.size(), 48'000 * static_cast<std::size_t>(played_s) - deck_tick_frames);
        return sound.size() < 24'000 ? Sound(24'000) : Sound(sound.end() - 24'000, sound.end());
    }

    const Path folder = "data/groovelight/recordings";
    LoadedTracks tracks{print_notice};
    std::shared_ptr<LoadJob> tone_job = tracks.fetch("tone.wav");
    std::unique_ptr<Engine> engine = std::make_unique<Engine>(EngineConfig{});
    int played_s = 0;
    std::mutex mutex;
    std::vector<std::string> problems;
    std::atomic<bool> was_stopped = false;
    std::optional<Recorder> recorder;
};

TEST_F(RecordingRig, WithAnExternalMixerItHoldsBothDecksAndTwoLoudOnesAreNotSquashed) {
    set("mixer.external", 1);
    set("a.trim", 5.5);
    set("b.trim", 5.5);
    set("record", 1);
    play_a_second();
    const Sound sound = finish();
    EXPECT_NEAR(band_db(sound, 450, 550), -0.52, 0.05);
    EXPECT_NEAR(band_db(sound, 950, 1050), -0.52, 0.05);
    EXPECT_LT(band_db(sound, 1100, 20'000), -100);
    EXPECT_THAT(problems, ::testing::IsEmpty());
}

TEST_F(RecordingRig, ItHoldsThePairOfInputsThatWasChosenAtItsStart) {
    const Sound other = tone(2000, 1, 48'000);
    Sound chosen = tone(3000, 1, 48'000);
    chosen[100].left = NAN;
    set("record.source", 3);
    set("record", 1);
    play_a_second({.main = {}, .inputs = {other, other, chosen, other}});
    set("record.source", 0);
    play_a_second({.main = {}, .inputs = {other, other, chosen, other}});
    const Sound sound = finish();
    EXPECT_NEAR(level_db(sound), 0, 0.01);
    EXPECT_LT(unwanted_db(sound, 3000), -100);
    EXPECT_LE(peak(read_sound(recorded(".wav"))), 0.501);
    EXPECT_THAT(problems, ::testing::IsEmpty());
}

TEST_F(RecordingRig, InputsThatAreNotThereAreNamedOnceAndTheMasterStandsIn) {
    set("record.source", 4);
    set("record", 1);
    play_a_second();
    play_a_second();
    EXPECT_NEAR(band_db(finish(), 450, 550), 0, 0.05);
    EXPECT_THAT(problems, ::testing::ElementsAre(::testing::HasSubstr("Inputs 7-8")));
}

TEST_F(RecordingRig, TheSoundGoesOnIfThePerformanceFileCannotBeMade) {
    // A link to nothing looks like a free name, and cannot be created.
    std::filesystem::create_directories(folder);
    const std::time_t now = std::time(nullptr);
    for (std::time_t time = now; time < now + 60; ++time)
        std::filesystem::create_symlink("nowhere", folder / fmt::format("{:%Y-%m-%d %H.%M.%S}.txt", local_time(time)));
    set("record", 1);
    play_a_second();
    play_a_second();
    EXPECT_NEAR(band_db(finish(), 450, 550), 0, 0.05);
    EXPECT_THAT(problems, ::testing::ElementsAre(::testing::HasSubstr(".txt: cannot write")));
}

TEST_F(RecordingRig, TheSoundGoesOnIfThePerformanceFileFillsAndThatStillPlays) {
    // Silence takes almost no room as FLAC, so only the performance file meets the limit.
    set("a.volume", 0);
    set("b.volume", 0);
    set("record.format", 1);
    set("record", 1);
    rlimit limit{};
    getrlimit(RLIMIT_FSIZE, &limit);
    const rlimit small{50'001, limit.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    for (int second = 0; second < 4; ++second) {
        play_a_second();
        for (int move = 0; move < 1000; ++move) set("crossfader", move / 1000.0);
    }
    finish(".flac");
    setrlimit(RLIMIT_FSIZE, &limit);
    static_cast<void>(std::signal(SIGXFSZ, handler));
    EXPECT_THAT(problems, ::testing::ElementsAre(::testing::HasSubstr(".txt: cannot write: File too large")));
    EXPECT_GT(read_performance(recorded(".txt"), {}).end_s, 0.9);
}

TEST_F(RecordingRig, SideFilesThatCannotBeWrittenAreNamedOnceAndCostNothingElse) {
    const std::array captures{load_running_capture(0), load_running_capture(1), load_running_capture(2)};
    set("record", 1);
    play_a_second();
    std::filesystem::create_directory(side_file(1));
    std::filesystem::create_directory(side_file(2));
    for (const auto& capture : captures) capture->end_capture();
    play_a_second();
    play_a_second();
    finish();
    EXPECT_THAT(problems, ::testing::ElementsAre(::testing::HasSubstr("sound 1.wav: cannot write")));
    EXPECT_EQ(read_sound(side_file(3)).size(), 48'000);
    EXPECT_GT(read_performance(recorded(".txt"), {}).end_s, 2.9);
}

TEST_F(RecordingRig, ASideFileThatHangsCostsNoSound) {
    const auto capture = load_running_capture(0);
    set("record", 1);
    play_a_second();
    // Opening a pipe to write waits until it has a reader.
    ASSERT_EQ(mkfifo(side_file(1).c_str(), 0600), 0);
    capture->end_capture();
    for (int second = 0; second < 3 && !HasFailure(); ++second) play_a_second();
    const File reader = open_to_read(side_file(1));
    EXPECT_NEAR(band_db(finish(), 450, 550), 0, 0.05);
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
