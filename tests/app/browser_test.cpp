#include <gmock/gmock.h>

#include "app/session/browser.hpp"
#include "app/settings/settings_file.hpp"
#include "support/made_library.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

namespace groovelight::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// A browser on a small library, with this thread as its housekeeping.
class Browsing : public ::testing::Test, protected Sandbox {
protected:
    Browsing() {
        std::filesystem::create_directories("Music/Funk");
        for (const char* name : {"Music/a.wav", "Music/Funk/b.wav", "Music/Funk/c.wav", "outside.wav"})
            write_wav(name, tone(440, 0.1));
    }

    /// Ends the browser that is running, if any, and starts one as the program does.
    void start(const std::vector<Path>& paths = {"Music"}) {
        if (browser) browser->stop();
        EXPECT_TRUE(eventually([&] { return !browser || browser->stopped(); }));
        const auto load = [this](std::size_t deck, const Path& path, const Action&) {
            loaded.push_back(deck_letter(deck) + utf8_of(path.stem()));
        };
        const auto set_in_library = [](const Path& path, bool is_in) {
            SettingChanges changes;
            (is_in ? changes.library_paths : changes.dropped_library_paths) = {path};
            save_settings("settings.toml", changes);
        };
        const auto notify = [this](Severity, const std::string& text) {
            const std::lock_guard lock(mutex);
            notices += text + "\n";
        };
        browser.emplace(
            BrowserSetup{.library_paths = paths, .recordings_folder = "Takes", .find_libraries = find_libraries},
            BrowserLinks{[](const Action&) {}, load, set_in_library, notify});
        EXPECT_TRUE(until([&] { return view.status.empty() && tree().ends_with("Recordings;"); }));
    }
    bool until(const std::function<bool()>& condition) {
        return eventually([&] {
            browser->follow(snapshot, tracks, is_recording);
            browser->update();
            view = browser->view();
            return condition();
        });
    }
    void press(Control control, double value = 1, Change change = Change::set) {
        browser->carry_out({{control}, value, change});
    }
    std::string tree() const {
        std::string all;
        for (const TreeLine& line : *view.tree) all += std::string(line.node->depth, '-') + line.node->name + ";";
        return all;
    }
    std::string rows() const {
        std::string all;
        for (const CrateRow& row : *view.rows) all += row.track->title + (row.track->fault().empty() ? ";" : "!;");
        return all;
    }
    // These wait for what is expected, and say what came in its place.
    void expect_tree(const std::string& expected) {
        EXPECT_TRUE(until([&] { return tree() == expected; })) << tree() << " is not " << expected;
    }
    void expect_rows(const std::string& expected) {
        EXPECT_TRUE(until([&] { return rows() == expected; })) << rows() << " is not " << expected;
    }
    void expect_notice(const std::string& words) {
        EXPECT_TRUE(until([&] {
            const std::lock_guard lock(mutex);
            return notices.find(words) != std::string::npos;
        })) << words;
    }

    CollectionOffers::Search find_libraries;
    std::mutex mutex;
    std::string notices;
    std::vector<std::string> loaded;
    Snapshot snapshot;
    LoadedTracks tracks{[](Severity, const std::string&) {}};
    bool is_recording = false;
    CrateView view;
    std::optional<Browser> browser;
};

TEST_F(Browsing, ALoadTakesTheRowThatTheControlsBeforeItChose) {
    start();
    for (const auto& [change, value] : {std::pair{Change::fader, 0.5}, {Change::add, 1}, {Change::cycle, 0}}) {
        press(Control::crate_select, value, change);
        press(Control::crate_load);
    }
    browser->write(Control::crate_type, "funk c.");
    press(Control::crate_erase);
    browser->carry_out({{Control::crate_load_free}, 1}, 1);
    ASSERT_TRUE(until([&] { return loaded.size() == 4; }));
    EXPECT_THAT(loaded, ElementsAre("Ab", "Ac", "Aa", "Bc"));
}

TEST_F(Browsing, TheSearchIsEditedByItsOwnControlsOrByTheCharactersThatStandForThem) {
    start();
    const auto gives = [&](Control control, double value, const std::string& search) {
        for (const char32_t letter : {U'a', U'ж'}) press(Control::crate_type, letter);
        press(control, value);
        press(Control::crate_type, '.');
        return until([&] { return view.search == search; });
    };
    EXPECT_TRUE(gives(Control::crate_erase, 1, "a."));
    EXPECT_TRUE(gives(Control::crate_clear, 1, "."));
    EXPECT_TRUE(gives(Control::crate_type, 8, ".a."));
    EXPECT_TRUE(gives(Control::crate_type, 0, "."));
}

