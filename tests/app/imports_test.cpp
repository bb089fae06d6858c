#include "app/marked_set.hpp"
#include "app/session/session.hpp"
#include "core/base/text.hpp"
#include "support/made_library.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <random>

namespace groovelight::testing {
namespace {

/// "beat.wav" has a hit every half second from 0.1 s on. rekordbox has it at 100 BPM.
class ImportedSet : public MarkedSet {
protected:
    ImportedSet() {
        std::vector<double> beats_s(24);
        for (std::size_t n = 0; n < beats_s.size(); ++n) beats_s[n] = 0.1 + 0.5 * static_cast<double>(n);
        write_wav("beat.wav", hits(beats_s, 12));
    }

    /// Starts again with the library as it is now, and loads its track.
    void import() {
        write_rekordbox_xml("mine.xml", library);
        settings.library_paths = {"mine.xml"};
        restart();
        load("a.load", "beat.wav");
    }
    double bpm() { return std::round(100 * assembly->scene().grid(0).bpm()) / 100; }
    std::string pads() {
        std::string all;
        for (int pad = 1; pad <= 4; ++pad) {
            const double place_s = value(fmt::format("a.cue.{}", pad));
            all += is_off(place_s) ? "- " : fmt::format("{:g} ", place_s);
        }
        return all;
    }

