#include "core/base/text.hpp"
#include "figures/figures.hpp"
#include "support/made_library.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

#include <fmt/format.h>

namespace groovelight::testing {
namespace {

/// Writes a library of that many tracks in every format, in a folder that is named after the count. All its tracks are
/// there, as links to one MP3 with Serato's tags. "moved.xml" has them under another machine's folders.
void write_libraries(std::size_t count) {
    const Path stick = plain_path(std::to_string(count));
    MadeLibrary relative;
    MadeLibrary absolute;
    MadeLibrary moved;
    MadeLibrary gone;
    const Path source = stick.string() + ".mp3";
    write_file(source, id3_tag({id3_object("Serato Markers2", serato_markers_2({})),
                                id3_object("Serato BeatGrid", serato_grid({}))}) +
                           read_bytes("plain.mp3", 1));
    for (std::size_t n = 0; n < count; ++n) {
        const std::string name = fmt::format("Artist {}/Album {}/{:02} Título.mp3", n / 30, n / 10, n % 10);
        relative.paths.push_back("Music/Sorted/" + name);
        absolute.paths.push_back(utf8_of(stick / relative.paths.back()));
        moved.paths.push_back("D:/Users/dj/Records/" + name);
        gone.paths.push_back("D:/Users/dj/Records/" + name + ".wav");
        std::filesystem::create_directories(Path(absolute.paths.back()).parent_path());
        std::filesystem::create_hard_link(source, absolute.paths.back());
    }
    write_rekordbox_xml(stick / "rekordbox.xml", absolute);
    write_rekordbox_xml(stick / "moved.xml", moved);
    write_rekordbox_xml(stick / "gone.xml", gone);
    write_traktor_nml(stick / "collection.nml", absolute);
    write_mixxx_database(stick / "mixxxdb.sqlite", absolute);
    write_serato_folder(stick, relative);
    write_rekordbox_stick(stick, relative);
    write_file(stick / "settings.toml", "[library]\npaths = ['Music']\n");
}

}  // namespace

void import_figures() {
    constexpr std::array<std::size_t, 2> counts{5000, 50'000};
    write_wav("plain.wav", tone(440, 1));
    Process(split_words("ffmpeg -v error -i plain.wav -id3v2_version 0 plain.mp3"), "encoding").wait();
    for (const std::size_t count : counts) write_libraries(count);
    fmt::print("| 50,000 tracks | Time | Against 5,000 | Peak memory | Against 5,000 |\n|---|---|---|---|---|\n");
    for (const auto& [name, path] :
         std::vector<std::pair<const char*, const char*>>{{"rekordbox XML", "rekordbox.xml"},
                                                          {"The same, all moved", "moved.xml"},
                                                          {"The same, all missing", "gone.xml"},
                                                          {"rekordbox stick", "PIONEER"},
                                                          {"Traktor", "collection.nml"},
                                                          {"Mixxx", "mixxxdb.sqlite"},
                                                          {"Serato", "_Serato_"}}) {
        const auto cost = [&, path = path](std::size_t count) {
            return cost_of_program(fmt::format("library --json {0}/{1} --config {0}/settings.toml", count, path));
        };
        const ProgramCost few = cost(counts[0]);
        const ProgramCost many = cost(counts[1]);
        fmt::print("| {} | {:.1f} s | {:.1f}× | {:.0f} MB | {:.1f}× |\n", name, many.time_s, many.time_s / few.time_s,
                   many.peak_mb, many.peak_mb / few.peak_mb);
    }
}

}  // namespace groovelight::testing
