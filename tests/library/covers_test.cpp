#include <fmt/format.h>
#include <gtest/gtest.h>

#include "library/crate/covers.hpp"
#include "library/crate/examination.hpp"
#include "library/crate/scan_process.hpp"
#include "media/cover.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

namespace groovelight::testing {
namespace {

/// Returns a picture of one colour, which is full in the red, green or blue `channel`.
Image plain_picture(std::size_t channel, int side_px) {
    Image image{side_px, side_px, std::vector<std::uint8_t>(static_cast<std::size_t>(3 * side_px * side_px))};
    for (std::size_t byte = channel; byte < image.rgb.size(); byte += 3) image.rgb[byte] = 255;
    return image;
}

TEST(Covers, ComeFromTheTagsOrElseTheFolderAndOutliveAPictureThatCrashes) {
    const Sandbox sandbox;
    write_wav("plain.wav", tone(440, 0.2));
    write_png("red.png", plain_picture(0, 300));
    write_png("Folder.png", plain_picture(2, 20));
    write_file("cover.jpg", "\xFF\xD8 and no more of a picture");
    ASSERT_EQ(sandbox
                  .run({"ffmpeg",    "-v",         "error",     "-i",        "plain.wav",
                        "-i",        "red.png",    "-map",      "0",         "-map",
                        "1",         "-c:v",       "copy",      "-metadata", "album=Bongo Rock",
                        "-metadata", "genre=Funk", "-metadata", "TKEY=Am",   "tagged.mp3"})
                  .status,
              0);
    const CrateTrack tagged = examine({"tagged.mp3", "1"}, Examination::tags, OnsetMethod::logflux);
    EXPECT_EQ(tagged.album + ", " + tagged.genre + ", " + tagged.key().value_or(MusicalKey()).text(),
              "Bongo Rock, Funk, Am");

    write_file("decoder", fmt::format(R"(#!/bin/sh
echo ready
while read -r request; do
    case "$request" in *bad.wav*) kill -KILL $$;; esac
    printf '%s\n' "$request" | '{}' {} | tail -n 1
done
)",
                                      GROOVELIGHT_PROGRAM, scan_process_flag));
    std::filesystem::permissions("decoder", std::filesystem::perms::owner_all);
    Covers covers(sandbox.folder() / "decoder");
    const std::vector rows{make_item({"bad.wav", "1"}), make_item(tagged), make_item({"plain.wav", "1"})};
    ASSERT_TRUE(eventually([&] { return covers.of(rows)[2] != nullptr; }));
    const std::vector<Covers::Cover> found = covers.of(rows);
    EXPECT_EQ(found[0], nullptr);
    ASSERT_NE(found[1], nullptr);
    for (const auto& [row, channel] : {std::pair{1U, 0U}, std::pair{2U, 2U}}) {
        const Image expected = plain_picture(channel, cover_side_px);
        const auto is_near = [](int a, int b) { return std::abs(a - b) < 8; };
        EXPECT_TRUE(std::equal(expected.rgb.begin(), expected.rgb.end(), found[row]->rgb.begin(), found[row]->rgb.end(),
                               is_near))
            << row;
    }
}

}  // namespace
}  // namespace groovelight::testing
