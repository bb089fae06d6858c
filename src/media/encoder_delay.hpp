#pragma once

#include "core/base/files.hpp"

#include <cstdint>
#include <optional>

// A lossy file starts with its encoder's delay. `Decoder` takes that off and other DJ programs mostly do not, so these
// tell how their clocks differ from ours.
namespace groovelight {

/// An MP3's decoder adds this to the delay that the encoder declares.
inline constexpr int mp3_decoder_delay_frames = 529;
/// An MP3 that declares no delay is taken to have LAME's.
inline constexpr int usual_mp3_delay_frames = 576 + mp3_decoder_delay_frames;

/// An MP3's first frame may hold no sound but a Xing, Info or VBRI header. LAME adds a checksum to that.
enum class Mp3Header : std::uint8_t { none, plain, checked_lame };

struct Mp3Start {
    Mp3Header header = Mp3Header::none;
    /// `Decoder` takes this much off the first frames that have sound.
    double delay_s = 0;
    /// This is the length of one of the file's frames.
    double frame_s = 0;
};

// These throw Error if the file cannot be opened.

/// Returns nothing if the file is no MP3.
std::optional<Mp3Start> read_mp3_start(const Path& path);
/// Returns how much `Decoder` takes off the start of AAC in an MP4 file, and 0 for any other file.
double mp4_priming_s(const Path& path);

}  // namespace groovelight
