#pragma once

#include "engine/recording_queue.hpp"
#include "io/performance/performance_writer.hpp"
#include "library/tracks/loaded_tracks.hpp"
#include "media/recording_file.hpp"

#include <map>

namespace groovelight {

/// Writes the files of one recording: its sound, its performance, and any track or wavetable that has no file of its
/// own. Everything here throws Error, naming the file.
class TakeWriter {
public:
    /// The files are named by the time of day. `ending` is that of the sound, such as ".wav".
    TakeWriter(const Path& folder, const std::string& ending, double rate_hz, const Techniques& techniques,
               const LoadedTracks& tracks);

    /// Ignores the entries that begin and end a recording.
    void add(const RecordingQueue::Entry& entry);
    /// Writes what has been added, and leaves the files whole.
    void flush();
    /// Also writes what `flush` holds back, and captures that have not ended.
    void finish();

    const Path& sound_path() const { return sound_path_; }
    std::int64_t frames() const { return frames_; }

private:
    void add_sound(std::int64_t end_frame, const RecordingQueue::Master& master);
    // These return the path that a replay loads it by.
    Path file_of(const TrackPin& track);
    Path file_of(const Wavetable& wavetable);
    /// Chooses a free name beside the recording for the track or wavetable with that id.
    const Path& name_side_file(std::uint64_t id);
    void write_until(std::int64_t end_frame);

    const LoadedTracks* tracks_;
    Path stem_;
    Path sound_path_;
    RecordingFile sound_file_;
    PerformanceWriter performance_file_;
    std::vector<StereoFrame> unwritten_sound_;
    std::int64_t frames_ = 0;
    std::map<std::uint64_t, Path> side_files_;
    // These are written at the next flush, or for a track once it is whole.
    std::map<Path, TrackPin> unwritten_tracks_;
    std::map<Path, WavetablePin> unwritten_wavetables_;
};

}  // namespace groovelight