TEST_F(Browsing, TheTreeHasFoldersAndTheirPlaylistsWithRepeatsAndGaps) {
    write_file("Music/Friday.m3u", "Funk/c.wav\ngone.mp3\n../outside.wav\nFunk/c.wav\n");
    write_file("Music/torn.mp3", "x");
    start();
    expect_rows("a;b;c;torn!;");
    EXPECT_THAT(view.rows->back().track->fault(), ::testing::StartsWith("is not audio"));
    press(Control::crate_node_move);
    press(Control::crate_fold);
    expect_tree("All tracks;Music;-Friday;-Funk;History;Recordings;");
    press(Control::crate_node_move);
    expect_rows("c;gone!;outside;c;");
    press(Control::crate_node_move);
    expect_rows("b;c;");
}

TEST_F(Browsing, AFolderIsChosenAndRemovedAndTheSettingsFollow) {
    write_file("settings.toml", "[library]\npaths = ['~/Elsewhere']  # mine\n");
    start({});
    press(Control::crate_add_folder);
    browser->write(Control::crate_folder_add, utf8_of(folder() / "mu"));
    ASSERT_TRUE(until([&] {
        const auto& choice = view.folder_choice;
        return choice && !choice->places.empty() && choice->folders.size() == 2 && choice->folders[1].name == "Music";
    }));
    press(Control::crate_folder_pick, static_cast<double>(view.folder_choice->places.size() + 2));
    press(Control::crate_folder_add);
    expect_rows("a;b;c;");
    EXPECT_EQ(view.node.name, "Music");
    EXPECT_THAT(read_text_file("settings.toml"), HasSubstr("Music"));

    press(Control::crate_delete);
    expect_notice("Press again");
    EXPECT_THAT(tree(), HasSubstr("Music"));
    press(Control::crate_delete);
    expect_tree("All tracks;History;Recordings;");
    EXPECT_THAT(read_text_file("settings.toml"),
                ::testing::AllOf(HasSubstr("[\"~/Elsewhere\"]  # mine"), ::testing::Not(HasSubstr("Music"))));
    EXPECT_TRUE(std::filesystem::exists("Music/a.wav"));
}

TEST_F(Browsing, ACrateIsFilledOrderedKeptAndDeleted) {
    start();
    press(Control::crate_new);
    browser->write(Control::crate_name, "Funk/Soul");
    press(Control::crate_name);
    for (const char* path : {"outside.wav", "Music/Funk"}) browser->drop(path);
    expect_rows("outside;b;c;");
    press(Control::crate_node, 1);
    press(Control::crate_collect);
    press(Control::crate_put, 2);
    press(Control::crate_node, 2);
    press(Control::crate_shift, 2);
    expect_rows("b;c;outside;a;");
    press(Control::crate_move, -1);
    press(Control::crate_remove);
    expect_rows("b;outside;a;");

    start();
    expect_tree("All tracks;Funk/Soul;Music;History;Recordings;");
    press(Control::crate_node, 2);
    expect_rows("b;outside;a;");
    press(Control::crate_delete);
    press(Control::crate_delete);
    expect_tree("All tracks;Music;History;Recordings;");
}

TEST_F(Browsing, ADroppedFileJoinsTheLibraryAndAFinishedRecordingAppears) {
    start();
    write_file("notes.txt", "x");
    for (const char* path : {"notes.txt", "outside.wav"}) browser->drop(path);
    expect_notice("notes.txt: is not named as a track");
    expect_rows("outside;");
    press(Control::crate_remove);
    expect_rows("a;b;c;");

    is_recording = true;
    press(Control::crate_node_move, 99);
    expect_rows("");
    std::filesystem::create_directory("Takes");
    for (const char* name : {"Takes/1 sound check.wav", "Takes/2.wav", "Takes/2 sound 1.wav"})
        write_wav(name, tone(440, 0.1));
    is_recording = false;
    expect_rows("2;1 sound check;");
}

