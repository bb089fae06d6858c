#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/base/text.hpp"
#include "library/crate/crate.hpp"
#include "library/crate/playlist.hpp"
#include "library/crate/scanner.hpp"
#include "library/marks/mark_store.hpp"
#include "media/content_hash.hpp"
#include "media/decoder.hpp"
#include "support/catalogue.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

namespace groovelight::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// Keeps what a scanner has published last.
class Published {
public:
    std::function<void(Catalogue)> sink() {
        return [this](Catalogue catalogue) {
            const std::lock_guard lock(mutex_);
            items_ = std::move(catalogue.items);
        };
    }
    std::vector<CrateItem> items() {
        const std::lock_guard lock(mutex_);
        return items_;
    }

private:
    std::mutex mutex_;
    std::vector<CrateItem> items_;
};

class Library : public ::testing::Test, protected Sandbox {
protected:
    Library() {
        for (const char* name : {"Music/Björk/One 100%.wav", "Music/two.WAV", "Music/._two.wav", "Music/cover.jpg"})
            replace_file(name, "x");
    }
    std::vector<std::string> names_in(const Path& path) {
        std::vector<std::string> names;
        for (const Path& track : tracks_of(path, [&](const std::string& words) { warnings += words; }))
            names.push_back(utf8_of(track.filename()));
        return names;
    }
    std::string warnings;
};

TEST_F(Library, AFolderIsItsAudioFilesOnceEachThoughALinkLeadsBack) {
    std::filesystem::create_directory_symlink("..", "Music/Björk/up");
    EXPECT_THAT(names_in("Music"), ElementsAre("One 100%.wav", "two.WAV"));
}

TEST_F(Library, PlaylistsAreReadAsOtherSystemsWriteThem) {
    const std::string here = utf8_of(folder());
    const std::vector<std::string> playlists{
        "\xEF\xBB\xBF#EXTM3U\r\n#EXTINF:1,x\r\nMusic/two.WAV \r\n\r\nMusic/Björk/One 100%.wav\r\n",
        ".\\music\\TWO.wav\nMusic\\Bj\xF6rk\\One 100%.wav",
        "file://" + here + "/Music/two.WAV\rfile://localhost" + here + "/Music/Bjo%CC%88rk/One%20100%25.wav",
        "D:\\DJ\\Music\\two.wav\n/Users/dj/Music/Björk/One 100%.wav",
        "\"Music/two.WAV\"\nMusic/Bj%C3%B6rk/One%20100%25.wav",
        "[Playlist]\nfile10=Music/Björk/One 100%.wav\nTitle10=x\nFile2 = file:///C:/Music/two.WAV\nNumberOfEntries=2"};
    for (const std::string& text : playlists) {
        write_file("set.M3U", text);
        EXPECT_THAT(names_in("set.M3U"), ElementsAre("two.WAV", "One 100%.wav")) << text;
    }
    EXPECT_EQ(warnings, "");
}

TEST_F(Library, WhatIsMissingOrOnTheNetworkIsNamedAndLeftOut) {
    write_file("set.m3u8", "gone.mp3\nhttp://127.0.0.1/stream\nMusic/two.WAV");
    EXPECT_THAT(names_in("set.m3u8"), ElementsAre("two.WAV"));
    EXPECT_THAT(warnings, HasSubstr("set.m3u8:1: gone.mp3 was not found"));
    EXPECT_THAT(warnings, HasSubstr("set.m3u8:2: http://127.0.0.1/stream is on the network"));
}

TEST_F(Library, TheScannerFindsTemposAndReadsAgainOnlyWhatHasChanged) {
    const auto scan = [&](bool analysing, double bpm) {
        Published published;
        Scanner scanner({.paths = {"Set"}}, OnsetMethod::logflux, published.sink(),
                        [](Severity, const std::string&) {});
        scanner.set_analysing(analysing);
        return eventually([&] {
            if (!scanner.status().empty() || published.items().empty()) return false;
            const double found_bpm = published.items()[0]->bpm();
            return is_off(bpm) ? is_off(found_bpm) : std::abs(found_bpm - bpm) < 0.1;
        });
    };
    std::filesystem::create_directory("Set");
    write_wav("Set/caf\xE9.wav", hits({0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5}, 6));
    EXPECT_TRUE(scan(true, 120));
    const auto time = std::filesystem::last_write_time("Set/caf\xE9.wav");
    write_wav("Set/caf\xE9.wav", hits({}, 6));
    std::filesystem::last_write_time("Set/caf\xE9.wav", time);
    EXPECT_TRUE(scan(false, 120));
    std::filesystem::last_write_time("Set/caf\xE9.wav", time + std::chrono::seconds(5));
    EXPECT_TRUE(scan(false, off));
}

