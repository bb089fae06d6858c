#include "io/performance/take_writer.hpp"

#include "core/platform/local_time.hpp"
#include "library/tracks/wavetable_file.hpp"
#include "media/wav_writer.hpp"

#include <fmt/chrono.h>

#include <algorithm>

namespace groovelight {
namespace {

/// The performance is written this far behind the sound, since a line for a deck's motion comes a tick late.
constexpr std::int64_t held_back_frames = 2 * std::int64_t{deck_tick_frames};

std::string time_of_day() { return fmt::format("{:%Y-%m-%d %H.%M.%S}", local_time(std::time(nullptr))); }

Path with_ending(Path stem, const std::string& ending) {
    stem += ending;
    return stem;
}

}  // namespace

TakeWriter::TakeWriter(const Path& folder, const std::string& ending, double rate_hz, const Techniques& techniques,
                       const LoadedTracks& tracks)
    : tracks_(&tracks),
      stem_(free_stem(folder, time_of_day(), {".wav", ".flac", ".txt"})),
      sound_path_(with_ending(stem_, ending)),
      sound_file_(sound_path_, static_cast<int>(rate_hz)),
      performance_file_(with_ending(stem_, ".txt"), rate_hz, techniques) {}

void TakeWriter::add(const RecordingQueue::Entry& entry) {
    if (const auto* master = std::get_if<RecordingQueue::Master>(&entry.content)) add_sound(entry.frame, *master);
    else if (const auto* move = std::get_if<RecordingQueue::Move>(&entry.content))
        performance_file_.add(entry.frame, move->id, move->value);
    else if (const auto* motion = std::get_if<RecordingQueue::DeckMotion>(&entry.content))
        performance_file_.add_motion(entry.frame, motion->deck, motion->travel_s, motion->speed);
    else if (const auto* load = std::get_if<RecordingQueue::Load>(&entry.content))
        performance_file_.add_load(entry.frame, load->id, file_of(load->track));
    else if (const auto* table = std::get_if<RecordingQueue::WavetableLoad>(&entry.content))
        performance_file_.add_load(entry.frame, {Control::wavetable_load}, file_of(*table->wavetable.get()));
}

void TakeWriter::add_sound(std::int64_t end_frame, const RecordingQueue::Master& master) {
    // What was lost to a stalled disk becomes silence, so that the rest keeps its time.
    const std::size_t lost_frames = static_cast<std::size_t>(end_frame - frames_) - master.frames.size();
    unwritten_sound_.resize(unwritten_sound_.size() + lost_frames);
    unwritten_sound_.insert(unwritten_sound_.end(), master.frames.begin(), master.frames.end());
    frames_ = end_frame;
}

const Path& TakeWriter::name_side_file(std::uint64_t id) {
    const std::string name = fmt::format("{} sound {}", utf8_of(stem_.filename()), side_files_.size() + 1);
    side_files_[id] = with_ending(free_stem(stem_.parent_path(), name, {".wav"}), ".wav");
    return side_files_.at(id);
}

Path TakeWriter::file_of(const TrackPin& track) {
    const auto job = tracks_->find(track->id());
    if (job && !job->path().empty()) return job->path();
    if (!side_files_.contains(track->id())) unwritten_tracks_.emplace(name_side_file(track->id()), track);
    return side_files_.at(track->id()).filename();
}

Path TakeWriter::file_of(const Wavetable& wavetable) {
    if (!side_files_.contains(wavetable.id()))
        unwritten_wavetables_.emplace(name_side_file(wavetable.id()), WavetablePin(&wavetable));
    return side_files_.at(wavetable.id()).filename();
}

void TakeWriter::write_until(std::int64_t end_frame) {
    sound_file_.write(unwritten_sound_);
    unwritten_sound_.clear();
    performance_file_.flush(end_frame);
    for (const auto& [path, wavetable] : unwritten_wavetables_) write_wavetable(path, *wavetable.get());
    unwritten_wavetables_.clear();
}

void TakeWriter::flush() {
    write_until(std::max<std::int64_t>(frames_ - held_back_frames, 0));
    for (auto track = unwritten_tracks_.begin(); track != unwritten_tracks_.end();) {
        if (track->second->complete()) {
            write_track(track->first, *track->second.get());
            track = unwritten_tracks_.erase(track);
        } else {
            ++track;
        }
    }
}

void TakeWriter::finish() {
    write_until(frames_);
    for (const auto& [path, track] : unwritten_tracks_) write_track(path, *track.get());
    unwritten_tracks_.clear();
}

}  // namespace groovelight
