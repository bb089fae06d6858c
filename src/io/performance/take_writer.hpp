#pragma once

#include "core/base/notices.hpp"
#include "engine/recording_queue.hpp"
#include "io/performance/performance_writer.hpp"
#include "io/performance/side_files.hpp"
#include "media/recording_file.hpp"

#include <cstdint>
#include <exception>
#include <optional>
#include <string>
#include <vector>

namespace groovelight {

/// Writes the files of one recording: its sound, its performance, and by way of `SideFiles` what that loads. If the
/// sound cannot be written it throws Error, naming the file. Any other trouble is reported once, and the sound goes on.
class TakeWriter {
public:
    /// The files are named by the time of day.
    TakeWriter(const Path& folder, const RecordingQueue::Began& choices, double rate_hz, const Techniques& techniques,
               SideFiles& side_files, Notify notify);

    /// Ignores the entries that begin and end a recording.
    void add(const RecordingQueue::Entry& entry);
    /// Writes what has been added, and leaves the files whole.
    void flush();
    /// Also writes what `flush` holds back, and captures that have not ended.
    void finish();

    const Path& sound_path() const { return sound_path_; }
    std::int64_t frames() const { return frames_; }

private:
    void add_sound(std::int64_t end_frame, const RecordingQueue::Audio& audio);
    void add_to_performance(const RecordingQueue::Entry& entry);
    void write_until(std::int64_t end_frame);
    void give_up_performance(const std::exception& error);

    SideFiles* side_files_;
    Notify notify_;
    std::string source_;
    Path stem_;
    Path sound_path_;
    RecordingFile sound_file_;
    std::optional<PerformanceWriter> performance_file_;  // It is empty after a trouble.
    std::vector<StereoFrame> unwritten_sound_;
    std::int64_t frames_ = 0;
    bool told_of_inputs_ = false;
};

}  // namespace groovelight