TEST_F(Library, AFolderHasEveryFormatThatPlays) {
    std::filesystem::create_directory("All");
    write_wav("tone.wav", tone(440, 0.5));
    const std::vector<std::string> names{"a.ac3", "a.au", "a.mka", "a.tta", "a.wma", "a.wv"};
    for (const std::string& name : names) {
        ASSERT_EQ(run({"ffmpeg", "-v", "error", "-i", "tone.wav", "All/" + name}).status, 0);
        EXPECT_FALSE(Decoder("All/" + name).next().empty()) << name;
    }
    EXPECT_EQ(names_in("All"), names);
}

/// Scans the folder Set in another process. One of its two tracks kills that process whenever it is analysed.
class CrashingScan : public Library {
protected:
    CrashingScan() {
        std::filesystem::create_directory("Set");
        write_wav("Set/bad.wav", tone(440, 1));
        write_wav("Set/good.wav", hits({0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5}, 6));
        write_file("decoder", fmt::format(R"(#!/bin/sh
echo ready
while read -r request; do
    case "$request" in 1*bad.wav*) echo crashed >> crashes; kill -KILL $$;; esac
    printf '%s\n' "$request" | '{}' {} | tail -n 1
done
)",
                                          GROOVELIGHT_PROGRAM, scan_process_flag));
        std::filesystem::permissions("decoder", std::filesystem::perms::owner_all);
    }

    void start(const Path& program) {
        scanner.emplace(
            ScanRequest{.paths = {"Set"}}, OnsetMethod::logflux, published.sink(),
            [](Severity, const std::string& text) { write_file("notice", text); }, program);
        scanner->set_analysing(true);
    }
    bool finishes() {
        return eventually([&] {
            const std::vector<CrateItem> rows = published.items();
            return rows.size() == 2 && rows[0]->crashes && std::abs(rows[1]->bpm() - 120) < 0.1 &&
                   scanner->status().empty();
        });
    }
    static std::size_t crashes() { return split_words(read_text_file("crashes")).size(); }

    Published published;
    std::optional<Scanner> scanner;
};

TEST_F(CrashingScan, NamesTheFileGoesOnAndTriesItAgainOnlyWhenAsked) {
    start(folder() / "decoder");
    ASSERT_TRUE(finishes());
    EXPECT_THAT(read_text_file("notice"), HasSubstr("bad.wav: crashes the decoder"));
    EXPECT_EQ(crashes(), 2);

    scanner.reset();
    published.sink()({});
    start(folder() / "decoder");
    ASSERT_TRUE(finishes());
    EXPECT_EQ(crashes(), 2);
    scanner->rescan();
    EXPECT_TRUE(eventually([] { return crashes() == 4; }));
}

TEST_F(CrashingScan, BlamesNoFileIfTheProcessCannotRun) {
    for (const char* program : {"/bin/false", "missing"}) {
        write_file("notice", "");
        start(program);
        ASSERT_TRUE(eventually([&] { return scanner->stopped(); }));
        EXPECT_THAT(read_text_file("notice"), HasSubstr("the process that reads the files"));
        for (const CrateItem& row : published.items()) EXPECT_FALSE(row->crashes);
    }
}

TEST_F(CrashingScan, BringsOverVersionOneCuesBeforeATagEditCanOrphanThem) {
    replace_file("data/groovelight/cues/" + hash_of_file("Set/good.wav") + ".json",
                 R"({"version": 1, "cues": {"3": 2.5}})");
    start(folder() / "decoder");
    ASSERT_TRUE(finishes());
    EXPECT_EQ(MarkStore().find({hash_of_sound("Set/good.wav")}).marks.places.get(Control::cue_3), 2.5);
}

TEST_F(Library, AnIndexOfVersionTwoIsShownUntilItsFilesAreReadAgain) {
    replace_file("cache/groovelight/crate.jsonl",
                 "{\"version\":2}\n[\"/a.mp3\",\"1 2\",\"Apache\",\"\",3,118,true,false]\n");
    const CrateItem track = read_crate_index().at("/a.mp3");
    EXPECT_EQ(track->title, "Apache");
    EXPECT_EQ(track->bpm(), 118);
    EXPECT_EQ(track->stamp, "");
}