TEST_F(Browsing, ACorrectedTempoShowsAtOnceAfterARescanAndAfterARestart) {
    std::filesystem::create_directory("Set");
    write_wav("Set/beat.wav", hits({0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5}, 6));
    const auto shows = [&](double bpm, TempoSource source) {
        return until([&] {
            const CrateTrack& track = *view.rows->at(0).track;
            return view.status.empty() && std::abs(track.bpm() - bpm) < 0.1 && track.tempo_source() == source;
        });
    };
    start({"Set"});
    const auto job = tracks.fetch("Set/beat.wav");
    job->wait();
    snapshot.decks[0].track_id = job->state().track->id();
    EXPECT_TRUE(shows(120, TempoSource::analysis));
    job->state().marks->edit({.places = {{Control::grid_scale, 0.5}}}, 1);
    tracks.marks().store(job->state().marks);
    EXPECT_TRUE(shows(60, TempoSource::correction));
    snapshot.decks[0].track_id = 0;
    ASSERT_TRUE(tracks.marks().finish(20));
    press(Control::crate_rescan);
    press(Control::crate_type, 'b');
    ASSERT_TRUE(until([&] { return view.search == "b"; }));
    EXPECT_TRUE(shows(60, TempoSource::correction));
    start({"Set"});
    EXPECT_TRUE(shows(60, TempoSource::correction));

    // With no index, the analysis finds the correction among the track's marks.
    browser.reset();
    std::filesystem::remove("cache/groovelight/crate.jsonl");
    start({"Set"});
    press(Control::library_analyse);
    EXPECT_TRUE(shows(60, TempoSource::correction));
}

TEST_F(Browsing, OffersAStickAndListsItWithWhatIsMissing) {
    const Variable home("HOME", utf8_of(folder() / "Home"));
    write_rekordbox_stick("Stick", {{"Contents/here.wav", "Contents/Funk/c.wav", "Contents/gone.wav"}, 1, 93.5});
    std::filesystem::create_directory("Stick/Contents");
    write_wav("Stick/Contents/here.wav", tone(440, 0.1));
    find_libraries = [stick = folder() / "Stick"] { return find_collections({stick}); };
    snapshot.controls[{Control::panel}] = static_cast<double>(Panel::crate);
    start({});
    expect_tree("All tracks;rekordbox in Stick;History;Recordings;");
    press(Control::crate_node, 2);
    press(Control::crate_load_free);
    expect_notice("Imported: 3 tracks and 1 list from rekordbox; 2 tracks are missing.");
    expect_rows("Rôle & 0;Rôle & 1!;Rôle & 2!;");
    EXPECT_EQ(view.rows->front().track->bpm(), 93.5);
    EXPECT_EQ(view.rows->front().track->key(), parse_key("3A"));
    EXPECT_THAT(read_text_file("settings.toml"), HasSubstr("Stick/PIONEER"));
    for (const double line : {2, 3}) {
        press(Control::crate_node, line);
        press(Control::crate_fold);
    }
    press(Control::crate_node, 4);
    expect_tree("All tracks;rekordbox in Stick;-Sets;--Warm up;History;Recordings;");
    expect_rows("Rôle & 2!;Rôle & 1!;Rôle & 0;");

    // A missing track is found in a folder that is added later.
    browser->drop("Music");
    expect_rows("Rôle & 1;a;b;");
    press(Control::crate_node, 4);
    expect_rows("Rôle & 2!;Rôle & 1;Rôle & 0;");
    std::filesystem::rename("Stick", "Unplugged");
    expect_tree("All tracks;Stick;Music;History;Recordings;");
    expect_rows("a;b;c;");
}

TEST_F(Browsing, AFolderBringsTheLibraryInItAndADamagedOneSaysWhy) {
    write_serato_folder("Music", {{"a.wav"}});
    write_file("cut.nml", "<NML><COLLECTION><ENTRY TITLE=");
    start({"Music", "cut.nml"});
    expect_notice("cut.nml: is cut short");
    press(Control::crate_node, 2);
    press(Control::crate_fold);
    expect_tree("All tracks;Music;-Serato in Music;-Funk;cut.nml;History;Recordings;");
    expect_rows("Rôle & 0;b;c;");
}

TEST_F(Browsing, ATrackIsPlayedOnlyOnceTheRoomHasHeardIt) {
    write_wav("long.wav", tone(440, 6));
    const auto job = tracks.fetch("long.wav");
    job->wait();
    DeckSnapshot& deck = snapshot.decks[1];
    deck.track_id = job->state().track->id();
    deck.level = 0.5;
    DeckWatch watch;
    const auto plays_in = [&](int seconds, double speed, double gain) {
        deck.speed = speed;
        deck.gain = gain;
        int plays = 0;
        for (int n = 0; n < seconds; ++n)
            plays += watch.look(deck, ++snapshot.time_s, tracks).value_or(DeckNews{}).is_played ? 1 : 0;
        return plays;
    };
    EXPECT_EQ(plays_in(60, 1, 0) + plays_in(60, 0, 1) + plays_in(2, 1, 1), 0);
    EXPECT_EQ(plays_in(60, 1, 1), 1);

    start();
    press(Control::crate_node, 3);
    EXPECT_TRUE(until([&] {
        ++snapshot.time_s;
        return rows() == "long;";
    }));
    EXPECT_THAT(*view.played, Contains(crate_path("long.wav")));
}

}  // namespace
}  // namespace groovelight::testing
