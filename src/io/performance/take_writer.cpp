#include "io/performance/take_writer.hpp"

#include "core/platform/local_time.hpp"

#include <fmt/chrono.h>
#include <fmt/format.h>

#include <algorithm>
#include <ctime>
#include <utility>
#include <variant>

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

TakeWriter::TakeWriter(const Path& folder, const RecordingQueue::Began& choices, double rate_hz,
                       const Techniques& techniques, SideFiles& side_files, Notify notify)
    : side_files_(&side_files),
      notify_(std::move(notify)),
      source_(format_value(spec_of(Control::record_source), choices.source)),
      stem_(free_stem(folder, time_of_day(), {".wav", ".flac", ".txt"})),
      sound_path_(with_ending(stem_, "." + format_value(spec_of(Control::record_format), choices.format))),
      sound_file_(sound_path_, static_cast<int>(rate_hz)) {
    side_files_->begin(stem_);
    try {
        performance_file_.emplace(with_ending(stem_, ".txt"), rate_hz, techniques);
    } catch (const std::exception& error) {
        give_up_performance(error);
    }
}

void TakeWriter::give_up_performance(const std::exception& error) {
    performance_file_.reset();
    notify_(Severity::problem, fmt::format("{}. The sound is still being recorded, but not the moves.", error.what()));
}

void TakeWriter::add(const RecordingQueue::Entry& entry) {
    if (const auto* audio = std::get_if<RecordingQueue::Audio>(&entry.content)) return add_sound(entry.frame, *audio);
    try {
        add_to_performance(entry);
    } catch (const std::exception& error) {
        give_up_performance(error);
    }
}

void TakeWriter::add_to_performance(const RecordingQueue::Entry& entry) {
    if (!performance_file_) return;
    PerformanceWriter& file = *performance_file_;
    if (const auto* move = std::get_if<RecordingQueue::Move>(&entry.content))
        file.add(entry.frame, move->id, move->value);
    else if (const auto* motion = std::get_if<RecordingQueue::DeckMotion>(&entry.content))
        file.add_motion(entry.frame, motion->deck, motion->travel_s, motion->speed);
    else if (const auto* load = std::get_if<RecordingQueue::Load>(&entry.content))
        file.add_load(entry.frame, load->id, side_files_->file_of(*load->track.get()));
    else if (const auto* table = std::get_if<RecordingQueue::WavetableLoad>(&entry.content))
        file.add_load(entry.frame, {Control::wavetable_load}, side_files_->file_of(*table->wavetable.get()));
}

void TakeWriter::add_sound(std::int64_t end_frame, const RecordingQueue::Audio& audio) {
    // What was lost to a stalled disk becomes silence, so that the rest keeps its time.
    const std::size_t lost_frames = static_cast<std::size_t>(end_frame - frames_) - audio.frames.size();
    unwritten_sound_.resize(unwritten_sound_.size() + lost_frames);
    unwritten_sound_.insert(unwritten_sound_.end(), audio.frames.begin(), audio.frames.end());
    frames_ = end_frame;
    if (!audio.lacks_inputs || told_of_inputs_) return;
    told_of_inputs_ = true;
    notify_(Severity::problem, fmt::format("Inputs {} are not open, so the master is recorded in their place. If the "
                                           "sound card has them, press REOPEN on the Sound page.",
                                           source_));
}

void TakeWriter::write_until(std::int64_t end_frame) {
    sound_file_.write(unwritten_sound_);
    unwritten_sound_.clear();
    try {
        if (performance_file_) performance_file_->flush(end_frame);
    } catch (const std::exception& error) {
        give_up_performance(error);
    }
}

void TakeWriter::flush() {
    write_until(std::max<std::int64_t>(frames_ - held_back_frames, 0));
    side_files_->write_captures(false);
}

void TakeWriter::finish() {
    side_files_->write_captures(true);
    write_until(frames_);
}

}  // namespace groovelight
