#pragma once

#include "core/base/files.hpp"

#include <vector>

// These write libraries as the other DJ programs do.
namespace groovelight::testing {

/// Every track is "Rôle & N" by "Artist N", with N counted from 0, and is in B flat minor. It has hot cue 2, named
/// "Ähh" and green, a memory cue at 1 s, a loop named "Break" from 8 to 10 s, and a grid that starts at 0.25 s. The
/// playlist "Warm up", in the folder "Sets", has all the tracks backwards.
struct MadeLibrary {
    std::vector<std::string> paths;
    double cue_s = 4.25;
    double bpm = 120;
    std::int64_t size_bytes = 0;
};

void write_rekordbox_xml(const Path& file, const MadeLibrary& library);
void write_traktor_nml(const Path& file, const MadeLibrary& library);
/// Mixxx has no folders and no memory cues. It gets a deleted track and a hidden playlist too.
void write_mixxx_database(const Path& file, const MadeLibrary& library);
void run_sql(const Path& file, const std::string& statements);
// The paths of these two start at the stick's root.
/// Serato's folder has no marks.
void write_serato_folder(const Path& stick, const MadeLibrary& library);
/// The tracks share one pair of analysis files.
void write_rekordbox_stick(const Path& stick, const MadeLibrary& library);

// These return the payloads of Serato's tags, with the marks of such a track but for the memory cue.
std::string serato_markers_2(const MadeLibrary& library);
/// The tempo is a quarter faster from the ninth beat on.
std::string serato_grid(const MadeLibrary& library);
/// Wraps a payload as FLAC and MP4 hold it.
std::string serato_envelope(const std::string& description, const std::string& payload);

std::string big_endian(std::uint64_t number, std::size_t bytes, unsigned bits_per_byte = 8);
std::string little_endian(std::uint64_t number, std::size_t bytes = 4);
/// Returns an ID3v2.4 tag. Each frame is given by its name and its body.
std::string id3_tag(const std::vector<std::pair<std::string, std::string>>& frames);
/// Returns a frame that holds an object.
std::pair<std::string, std::string> id3_object(const std::string& description, const std::string& payload);

}  // namespace groovelight::testing