    MadeLibrary library{.paths = {utf8_of(folder() / "beat.wav")}, .bpm = 100};
};

TEST_F(ImportedSet, ComesOntoTheDeckAndFollowsALaterImport) {
    import();
    EXPECT_EQ(pads(), "1 4.25 - - ");
    EXPECT_EQ(value("a.saved_loop.1.end"), 10);
    EXPECT_EQ(bpm(), 100);
    EXPECT_EQ(assembly->scene().grid(0).time_of(0), 0.25);
    EXPECT_EQ(assembly->scene().decks[0].labels[1].name, "Ähh");
    EXPECT_EQ(assembly->scene().decks[0].key, parse_key("Bbm"));
    EXPECT_EQ(assembly->scene().decks[0].track->info().title, "Rôle & 0");
    EXPECT_EQ(stored("beat.wav").layout, nullptr) << "a rendering stores nothing";

    library.cue_s = 5;
    library.bpm = 101;
    import();
    EXPECT_EQ(pads(), "1 5 - - ");
    EXPECT_EQ(bpm(), 101);
}

TEST_F(ImportedSet, NeverUndoesAnEdit) {
    load("a.load", "beat.wav");
    hand("a.cue.2", 7);
    hand("a.grid.halve");
    import();
    EXPECT_EQ(pads(), "1 7 4.25 - ") << "the imported cue takes a free pad";
    EXPECT_EQ(bpm(), 60) << "the correction was made to the analysed grid";
    hand("a.cue.clear", 1);
    hand("a.saved_loop.1.end", 9);
    hand("a.grid.reset");
    EXPECT_EQ(bpm(), 100);
    hand("a.grid.double");

    library.cue_s = 0.5;
    library.bpm = 200;
    import();
    EXPECT_EQ(pads(), "- 7 0.5 - ");
    EXPECT_EQ(value("a.saved_loop.1.end"), 9);
    EXPECT_EQ(bpm(), 200) << "it is doubled once, though in both programs";
    hand("a.grid.switch");
    library.bpm = 90;
    import();
    EXPECT_EQ(bpm(), 120);
}

TEST_F(ImportedSet, IsNudgedTogetherWithoutTheDjsOwnMarks) {
    import();
    hand("a.cue.4", 6);
    assembly->write(parse_control("a.marks.type"), "Mine");
    assembly->update();
    hand("a.import.nudge", -26);
    hand("a.import.nudge", 1);
    EXPECT_EQ(pads(), "0.975 4.225 - 6 ");
    EXPECT_DOUBLE_EQ(value("a.saved_loop.1.end"), 9.975);
    EXPECT_DOUBLE_EQ(assembly->scene().grid(0).time_of(0), 0.225);
    EXPECT_NEAR(assembly->scene().grid(0).beat_at(0.825), 1, 1e-9);
    hand("a.marks.undo");
    EXPECT_EQ(pads(), "1 4.25 - 6 ");
    hand("a.marks.redo");

    library.cue_s = 5;
    import();
    EXPECT_EQ(pads(), "0.975 4.975 - 6 ");
}

TEST_F(ImportedSet, LeavesAnEarlierRecordingItsGrid) {
    settings.controls[{Control::tempo_slowest}] = 130;
    settings.controls[{Control::tempo_fastest}] = 250;
    import();
    replay("0 a.load beat.wav\n0 a.grid.bpm off\n0 a.grid.scale off\n");
    EXPECT_EQ(bpm(), 120);
    replay("0 a.load beat.wav\n0 a.grid.scale off\n0 a.grid.imported 0\n");
    EXPECT_EQ(bpm(), 240);
}

TEST_F(ImportedSet, TheTempoRangeMovesOnlyGridsThatTheDjHasLeftAlone) {
    load("a.load", "beat.wav");
    hand("tempo.slowest", 50);
    hand("tempo.fastest", 100);
    EXPECT_EQ(bpm(), 60);
    hand("a.grid.shift", 2);
    hand("tempo.fastest", 180);
    EXPECT_EQ(bpm(), 60);
    hand("a.grid.double");
    hand("tempo.fastest", 100);
    EXPECT_EQ(bpm(), 120);
    hand("a.grid.reset");
    EXPECT_EQ(bpm(), 60);
    // An earlier release stored a moved grid with no scale.
    hand("a.grid.anchor", 0.1);
    EXPECT_EQ(bpm(), 120);
}

TEST_F(ImportedSet, ReachesALoadedDeckInLivePlayAndOutlastsItsLibrary) {
    write_rekordbox_xml("mine.xml", library);
    Settings live = read_settings({.overrides = {"audio.api=none", "midi.api=none"}});
    live.tracks[0] = "beat.wav";
    const auto play = [&](const std::function<void(Session&)>& act) {
        Session session(live, {});
        session.begin_loading();
        session.start();
        act(session);
        EXPECT_TRUE(eventually([&] { return session.snapshot().controls.get(Control::cue_2, 0) == 4.25; }));
        EXPECT_TRUE(eventually([&] { return std::abs(session.scene(0, View::window).grid(0).bpm() - 100) < 0.001; }));
        EXPECT_TRUE(session.stop(20));
    };
    play([](Session& session) {
        EXPECT_TRUE(eventually([&] { return session.scene(0, View::window).grid(0).exists(); }));
        session.drop(ControlId{Control::crate_add}, "mine.xml");
    });
    const Path file = "data/groovelight/marks/" + hash_of_sound("beat.wav") + ".jsonl";
    const std::string kept = read_text_file(file);
    live.library_paths = {"mine.xml"};
    play([](Session&) {});
    EXPECT_EQ(read_text_file(file), kept) << "an import is stored once";
    std::filesystem::remove("mine.xml");
    play([](Session&) {});
}

TEST_F(ImportedSet, IsPrintedByTheCommands) {
    library.paths.emplace_back("D:/Gone/b.mp3");
    import();
    hand("a.cue.3", 6);
    stored("beat.wav");
    write_file("mine.toml", "[library]\npaths = ['mine.xml']\nkey_notation = 'camelot'\n");
    const auto groovelight = [&](const std::string& arguments) {
        return run(split_words(GROOVELIGHT_PROGRAM " " + arguments));
    };
    const std::string listed = groovelight("library --json mine.xml").out;
    ASSERT_EQ(split_lines(listed).size(), 2);
    const auto gone = nlohmann::json::parse(split_lines(listed)[1]);
    EXPECT_EQ(gone["missing"], true);
    EXPECT_EQ(gone["key"], "Bbm");
    EXPECT_EQ(gone["positions"].dump(), R"([{"playlist":"Sets/Warm up","position":1}])");
    EXPECT_EQ(gone["cues"][1].dump(), R"({"colour":"#00cc00","name":"Ähh","seconds":4.25,"slot":2})");
    EXPECT_EQ(gone["first_beat"], 0.25);
    EXPECT_THAT(groovelight("library mine.xml").out, ::testing::HasSubstr("    Warm up (2)\nMissing: D:/Gone/b.mp3"));
    EXPECT_EQ(groovelight("library beat.wav").status, 1);

    const auto analysed = nlohmann::json::parse(groovelight("analyze --json beat.wav --config mine.toml").out);
    EXPECT_EQ(analysed["key"], "3A");
    EXPECT_EQ(analysed["bpm"], 100);
    EXPECT_EQ(analysed["beats"][1], 0.85);
    EXPECT_EQ(analysed["cues"][2]["seconds"], 6);
}

TEST(ImportedMarks, NeverChangeAPadThatTheDjHasEdited) {
    for (unsigned seed = 0; seed < 100; ++seed) {
        std::mt19937 random(seed);
        TrackMarks marks;
        std::map<Control, double> own;
        for (int step = 0; step < 30; ++step) {
            const Control cue = hot_cues.at(random() % hot_cues.size());
            if (random() % 2 == 0) {
                const bool clears = random() % 3 == 0;
                const bool was_imported =
                    marks.layout && marks.layout->pads.at(static_cast<std::size_t>(
                                        std::find(hot_cues.begin(), hot_cues.end(), cue) - hot_cues.begin()));
                own[cue] = clears ? off : 100.0 + step;
                marks.apply({.places = {{cue, own[cue]}}});
                // Clearing a mark that was never imported only frees its pad.
                if (clears && !was_imported) own.erase(cue);
                continue;
            }
            ImportedMarks imported{.program = static_cast<DjProgram>(random() % 4)};
            for (std::size_t count = random() % 12; count > 0; --count)
                imported.cues.push_back(
                    {.start_s = static_cast<double>(random() % 20), .pad = static_cast<int>(random() % 11)});
            marks.apply({.imported = std::make_shared<const ImportedMarks>(imported)});
            for (const auto& [mark, value] : own) ASSERT_TRUE(marks.places.is(mark, value)) << seed << " " << step;
        }
    }
}

}  // namespace

}  // namespace groovelight::testing
