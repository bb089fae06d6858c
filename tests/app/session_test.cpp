#include "app/session/session.hpp"
#include "core/base/geometry.hpp"
#include "media/content_hash.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

#include <gmock/gmock.h>
#include <sys/resource.h>
#include <unistd.h>

#include <fstream>

namespace groovelight::testing {
namespace {

Marks stored_places(const std::string& sound) { return MarkStore().find({sound}).marks.places; }

class LiveSession : public ::testing::Test, protected Sandbox {
protected:
    LiveSession() {
        write_wav("long.wav", tone(440, 30));
        write_wav("short.wav", tone(880, 2));
    }

    Session& start(const std::string& script = "", std::vector<std::string> overrides = {}) {
        overrides.insert(overrides.end(), {"audio.api=none", "midi.api=none"});
        session_.reset();
        session_.emplace(read_settings({.overrides = overrides}), parse_performance(script, "take", {}));
        session_->start();
        return *session_;
    }
    /// Starts as the program does when it is given nothing.
    Session& start_plainly() {
        session_.reset();
        session_.emplace(read_settings({.overrides = {"audio.api=none", "midi.api=none"}}), Performance{});
        session_->remember_tracks();
        session_->open_last_tracks({true, true});
        session_->start();
        return *session_;
    }
    bool has(Control control, double value) {
        return eventually([&] { return session_->snapshot().controls.get(control) == value; });
    }
    /// Waits for long enough that the next press is no bounce.
    static void pause() { std::this_thread::sleep_for(std::chrono::milliseconds(150)); }
    Scene scene() { return session_->scene(wall_clock_s(), View::window); }
    bool shows(const std::string& title) {
        return eventually([&] {
            const DeckScene deck = scene().decks[0];
            return deck.track && deck.track->info().title == title && deck.loading.stage == LoadStage::idle;
        });
    }
    bool says(const std::string& words) {
        return eventually([&] {
            const auto notices = scene().notices;
            return std::any_of(notices.begin(), notices.end(),
                               [&](const Notice& notice) { return notice.text.find(words) != std::string::npos; });
        });
    }
    static Path settings_file() { return read_settings({}).file; }
    static bool has_saved(Control control, double value) {
        return eventually([&] { return read_settings({}).controls.get(control) == value; });
    }

private:
    std::optional<Session> session_;
};

TEST_F(LiveSession, APickedDisplayIsSavedByNameUntilANumberIsChosen) {
    replace_file(settings_file(), "[projector]\ndisplay = 3\n");
    Session& session = start();
    session.displays().set_connected({{.connector = "eDP-1"}, {.connector = "HDMI-1", .monitor = "EPSON PJ"}});
    session.send({{Control::projector_pick}, 3});
    EXPECT_TRUE(says("There is no display number 3"));
    EXPECT_EQ(session.snapshot().controls.get(Control::projector_display), 3);

    session.send({{Control::projector_pick}, 2});
    EXPECT_TRUE(has_saved(Control::projector_display, 0));
    EXPECT_EQ(session.snapshot().controls.get(Control::projector_display), 0);
    Session& next = start();
    EXPECT_EQ(next.displays().name(), "HDMI-1: EPSON PJ");

    next.send({{Control::projector_display}, 2});
    EXPECT_TRUE(has_saved(Control::projector_display, 2));
    EXPECT_EQ(read_settings({}).display_name, "");
}

TEST_F(LiveSession, WithNoSoundCardSaysSoAndRunsOnItsOwnClock) {
    Session& session = start();
    session.send({{Control::play}, 1});
    EXPECT_TRUE(says("No sound"));
    EXPECT_TRUE(eventually([&] { return session.snapshot().decks[0].position_s > 0.01; }));
}

TEST_F(LiveSession, OfTwoLoadsInARowOnlyTheSecondCountsAndABadOneChangesNothing) {
    Session& session = start();
    session.load(0, "long.wav");
    session.load(0, "short.wav");
    ASSERT_TRUE(shows("short"));
    session.load(0, "missing.flac");
    EXPECT_TRUE(says("missing.flac"));
    EXPECT_TRUE(shows("short"));

    const std::weak_ptr<const Track> replaced = scene().decks[0].track;
    session.load(0, "long.wav");
    ASSERT_TRUE(shows("long"));
    EXPECT_TRUE(scene().decks[0].can_undo_load);
    // A deck keeps only one earlier track.
    session.load(0, "long.wav");
    EXPECT_TRUE(eventually([&] { return replaced.expired(); }));
}

TEST_F(LiveSession, FilesThatAreDroppedOnAPlayingDeckTakeASecondDropAndAFolderTakesNone) {
    replace_file("folder/x.wav", "x");
    write_wav("third.wav", tone(660, 2));
    Session& session = start("0 a.load long.wav\n0 a.play 1\n0 b.load long.wav\n0 b.play 1");
    ASSERT_TRUE(shows("long") && has(Control::play, 1));
    const auto drop_two = [&] {
        for (const char* name : {"third.wav", "short.wav"}) session.drop(ControlId{Control::load}, name);
    };
    session.drop({}, "folder");
    ASSERT_TRUE(eventually([] { return !read_settings({}).library_paths.empty(); }));
    drop_two();
    EXPECT_TRUE(eventually([&] { return !scene().decks[0].question.empty(); }));
    pause();
    EXPECT_EQ(scene().decks[0].track->info().title, "long");
    drop_two();
    EXPECT_TRUE(shows("short"));
    EXPECT_EQ(scene().decks[0].question, "");
    session.send({{Control::load_undo}, 1});
    EXPECT_TRUE(shows("long"));
}

TEST_F(LiveSession, TheDemosRepeatOnlyThemselvesAndTheLastTrackComesBackStopped) {
    const Path odd_name = "caf\xE9 100%.wav";
    std::filesystem::copy_file("long.wav", odd_name);
    Session& first = start_plainly();
    ASSERT_TRUE(has(Control::loop, 1));
    first.send({{Control::save}, 1});
    ASSERT_TRUE(says("The set-up is saved"));
    EXPECT_FALSE(read_settings({}).controls.on(Control::loop));
    first.load(0, odd_name);
    EXPECT_TRUE(has(Control::loop, 0));
    first.send({{Control::play}, 1});

    start_plainly();
    ASSERT_TRUE(eventually([&] { return scene().decks[0].track && scene().decks[0].track->duration_s() == 30; }));
    EXPECT_FALSE(scene().controls().on(Control::play) || scene().controls().on(Control::loop));
    std::filesystem::remove(odd_name);
    start_plainly();
    EXPECT_TRUE(says("is not there now"));
    EXPECT_TRUE(has(Control::loop, 1));
}

TEST_F(LiveSession, TracksThatTheLastStartDidNotSurviveAreLeftOutAndANewerFileIsLeftAlone) {
    const Path file = user_folder(UserFolder::data) / "last-tracks.toml";
    LastTracksFile{.paths = {folder() / "long.wav"}}.write(file);
    // This start ends without having opened them.
    EXPECT_EQ(LastTracks([](Severity, const std::string&) {}).recall({true, true})[0], folder() / "long.wav");
    start_plainly();
    EXPECT_TRUE(says("left out"));
    EXPECT_TRUE(has(Control::loop, 1));

    replace_file(file, "version = 2\n");
    start_plainly().load(0, "short.wav");
    EXPECT_TRUE(says("not remembered"));
    EXPECT_EQ(read_text_file(file), "version = 2\n");
}

TEST_F(LiveSession, SavedTimecodeWithNoSignalSaysSoAndTheDeckStillStarts) {
    Session& session = start("0 a.play 1", {"deck.a.input=relative", "deck.a.track=long.wav"});
    EXPECT_TRUE(says("no timecode signal"));
    EXPECT_TRUE(eventually([&] { return session.snapshot().decks[0].speed > 0.5; }));
}

TEST_F(LiveSession, ATrackWhoseDriveIsPulledOutPlaysOnAndKeepsItsGrid) {
    Session& session = start();
    session.load(0, "long.wav");
    ASSERT_TRUE(shows("long"));
    const std::string hash = hash_of_sound("long.wav");
    std::filesystem::resize_file("long.wav", 0);
    std::filesystem::remove("long.wav");
    for (const Control control : {Control::seek, Control::grid_bpm, Control::play}) session.send({{control}, 25});
    EXPECT_TRUE(eventually(
        [&] { return session.snapshot().decks[0].position_s > 25.5 && session.snapshot().decks[0].level > 0.45; }));
    EXPECT_TRUE(eventually([&] { return stored_places(hash).get(Control::grid_bpm) == 25; }));
}

TEST_F(LiveSession, CuesSurviveARestartARenameAndTheLossOfTheCache) {
    Session& first = start();
    first.load(0, "long.wav");
    ASSERT_TRUE(shows("long"));
    first.send({{Control::seek}, 12.5});
    first.send({{Control::cue_set}, 4});
    ASSERT_TRUE(eventually([] { return stored_places(hash_of_sound("long.wav")).get(Control::cue_4) == 12.5; }));

    std::filesystem::rename("long.wav", "renamed.wav");
    std::filesystem::remove_all("cache");
    Session& second = start();
    second.load(1, "renamed.wav");
    EXPECT_TRUE(eventually([&] { return second.snapshot().controls.get(Control::cue_4, 1) == 12.5; }));
}

TEST_F(LiveSession, AReplayUsesTheStoredCuesAndChangesNone) {
    const std::string hash = hash_of_sound("long.wav");
    MarkStore().add(hash, {.places = {{Control::cue_1, 20}, {Control::cue_2, 22}, {Control::cue_3, 24}}});
    Session& session = start("0 a.load long.wav\n0 a.cue.1 5\n0 a.cue.clear 2\n0.1 a.grid.bpm 90\n0.2 end");
    ASSERT_TRUE(eventually([&] { return session.finished(); }));
    session.stop();
    const Marks played(session.snapshot().controls, 0);
    EXPECT_TRUE(played.is(Control::cue_1, 5) && played.is(Control::cue_2, off) && played.is(Control::cue_3, 24));
    const Marks stored = stored_places(hash);
    EXPECT_TRUE(stored.is(Control::cue_1, 20) && stored.is(Control::cue_2, 22) && stored.is(Control::grid_bpm, off));
}

TEST_F(LiveSession, ACueIsStoredEvenIfItsTrackLeavesTheDeckInTheSameInstant) {
    Session& session = start();
    session.load(0, "long.wav");
    session.load(1, "short.wav");
    ASSERT_TRUE(shows("long"));
    ASSERT_TRUE(eventually([&] { return session.snapshot().decks[1].track_id != 0; }));
    const double same_s = wall_clock_s() + 0.05;
    session.send({{Control::cue_2}, 9, Change::set, same_s});
    session.send({{Control::instant_double}, 1, Change::set, same_s});
    ASSERT_TRUE(shows("short"));
    EXPECT_TRUE(eventually([] { return stored_places(hash_of_sound("long.wav")).is(Control::cue_2, 9); }));
    EXPECT_TRUE(stored_places(hash_of_sound("short.wav")).is(Control::cue_2, off));
}

TEST_F(LiveSession, MarksThatABankBringsToADeckAreNotStoredOverNewerOnes) {
    const std::string hash = hash_of_sound("long.wav");
    MarkStore().add(hash, {.places = {{Control::cue_1, 5}, {Control::cue_2, 6}}});
    Session& session = start("0 bank1.load long.wav");
    session.load(0, "long.wav");
    ASSERT_TRUE(eventually([&] { return session.snapshot().controls.get(Control::cue_2) == 6; }));
    session.send({{Control::cue_1}, 20});
    session.send({{Control::cue_clear}, 2});
    session.send({{Control::bank_to_deck}, 1});
    ASSERT_TRUE(eventually([&] { return !is_off(session.snapshot().controls.get(Control::cue_1, 1)); }));
    session.stop();
    EXPECT_TRUE(stored_places(hash).is(Control::cue_1, 20));
    EXPECT_TRUE(stored_places(hash).is(Control::cue_2, off));
}

TEST_F(LiveSession, ABankCanCaptureAgainAndAgainAndEachCaptureIsAnalysedAndThenFreed) {
    Session& session = start();
    std::weak_ptr<const Track> last;
    for (int round = 0; round < 3; ++round) {
        session.send({{Control::bank_capture}, 1});
        ASSERT_TRUE(eventually([&] { return scene().banks[0] && !scene().banks[0]->complete(); }));
        ASSERT_TRUE(eventually([&] { return scene().banks[0]->ready_s() > 0.2; }));
        session.send({{Control::bank_capture}, 0});
        ASSERT_TRUE(eventually([&] { return scene().banks[0]->analysis() != nullptr; }));
        // The bank's needle holds the last capture until it drops on the new one.
        EXPECT_TRUE(eventually([&] { return last.expired(); }));
        last = scene().banks[0];
    }
}

TEST_F(LiveSession, EditsOfTheWavetableBuildOnOneAnotherAndTheOldTablesAreFreed) {
    Session& session = start();
    const auto has_level = [&](std::size_t harmonic, double level) {
        const auto table = scene().wavetable;
        return table && std::abs(std::abs(table->frame_near(0)[harmonic]) - level) < 1e-5;
    };
    session.send({{Control::harmonic_level, 1}, 0.5});
    ASSERT_TRUE(eventually([&] { return has_level(1, 0.5); }));
    const std::weak_ptr<const Wavetable> first = scene().wavetable;
    for (std::size_t harmonic = 2; harmonic < 8; ++harmonic) session.send({{Control::harmonic_level, harmonic}, 0.25});
    ASSERT_TRUE(eventually([&] { return has_level(7, 0.25); }));
    EXPECT_TRUE(has_level(1, 0.5));
    for (std::size_t harmonic = 2; harmonic < 8; ++harmonic) EXPECT_TRUE(has_level(harmonic, 0.25)) << harmonic;
    EXPECT_TRUE(eventually([&] { return first.expired(); }));
}

TEST_F(LiveSession, AChangeSavesItselfWithoutAWordAndNothingElseIsSaved) {
    replace_file(settings_file(), "version = 1\n# mine\n[deck.a]\ninput = 'absolute'\n");
    Session& session =
        start("0 crossfader.curve 1\n0 b.motor 3", {"scratch.span=90", "projector.delay=10", "library.paths=."});
    session.load(0, "long.wav");
    ASSERT_TRUE(shows("long"));
    for (const Control passing : {Control::seek, Control::pitch, Control::crossfader, Control::projector_pattern})
        session.send({{passing}, 1});
    session.send({{Control::projector_delay}, 55});
    ASSERT_TRUE(has_saved(Control::projector_delay, 55));
    session.stop();
    EXPECT_EQ(read_text_file(settings_file()),
              "version = 1\n# mine\n[deck.a]\ninput = 'absolute'\n\n[projector]\ndelay = 55\n");
    for (const Notice& notice : scene().notices)
        EXPECT_THAT(notice.text, ::testing::Not(::testing::HasSubstr("saved")));
}

TEST_F(LiveSession, EverySavedControlComesBackAfterQuittingAtOnce) {
    Session& session = start("", {"osc.address=nowhere"});
    ControlValues wanted;
    for_each_control([&](ControlId id) {
        const ControlSpec& spec = spec_of(id.control);
        if (spec.has(Flag::saved)) wanted[id] = wanted[id] == spec.high ? spec.low : spec.high;
    });
    const std::array<Point, 4> corners{{{0.125, 0}, {1, 0}, {1, 1}, {0, 0.75}}};
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        for (std::size_t n = 0; n < corners.size(); ++n) {
            wanted[{corner_controls.at(n).x, deck}] = corners[n].x;
            wanted[{corner_controls.at(n).y, deck}] = corners[n].y;
        }
    for_each_control([&](ControlId id) {
        if (spec_of(id.control).has(Flag::saved)) session.send({id, wanted[id], Change::set, wall_clock_s()});
    });
    EXPECT_TRUE(session.stop(20));
    const Settings stored = read_settings({});
    EXPECT_THAT(stored.problems, ::testing::IsEmpty());
    for_each_control([&](ControlId id) {
        EXPECT_THAT(stored.controls.get(id.control, id.index), ::testing::NanSensitiveDoubleEq(wanted[id]))
            << name_of(id);
    });
}

TEST_F(LiveSession, AValueThatKeepsMovingIsSavedAndAnEditByHandIsKept) {
    Session& session = start();
    double delay_ms = 40;
    ASSERT_TRUE(eventually([&] {
        delay_ms += 0.01;
        session.send({{Control::projector_delay}, delay_ms});
        return read_settings({}).controls.get(Control::projector_delay) > 40;
    }));
    ASSERT_TRUE(eventually(
        [&] { return std::abs(read_settings({}).controls.get(Control::projector_delay) - delay_ms) < 0.001; }));
    replace_file(settings_file(), "[projector]\ndelay = 7  # measured\n");
    session.send({{Control::projector_brightness}, 0.5});
    ASSERT_TRUE(has_saved(Control::projector_brightness, 0.5));
    EXPECT_THAT(read_text_file(settings_file()), ::testing::HasSubstr("delay = 7  # measured\n"));
}

TEST_F(LiveSession, AFolderThatIsDroppedIsSavedAndDoesNotCancelALoad) {
    replace_file("dropped/x.wav", "x");
    replace_file("given/x.wav", "x");
    Session& session = start("", {"library.paths=given", "deck.b.track=given"});
    session.load(0, "long.wav");
    session.load(0, "dropped");
    session.load(1, "missing.m3u");
    EXPECT_TRUE(shows("long"));
    ASSERT_TRUE(says("missing.m3u"));
    ASSERT_TRUE(eventually([] { return !read_settings({}).library_paths.empty(); }));
    session.stop();
    EXPECT_THAT(read_settings({}).library_paths, ::testing::ElementsAre(folder() / "dropped"));
}

TEST_F(LiveSession, SaveSaysWhereAndKeepsWhatAPerformanceHasSetButNotWhatTheProgramHas) {
    const std::string before = "version = 1\nosc.on = true\ndeck.a.input = 'absolute'\n";
    replace_file(settings_file(), before);
    start("0 a.load long.wav\n0 crossfader.curve 1\n0.05 a.seek 5\n0.2 save",
          {"scratch.span=90", "osc.address=nowhere"});
    ASSERT_TRUE(says("The set-up is saved in"));
    EXPECT_FALSE(scene().controls().on(Control::osc_on));
    EXPECT_NE(scene().controls().chosen<DeckInput>(Control::input), DeckInput::absolute);
    EXPECT_EQ(read_text_file(settings_file()), before + "\n[crossfader]\ncurve = 1\n");
}

TEST_F(LiveSession, TypedSettingsAreCheckedSavedAndUsed) {
    Session& session = start();
    const auto enter = [&](Control field, const std::string& text) {
        session.write({field}, text);
        session.send({{field}, 1});
    };
    enter(Control::osc_send_port, "70000");
    EXPECT_TRUE(says("osc.send_port"));
    enter(Control::osc_port, " 9200 ");
    enter(Control::record_folder, utf8_of(folder() / "takes"));
    session.send({.id = {Control::platter_model}, .change = Change::cycle});
    ASSERT_TRUE(eventually([] { return read_settings({}).platter.model.name == "high-torque"; }));
    EXPECT_EQ(read_settings({}).osc.port, 9200);
    EXPECT_EQ(read_settings({}).osc.send_port, 9124);
    EXPECT_EQ(read_settings({}).record_folder, folder() / "takes");
    session.send({{Control::record}, 1});
    EXPECT_TRUE(eventually([] { return exists(Path("takes")) && !is_empty(Path("takes")); }));
    std::string models;
    for (const PlatterSpec& model : platter_models) models += std::string(models.empty() ? "" : " ").append(model.name);
    EXPECT_EQ(spec_of(Control::platter_model).choices, models);
}

TEST_F(LiveSession, ANoticeNeverOutlastsALaterOneAndBothCanBeReadAgain) {
    Session& session = start("0 panel messages");
    session.notify(Severity::problem, "Lost.");
    session.notify(Severity::news, "Back.");
    EXPECT_EQ(scene().notices.back().text, "Back.");
    ASSERT_TRUE(has(Control::panel, static_cast<double>(Panel::messages)));
    const Scene later = session.scene(wall_clock_s() + 6, View::window);
    EXPECT_TRUE(later.notices.empty());
    EXPECT_THAT(later.messages, ::testing::Contains(::testing::Field(&Notice::text, "Lost.")));
}

TEST_F(LiveSession, AButtonStepsThroughTheBlocksAndTheChoiceIsSaved) {
    Session& session = start();
    for (const int block_frames : {256, 512, 1024, 32}) {
        session.send({{Control::sound_block}, 1, Change::cycle});
        ASSERT_TRUE(eventually([&] { return session.audio_status().request.block_frames == block_frames; }));
    }
    EXPECT_TRUE(eventually([] { return read_settings({}).audio.block_frames == 32; }));
    EXPECT_EQ(read_settings({}).audio.api, "auto");
}

TEST_F(LiveSession, ControlsOutsideTheEngineStepFromWhereTheyAre) {
    Session& session = start("0 panel learn");
    for (int press = 0; press < 2; ++press) session.send({{Control::learn_step}, 1, Change::add});
    EXPECT_TRUE(eventually([&] { return scene().learn.step == 2; }));

    session.send({{Control::harmonic_level, 3}, 0.25});
    for (int press = 0; press < 2; ++press) session.send({{Control::harmonic_level, 3}, 0.125, Change::add});
    EXPECT_TRUE(eventually([&] {
        const auto table = scene().wavetable;
        return table && std::abs(std::abs(table->frame_near(0)[3]) - 0.5) < 1e-5;
    }));

    using namespace std::string_literals;
    write_file("note.mid", "MThd\0\0\0\6\0\0\0\1\0\x60MTrk\0\0\0\x0C\0\x90\x3C\x64\x60\x80\x3C\0\0\xFF\x2F\0"s);
    session.load(0, "note.mid");
    ASSERT_TRUE(shows("note"));
    for (const int instrument : {0, 1}) {
        ASSERT_TRUE(eventually([&] {
            const auto arrangement = scene().arrangement;
            const bool has_it = arrangement->choices[0].instrument == static_cast<Instrument>(instrument);
            if (!has_it) session.send({{Control::part_instrument}, 1, Change::cycle});
            std::this_thread::sleep_for(std::chrono::milliseconds(20));
            return has_it;
        }));
    }
}

TEST_F(LiveSession, QuitTakesASecondPressWhileMusicPlaysOrARecordingRuns) {
    Session& idle = start();
    idle.send({{Control::quit}, 1});
    EXPECT_TRUE(idle.finished());
    for (const Control busy : {Control::play, Control::record}) {
        Session& session = start();
        session.load(0, "long.wav");
        ASSERT_TRUE(shows("long"));
        session.send({{busy}, 1});
        ASSERT_TRUE(eventually([&] { return session.snapshot().controls.on(busy); }));
        session.send({{Control::quit}, 1});
        EXPECT_FALSE(session.finished());
        EXPECT_TRUE(says("Quit again"));
        pause();
        session.send({{Control::quit}, 1});
        EXPECT_TRUE(session.finished());
    }
}

#ifndef GROOVELIGHT_NO_TRAP  // A sanitizer cannot live under a cap.

/// Caps the address space a little above what is in use, until it is destroyed.
class MemoryCap {
public:
    explicit MemoryCap(rlim_t spare_bytes) {
        rlim_t pages = 0;
        std::ifstream("/proc/self/statm") >> pages;
        getrlimit(RLIMIT_AS, &before_);
        const rlimit capped{pages * static_cast<rlim_t>(sysconf(_SC_PAGESIZE)) + spare_bytes, before_.rlim_max};
        setrlimit(RLIMIT_AS, &capped);
    }
    ~MemoryCap() { setrlimit(RLIMIT_AS, &before_); }
    MemoryCap(const MemoryCap&) = delete;
    MemoryCap& operator=(const MemoryCap&) = delete;

private:
    rlimit before_{};
};

TEST_F(LiveSession, WithNoMemoryForTheNextCaptureItSaysSoPlaysOnSavesAndTriesAgain) {
    Session& session = start();
    session.load(0, "long.wav");
    ASSERT_TRUE(shows("long"));
    session.send({{Control::play}, 1});
    std::uint64_t first_capture = 0;
    {
        const MemoryCap cap(6'000'000);
        session.send({{Control::bank_capture}, 1});
        ASSERT_TRUE(says("not enough memory"));
        first_capture = session.snapshot().banks[0].track_id;
        session.send({{Control::bank_capture}, 0});
        session.send({{Control::projector_delay}, 55});
        EXPECT_TRUE(has_saved(Control::projector_delay, 55));
        const double position_s = session.snapshot().decks[0].position_s;
        EXPECT_TRUE(eventually([&] { return session.snapshot().decks[0].position_s > position_s + 0.1; }));
    }
    EXPECT_TRUE(eventually([&] {
        session.send({{Control::bank_capture}, 1});
        return session.snapshot().banks[0].track_id != first_capture;
    }));
}

#endif

}  // namespace
}  // namespace groovelight::testing
