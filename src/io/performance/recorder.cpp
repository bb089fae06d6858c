#include "io/performance/recorder.hpp"

#include <fmt/chrono.h>

#include "core/base/error.hpp"
#include "io/performance/performance_writer.hpp"
#include "media/recording_file.hpp"
#include "media/wav_writer.hpp"

namespace groovelight {

class Recorder::Take {
public:
    Take(const Path& folder, const std::string& ending, double rate_hz, const Techniques& techniques)
        : stem_(free_stem(folder, fmt::format("{:%Y-%m-%d %H.%M.%S}", fmt::localtime(std::time(nullptr))),
                          {".wav", ".flac", ".txt"})),
          path_(Path(stem_) += ending),
          sound_file_(path_, static_cast<int>(rate_hz)),
          performance_file_(Path(stem_) += ".txt", rate_hz, techniques) {}

    const Path& path() const { return path_; }
    std::int64_t frames() const { return frames_; }

    void add(const RecordingQueue::Entry& entry, const LoadedTracks& tracks) {
        const Action& action = entry.action;
        if (entry.kind == RecordingQueue::Kind::motion)
            performance_file_.add_motion(entry.frame, action.id.index, entry.travel_s, action.value);
        else if (entry.kind == RecordingQueue::Kind::sound) add_sound(entry);
        else if (spec_of(action.id.control).kind != ValueKind::path)
            performance_file_.add(entry.frame, action.id, action.value);
        else if (action.track) performance_file_.add_load(entry.frame, action.id, file_of(action.track, tracks));
    }

    /// Until the last time, a tick is held back, since a motion's line may still come for it.
    void flush(bool last) {
        sound_file_.write(std::exchange(sound_, {}));
        performance_file_.flush(std::max<std::int64_t>(frames_ - (last ? 0 : 2 * std::int64_t{deck_tick_frames}), 0));
        std::erase_if(unsaved_, [&](const auto& entry) {
            if (last || entry.second->complete()) write_track(entry.first, *entry.second.get());
            return last || entry.second->complete();
        });
    }

private:
    void add_sound(const RecordingQueue::Entry& entry) {
        // What was lost to a stalled disk is silence, so the rest keeps its time.
        sound_.resize(sound_.size() + static_cast<std::size_t>(entry.frame - std::exchange(frames_, entry.frame)) -
                      entry.sound.size());
        sound_.insert(sound_.end(), entry.sound.begin(), entry.sound.end());
    }

    Path file_of(const TrackPin& track, const LoadedTracks& tracks) {
        const auto load = tracks.find(track->id());
        if (load && !load->path().empty()) return load->path();
        const auto [name, is_new] = names_.try_emplace(track->id());
        if (is_new) {
            name->second = free_stem(stem_.parent_path(),
                                     fmt::format("{} sound {}", utf8_of(stem_.filename()), names_.size()), {".wav"}) +=
                ".wav";
            unsaved_.emplace(name->second, track);
        }
        return name->second.filename();
    }

    Path stem_;
    Path path_;
    RecordingFile sound_file_;
    PerformanceWriter performance_file_;
    std::vector<StereoFrame> sound_;
    std::int64_t frames_ = 0;
    std::map<std::uint64_t, Path> names_;
    std::map<Path, TrackPin> unsaved_;
};

Recorder::Recorder(RecordingQueue& log, double sample_rate_hz, Techniques techniques, Path folder,
                   const LoadedTracks& tracks, ActionSink send, Notify notify)
    : log_(&log),
      rate_hz_(sample_rate_hz),
      techniques_(std::move(techniques)),
      folder_(std::move(folder)),
      tracks_(&tracks),
      send_(std::move(send)),
      notify_(std::move(notify)),
      thread_([this](const std::stop_token& stop) {
          for (; !stop.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(40))) drain();
          drain();
          finish();
      }) {}

Recorder::~Recorder() = default;

void Recorder::finish() {
    if (!take_) return;
    try {
        take_->flush(true);
        notify_(Severity::news, "The recording is saved as " + shown(take_->path()));
    } catch (const Error& error) {
        notify_(Severity::problem, error.what());
    }
    take_.reset();
    recorded_s_ = off;
}

void Recorder::take_in(const RecordingQueue::Entry& entry) {
    if (entry.kind == RecordingQueue::Kind::begin)
        take_ = std::make_unique<Take>(folder_, "." + format_value(spec_of(Control::record_format), entry.action.value),
                                       rate_hz_, techniques_);
    else if (entry.kind == RecordingQueue::Kind::end) finish();
    else if (take_) take_->add(entry, *tracks_);
}

void Recorder::drain() {
    try {
        while (const RecordingQueue::Entry* front = log_->entries().front()) {
            const RecordingQueue::Entry entry = *front;
            log_->entries().pop();
            take_in(entry);
        }
        if (take_) take_->flush(false);
    } catch (const std::exception& error) {
        take_.reset();
        notify_(Severity::problem,
                fmt::format("{}. The recording has stopped; what was written is kept.", error.what()));
        send_({{Control::record}, 0, Change::set, wall_clock_s()});
    }
    recorded_s_ = take_ ? static_cast<double>(take_->frames()) / rate_hz_ : off;
    if (log_->overflowed() && take_)
        notify_(Severity::problem, shown(take_->path()) + ": the disk fell behind, so the recording has a gap");
}

}  // namespace groovelight
