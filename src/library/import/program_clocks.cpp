#include "library/import/program_clocks.hpp"

#include "media/encoder_delay.hpp"

namespace groovelight {

double lead_of_program_s(DjProgram program, const Path& file) {
    const std::optional<Mp3Start> mp3 = read_mp3_start(file);
    // Of an M4A's priming, rekordbox alone plays what we take off.
    if (!mp3) return program == DjProgram::rekordbox ? mp4_priming_s(file) : 0;

    // None of them takes an MP3's delay off. They differ in whether they play its header's frame as if it were sound.
    const double header_s = mp3->header == Mp3Header::none ? 0 : mp3->frame_s;
    switch (program) {
    case DjProgram::rekordbox: return mp3->delay_s + (mp3->header == Mp3Header::checked_lame ? header_s : 0);
    // Mixxx skips the first frame, whatever that holds.
    case DjProgram::mixxx: return mp3->delay_s + header_s - mp3->frame_s;
    case DjProgram::traktor:
    case DjProgram::serato: break;
    }
    return mp3->delay_s + header_s;
}

}  // namespace groovelight
