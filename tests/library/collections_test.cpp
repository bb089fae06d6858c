#include "core/base/text.hpp"
#include "library/import/collection_reading.hpp"
#include "library/import/collection_sources.hpp"
#include "library/import/mixxx.hpp"
#include "library/marks/import_layout.hpp"
#include "support/made_library.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <sys/stat.h>
#include <map>
#include <random>

namespace groovelight::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

/// The same library in every format. Its first track is on the stick, and the others are nowhere.
class OtherLibraries : public ::testing::Test, protected Sandbox {
protected:
    OtherLibraries() {
        std::filesystem::create_directories("Stick/Música");
        write_wav("Stick/Música/a+b 100%.wav", tone(440, 0.1));
        for (int n = 1; n < 60; ++n) relative.paths.push_back(fmt::format("Gone/{}.mp3", n));
        for (const std::string& path : relative.paths) absolute.paths.push_back(utf8_of(folder() / "Stick" / path));
        write_rekordbox_xml("rekordbox.xml", absolute);
        write_traktor_nml("collection.nml", absolute);
        write_mixxx_database("mixxxdb.sqlite", absolute);
        write_serato_folder("Stick", relative);
        write_rekordbox_stick("Stick", relative);
    }

    static Collection read(const Path& path, const std::vector<Path>& music = {}) {
        TrackLocator locator(music);
        return read_collection(collections_at(plain_path(path)).at(0), locator);
    }
    static std::string bytes_in(const Path& path) { return read_bytes(path, 100); }
    static void replace_in(const Path& path, const std::string& from, const std::string& to) {
        std::string bytes = bytes_in(path);
        write_file(path, bytes.replace(bytes.find(from), from.size(), to));
    }
    /// Returns where each of these paths of another machine's is found, below the working folder.
    std::vector<std::string> found(const MadeLibrary& library) const {
        write_rekordbox_xml("Far/Away/Export/moved.xml", library);
        std::vector<std::string> paths;
        for (const CollectionTrack& track : read("Far/Away/Export/moved.xml", {"Here"}).tracks)
            paths.push_back(track.missing ? "missing"
                                          : utf8_of(path_from_utf8(track.path).lexically_relative(folder())));
        return paths;
    }

    MadeLibrary relative{{"Música/a+b 100%.wav"}};
    MadeLibrary absolute;
    /// Each library's path, and the file in it that has the tracks.
    const std::map<std::string, std::string> libraries{{"rekordbox.xml", "rekordbox.xml"},
                                                       {"collection.nml", "collection.nml"},
                                                       {"mixxxdb.sqlite", "mixxxdb.sqlite"},
                                                       {"Stick/_Serato_", "Stick/_Serato_/database V2"},
                                                       {"Stick/PIONEER", "Stick/PIONEER/rekordbox/export.pdb"}};
};

TEST_F(OtherLibraries, GiveTheirTracksListsAndMarks) {
    for (const auto& [path, file] : libraries) {
        SCOPED_TRACE(path);
        const Collection collection = read(path);
        EXPECT_THAT(collection.troubles, IsEmpty());
        ASSERT_EQ(collection.tracks.size(), 60);
        EXPECT_EQ(collection.missing_count(), 59);
        EXPECT_EQ(collection.tracks[0].path, absolute.paths[0]);
        const Description& last = collection.tracks[59].description;
        EXPECT_EQ(
            fmt::format("{}, {}, {}, {}", last.title, last.artist, last.bpm, last.key.value_or(MusicalKey()).text()),
            "Rôle & 59, Artist 59, 120, Bbm");
        EXPECT_EQ(collection.full_names().back(), path == "mixxxdb.sqlite" ? "Warm up" : "Sets/Warm up");
        EXPECT_EQ(collection.lists.size(), path == "mixxxdb.sqlite" ? 1 : 2);
        const std::vector<std::size_t>& order = collection.lists.back().tracks;
        EXPECT_TRUE(order.size() == 60 && std::is_sorted(order.rbegin(), order.rend()));
        if (collection.program == DjProgram::serato) continue;

        const auto marks = std::make_shared<const ImportedMarks>(
            marks_of(collection, collection.tracks[0], [](const std::string& words) { ADD_FAILURE() << words; }));
        const ImportLayout layout = lay_out({marks});
        std::string pads;
        for (const auto& mark : layout.pads)
            pads += mark ? fmt::format("{}-{} {};", mark->start_s, mark->end_s, mark->name) : ";";
        EXPECT_EQ(pads, "1-0 ;4.25-0 Ähh;;;;;;;8-10 Break;;;;;;;;");
        EXPECT_EQ(marks->cues.at(0).colour, path == "collection.nml" ? MarkColour() : 0x00CC00U);
        ASSERT_EQ(layout.grid.runs.size(), 1);
        EXPECT_NEAR(layout.grid.beats(200).bpm, 120, 0.001);
        EXPECT_EQ(layout.grid.first_beat_s(), 0.25);
    }
}

