#pragma once

#include <array>
#include <string_view>

namespace groovelight {

struct AudioFormat {
    /// This is FFmpeg's name for the reader of the format.
    std::string_view reader;
    /// A folder's scan takes the files whose names end in one of these. Each has a space after it.
    std::string_view endings;
};

/// These are all the formats that are decoded. FFmpeg may use no other reader.
inline constexpr auto audio_formats = std::to_array<AudioFormat>({
    {"wav", ".wav .wave .bwf .rf64 .bw64 .amb "},
    {"w64", ".w64 "},
    {"aiff", ".aif .aiff .aifc .afc "},
    {"flac", ".flac .fla "},
    {"mp3", ".mp3 .mp2 .mp1 .mpa .m2a .mpga "},
    {"aac", ".aac .adts "},
    {"mov", ".m4a .m4b .mp4 .m4r .m4v .mov .qt .3gp .3g2 .f4a .f4b .f4v .alac "},
    {"ogg", ".ogg .oga .ogv .ogx .opus .spx "},
    {"matroska", ".mka .mkv .webm .weba "},
    {"caf", ".caf "},
    {"asf", ".wma .wmv .asf "},
    {"wv", ".wv "},
    {"ape", ".ape .mac "},
    {"au", ".au .snd "},
    {"ac3", ".ac3 "},
    {"eac3", ".eac3 .ec3 "},
    {"tta", ".tta "},
    {"avi", ".avi "},
    {"mpegts", ".ts .m2t .m2ts .mts "},
});

}  // namespace groovelight