TEST_F(Library, AnIndexOfVersionThreeKeepsItsTemposUntilTheyAreAnalysedAgain) {
    replace_file("cache/groovelight/crate.jsonl", R"({"version":3}
["/a.mp3","1 2","Apache","",3,null,true,false,"","","8A",59,null,null,"",""]
)");
    const CrateItem track = read_crate_index().at("/a.mp3");
    EXPECT_EQ(track->bpm({.slowest_bpm = 100, .fastest_bpm = 200}), 118);
    EXPECT_EQ(track->key(), parse_key("Am"));
    EXPECT_EQ(track->stamp, "");
}

class ThreeTracks : public ::testing::Test {
protected:
    ThreeTracks() { crate.set_catalogue(catalogue_of(tracks)); }
    std::string titles() const {
        std::string all;
        for (const CrateRow& row : crate.rows()) all += row.track->title + ";";
        return all;
    }

    std::vector<CrateTrack> tracks{{.path = "/x/1.mp3",
                                    .title = "Jóga",
                                    .artist = "Björk",
                                    .album = "Homogenic",
                                    .tagged_key = parse_key("10A"),
                                    .duration_s = 305,
                                    .tagged_bpm = 80},
                                   {.path = "/x/2.mp3",
                                    .title = "Apache",
                                    .artist = "Incredible Bongo Band",
                                    .genre = "Funk",
                                    .tagged_key = parse_key("9B"),
                                    .duration_s = 294,
                                    .analysis = {.bpm = 118.2}},
                                   {.path = "/Breaks/Группа.mp3"}};
    Crate crate;
};

TEST_F(ThreeTracks, AreFoundByEveryTagAndByTheirPlaylistsName) {
    crate.set_branch(TreeSource::library, {list_node(NodeKind::playlist, "Friday", {"/x/2.mp3", "/x/1.mp3"})});
    const std::map<std::string, std::string> found{{"", "Jóga;Apache;Группа;"},
                                                   {"JOG bjork", "Jóga;"},
                                                   {"гРУ breaks", "Группа;"},
                                                   {"118", "Apache;"},
                                                   {"zzz", ""},
                                                   {"homog", "Jóga;"},
                                                   {"funk", "Apache;"},
                                                   {"9b", "Apache;"},
                                                   {"Bm", "Jóga;"},
                                                   {"3m", "Jóga;"},
                                                   {"frid", "Jóga;Apache;"},
                                                   {"friday bongo", "Apache;"}};
    for (const auto& [search, expected] : found) {
        crate.set_search(search);
        EXPECT_EQ(titles(), expected) << search;
    }
}

TEST_F(ThreeTracks, SortByEachColumnWithTheBlanksLast) {
    using enum CrateOrder;
    for (const auto& [order, is_joga_first] :
         std::map<CrateOrder, bool>{{artist, true}, {bpm, true}, {key, false}, {length, false}})
        for (const bool reversed : {false, true}) {
            crate.set_sort({order, reversed});
            EXPECT_EQ(titles(), is_joga_first != reversed ? "Jóga;Apache;Группа;" : "Apache;Jóga;Группа;")
                << static_cast<int>(order);
        }
    crate.set_sort({title, true});
    EXPECT_EQ(titles(), "Группа;Jóga;Apache;");
    crate.set_sort({genre});
    EXPECT_EQ(titles(), "Apache;Jóga;Группа;");
    crate.set_sort({album, true});
    EXPECT_EQ(titles(), "Jóga;Apache;Группа;");
}

TEST_F(ThreeTracks, KeepTheChoiceThroughASortAndAScan) {
    crate.choose_row(1);
    crate.set_sort({CrateOrder::title});
    EXPECT_EQ(crate.chosen()->track->title, "Apache");
    for (int n = 0; n < 50; ++n) tracks.push_back({fmt::format("/{}.wav", n)});
    crate.set_catalogue(catalogue_of(tracks));
    EXPECT_EQ(crate.chosen_row(), 50);
}

TEST_F(ThreeTracks, AListOpensInItsOwnOrderWhateverTheLibrarysIs) {
    crate.set_branch(TreeSource::library, {list_node(NodeKind::playlist, "Set", {"/x/1.mp3", "/x/2.mp3", "/x/1.mp3"})});
    crate.set_sort({CrateOrder::title});
    crate.choose_line(1);
    EXPECT_EQ(titles(), "Jóga;Apache;Jóga;");
    crate.set_sort({CrateOrder::bpm});
    EXPECT_EQ(titles(), "Jóga;Jóga;Apache;");
    crate.choose_line(0);
    EXPECT_EQ(titles(), "Apache;Jóga;Группа;");
}

}  // namespace

}  // namespace groovelight::testing