TEST_F(OtherLibraries, AreNeverWrittenToOrBeside) {
    run_sql("mixxxdb.sqlite", "PRAGMA journal_mode = WAL");
    const auto all_files = [&] {
        std::map<Path, std::string> files;
        for (const auto& entry : std::filesystem::recursive_directory_iterator("."))
            if (entry.is_regular_file()) files[entry.path()] = bytes_in(entry.path());
        return files;
    };
    const auto before = all_files();
    for (const auto& [path, file] : libraries) EXPECT_EQ(read(path).tracks.size(), 60) << path;
    EXPECT_TRUE(all_files() == before);
}

TEST_F(OtherLibraries, CutShortAreReadInPartOrRefusedByName) {
    std::mt19937 random(1);
    for (const auto& [path, file] : libraries) {
        const std::string whole = bytes_in(file);
        std::size_t partly_read = 0;
        for (int trial = 0; trial < 20; ++trial) {
            write_file(file, whole.substr(0, random() % whole.size()));
            const std::string error = error_of([&, &path = path] {
                const Collection collection = read(path);
                // Serato's database has no end mark, so a cut between two tracks cannot be told.
                EXPECT_TRUE(!collection.troubles.empty() || collection.program == DjProgram::serato) << path;
                // A track that is cut would take cues from an earlier import.
                for (const CollectionTrack& track : collection.tracks)
                    EXPECT_TRUE(collection.source.format != CollectionFormat::xml || track.marks.loops.size() == 1);
                ++partly_read;
            });
            EXPECT_TRUE(error == "no error" || error.find(path) != std::string::npos) << error;
        }
        EXPECT_TRUE(partly_read >= 10 || path == "mixxxdb.sqlite") << path;
    }
}

TEST_F(OtherLibraries, EndAtPagesAndFoldersThatLeadBack) {
    const Path file = "Stick/PIONEER/rekordbox/export.pdb";
    std::string bytes = bytes_in(file);
    // The second page of tracks leads back to the first, and the folder lies in its own playlist.
    bytes.replace(2 * 4096 + 12, 4, little_endian(1, 4));
    bytes.replace(bytes.find("Sets") - 21, 4, little_endian(8, 4));
    write_file(file, bytes);
    const Collection collection = read("Stick");
    EXPECT_THAT(collection.tracks.size(), ::testing::AllOf(::testing::Gt(10), ::testing::Lt(60)));
    EXPECT_THAT(collection.troubles, ElementsAre(HasSubstr("damaged"), HasSubstr("lie in no folder")));
}

