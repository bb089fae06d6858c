#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/base/text.hpp"
#include "library/crate/crate.hpp"
#include "library/crate/playlist.hpp"
#include "library/marks/mark_store.hpp"
#include "media/content_hash.hpp"
#include "media/decoder.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

namespace groovelight::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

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
        Crate crate;
        Scanner scanner(
            {"Set"}, OnsetMethod::logflux, [&](SortedTracks sorted) { crate.set_tracks(std::move(sorted)); },
            [](Severity, const std::string&) {});
        scanner.set_analysing(analysing);
        return eventually([&] {
            const CrateItem track = crate.chosen();
            return track && scanner.status().empty() &&
                   (is_off(bpm) ? is_off(track->bpm) : std::abs(track->bpm - bpm) < 0.1);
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
            std::vector<Path>{"Set"}, OnsetMethod::logflux,
            [this](SortedTracks sorted) { crate.set_tracks(std::move(sorted)); },
            [this](Severity, const std::string& text) { write_file("notice", text); }, program);
        scanner->set_analysing(true);
    }
    bool finishes() {
        return eventually([&] {
            const std::vector<CrateItem> rows = crate.view().rows;
            return rows.size() == 2 && rows[0]->crashes && std::abs(rows[1]->bpm - 120) < 0.1 &&
                   scanner->status().empty();
        });
    }
    static std::size_t crashes() { return split_words(read_text_file("crashes")).size(); }

    Crate crate;
    std::optional<Scanner> scanner;
};

TEST_F(CrashingScan, NamesTheFileGoesOnAndTriesItAgainOnlyWhenAsked) {
    start(folder() / "decoder");
    ASSERT_TRUE(finishes());
    EXPECT_THAT(read_text_file("notice"), HasSubstr("bad.wav: crashes the decoder"));
    EXPECT_EQ(crashes(), 2);

    scanner.reset();
    crate.set_tracks({});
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
        for (const CrateItem& row : crate.view().rows) EXPECT_FALSE(row->crashes);
    }
}

TEST_F(CrashingScan, BringsOverVersionOneCuesBeforeATagEditCanOrphanThem) {
    replace_file("data/groovelight/cues/" + hash_of_file("Set/good.wav") + ".json",
                 R"({"version": 1, "cues": {"3": 2.5}})");
    start(folder() / "decoder");
    ASSERT_TRUE(finishes());
    EXPECT_EQ(MarkStore().find({hash_of_sound("Set/good.wav")}).marks.places.get(Control::cue_3), 2.5);
}

TEST(Crate, SearchesAsYouTypeSortsAndKeepsTheChoice) {
    std::vector<CrateItem> items{make_item({"x/1.mp3", "", "Jóga", "Björk", 0, 80}),
                                 make_item({"x/2.mp3", "", "Apache", "Incredible Bongo Band", 0, 118.2}),
                                 make_item({"Breaks/Группа.mp3"})};
    Crate crate;
    crate.set_tracks(sort_tracks(items));
    const auto titles = [&](std::u32string_view typed) {
        for (const char32_t character : typed) {
            if (character == U'\b') crate.erase();
            else crate.type(character);
        }
        std::string all;
        for (const CrateItem& row : crate.view().rows) all += row->title + ";";
        crate.clear_search();
        return all;
    };
    EXPECT_EQ(titles(U""), "Jóga;Apache;Группа;");
    EXPECT_EQ(titles(U"JOG bjork"), "Jóga;");
    EXPECT_EQ(titles(U"гРУж\b breaks"), "Группа;");
    EXPECT_EQ(titles(U"118"), "Apache;");
    EXPECT_EQ(titles(U"zzz"), "");
    crate.move(1);
    crate.sort(1, true);
    EXPECT_EQ(crate.chosen()->title, "Apache");
    for (int n = 0; n < 500; ++n) items.push_back(make_item({fmt::format("{}.wav", n)}));
    crate.set_tracks(sort_tracks(items));
    EXPECT_EQ(crate.chosen()->title, "Apache");
    crate.move(1e6);
    EXPECT_EQ(crate.view().rows.back(), crate.chosen());
}

}  // namespace

}  // namespace groovelight::testing