TEST_F(OtherLibraries, KeepToTheirLimits) {
    std::string deep;
    for (int n = 0; n < 100'000; ++n) deep += R"(<NODE Type="0" Name="Deep">)";
    replace_in("rekordbox.xml", R"(<NODE Type="0" Name="Sets">)", deep);
    const Collection collection = read("rekordbox.xml");
    EXPECT_EQ(collection.lists.size(), Collection::most_depth);
    EXPECT_THAT(collection.troubles, ::testing::Contains(HasSubstr("more than 16 deep")));

    std::filesystem::resize_file("collection.nml", 600'000'000);
    EXPECT_THAT(error_of([] { read("collection.nml"); }), HasSubstr("collection.nml: is over 512 MB"));
    ASSERT_EQ(mkfifo("pipe.xml", 0600), 0);
    EXPECT_THAT(error_of([] { read("pipe.xml"); }), HasSubstr("pipe.xml: is not a file"));
    write_file("other.xml", "<html/>");
    EXPECT_THAT(error_of([] { read("other.xml"); }), HasSubstr("other.xml: is neither"));

    run_sql("mixxxdb.sqlite",
            "DROP TABLE cues; CREATE VIEW cues AS WITH RECURSIVE n(x) AS (SELECT 1 UNION ALL SELECT x FROM n) SELECT * "
            "FROM n WHERE x = 2");
    EXPECT_TRUE(read("mixxxdb.sqlite").tracks.at(0).marks.is_partial);
}

TEST_F(OtherLibraries, NeitherFetchNorExpandEntities) {
    write_file("secret.txt", "Secret");
    replace_in(
        "rekordbox.xml", "<DJ_PLAYLISTS",
        R"(<!DOCTYPE x [<!ENTITY far SYSTEM "secret.txt"><!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><DJ_PLAYLISTS)");
    replace_in("rekordbox.xml", "Rôle &amp; 0", "&far; &b; &#233;");
    EXPECT_EQ(read("rekordbox.xml").tracks.at(0).description.title, "&far; &b; é");
}

TEST_F(OtherLibraries, AreMatchedToTheMusicThatIsHere) {
    for (const char* path :
         {"Here/Funk/JB/01 Intro.mp3", "Here/Funk/Meters/01 Intro.mp3", "Here/Old/x/Artist 3 - Cissy.mp3",
          "Here/Soul/CAFE\xCC\x81/a.mp3", "Here/Soul/Album/02 Track.mp3", "Far/Users/dj/Music/b.mp3", "Here/c.mp3"})
        replace_file(path, "sound");
    EXPECT_THAT(found({{"D:/Music/Meters/01 Intro.mp3", "D:/Music/JB/01 Intro.mp3", "D:/Music/Sly/01 Intro.mp3",
                        "/Users/dj/Downloads/Artist 3 - Cissy.mp3", "/Volumes/USB/café/A.MP3",
                        "D:/Other album/02 Track.mp3", "C:/Users/dj/Music/b.mp3", "D:/One/c.mp3", "D:/Two/c.mp3"}}),
                ElementsAre("Here/Funk/Meters/01 Intro.mp3", "Here/Funk/JB/01 Intro.mp3", "missing",
                            "Here/Old/x/Artist 3 - Cissy.mp3", "Here/Soul/CAFE\xCC\x81/a.mp3", "missing",
                            "Far/Users/dj/Music/b.mp3", "missing", "missing"));
    // A name alone is enough if the size is right too.
    EXPECT_THAT(found({.paths = {"D:/Other album/02 Track.mp3"}, .size_bytes = 5}),
                ElementsAre("Here/Soul/Album/02 Track.mp3"));
    EXPECT_THAT(found({.paths = {"D:/Other album/02 Track.mp3"}, .size_bytes = 5'000'000}), ElementsAre("missing"));
}

TEST_F(OtherLibraries, AreFoundOnDrivesAndAtHome) {
    const Variable home("HOME", utf8_of(folder() / "Home"));
    write_traktor_nml("Home/Documents/Native Instruments/Traktor 3.11.1/collection.nml", absolute);
    write_rekordbox_xml("Home/Desktop/Export.xml", absolute);
    write_file("Home/Desktop/Taxes.xml", "<taxes/>");
    write_mixxx_database("Windows/Users/dj/AppData/Local/Mixxx/mixxxdb.sqlite", absolute);
    std::filesystem::rename("Stick/PIONEER", "Stick/.PIONEER");
    std::vector<std::string> names;
    for (const FoundCollection& each : find_collections({folder() / "Stick", folder() / "Windows"})) {
        names.push_back(each.name);
        EXPECT_EQ(read(each.path).tracks.size(), 60) << each.path;
    }
    EXPECT_THAT(names,
                ElementsAre("Traktor 3.11.1", "rekordbox: Export", "rekordbox in Stick", "Serato in Stick", "Mixxx"));
}

TEST_F(OtherLibraries, HaveSeratosCratesInTheDjsOrder) {
    for (const char* name : {"Ambient", "Zouk", "Zouk%%Old", "._Zouk"})
        std::filesystem::copy_file("Stick/_Serato_/Subcrates/Sets%%Warm up.crate",
                                   fmt::format("Stick/_Serato_/Subcrates/{}.crate", name));
    EXPECT_THAT(read("Stick/_Serato_").full_names(),
                ElementsAre("Ambient", "Sets", "Sets/Warm up", "Zouk", "Zouk/Old"));
    std::string order;
    for (const char letter : std::string("[begin record]\n[crate]Zouk\n[crate]Sets\n[end record]\n"))
        order += {'\0', letter};
    write_file("Stick/_Serato_/neworder.pref", order);
    EXPECT_THAT(read("Stick/_Serato_").full_names(),
                ElementsAre("Zouk", "Zouk/Old", "Sets", "Sets/Warm up", "Ambient"));
}

TEST(ImportedGrid, FollowsChangesOfTempoAndKeepsItsPhaseBeforeTheStart) {
    std::vector<double> beats_s{-0.02};
    for (int n = 0; n < 600; ++n) beats_s.push_back(beats_s.back() + 60 / (n < 300 ? 93.37 : 101.0));
    std::vector<double> rounded_s = beats_s;
    for (double& time_s : rounded_s) time_s = std::round(1000 * time_s) / 1000;
    const ImportedGrid grid = ImportedGrid::through(rounded_s, 3);
    ASSERT_EQ(grid.runs.size(), 2);
    EXPECT_NEAR(60 / grid.runs[0].beat_s, 93.37, 0.001);
    const ImportedBeats found = grid.beats(beats_s.back() + 0.1);
    EXPECT_THAT(found.beats_s,
                ::testing::Pointwise(::testing::DoubleNear(0.0011), std::vector(beats_s.begin() + 1, beats_s.end())));
    EXPECT_EQ(found.first_downbeat, 0);

    // A marker that is off the beat takes the place of the nearest beat before it.
    const ImportedGrid jumping{.runs = {{1.25, 0.5}, {2.3, 1}}};
    EXPECT_THAT(jumping.beats(4).beats_s, ElementsAre(0.25, 0.75, 1.25, 1.75, 2.3, 3.3));
    EXPECT_EQ(jumping.beats(4).first_downbeat, 2);
}

TEST(ImportedGrid, IsReadFromMixxxsMapOfBeats) {
    // The beats are at frames -100, 400 and 900. One at 500 is switched off.
    const std::vector<std::uint8_t> map =
        parse_hex_bytes("0A 0B 08 9C FF FF FF FF FF FF FF FF 01 0A 03 08 90 03 0A 05 08 F4 03 10 00 0A 03 08 84 07");
    const ImportedGrid grid = parse_mixxx_beats(ByteView(std::string(map.begin(), map.end())), "BeatMap-1.0", 1000);
    ASSERT_EQ(grid.runs.size(), 1);
    EXPECT_EQ(grid.runs[0].first_s, -0.1);
    EXPECT_NEAR(grid.runs[0].beat_s, 0.5, 1e-9);
}

}  // namespace

}  // namespace groovelight::testing
