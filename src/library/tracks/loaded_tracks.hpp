#pragma once

#include "analysis/spectrogram.hpp"
#include "core/base/notices.hpp"
#include "library/marks/mark_store.hpp"
#include "library/tracks/track_loading.hpp"

#include <future>
#include <list>

namespace groovelight {

/// One track being loaded on its own thread, and then kept. Any thread but the audio thread may ask how it stands.
class LoadJob {
public:
    struct State {
        std::shared_ptr<const Track> track{};  // as soon as it can be played
        std::string hash{};                    // once that and `cues` are known
        Cues cues = no_cues();                 // as stored
        std::string failure{};                 // why there will be no track
        LoadProgress progress{};
        bool done = false;
    };

    /// Tells the listener of a track as it makes it. Throws Error if there will be none.
    using Job = std::function<void(const LoadListener&, const std::stop_token&)>;
    /// `path` is empty for a track that has no file.
    LoadJob(Path path, Job job, Notify notify);
    const Path& path() const { return path_; }

    State state() const;
    void wait() const { work_.wait(); }
    void cancel() { stop_.request_stop(); }
    /// Made on first asking, in the background unless `wait`. Null until it is ready.
    std::shared_ptr<const Spectrogram> spectrogram(bool wait);
    /// Whether it can be destroyed without waiting.
    bool idle() const;

private:
    void run(const Job& job, const Notify& notify);
    template <typename Edit> void change(Edit edit);

    Path path_;
    mutable std::mutex mutex_;
    State state_;
    std::stop_source stop_;
    std::shared_future<std::shared_ptr<const Spectrogram>> spectrogram_;
    std::shared_future<void> work_;
};

/// Owns every track, so that the audio thread never frees one. Any thread but the audio thread.
class LoadedTracks {
public:
    explicit LoadedTracks(Notify notify, OnsetMethod method = OnsetMethod::logflux)
        : method_(method), notify_(std::move(notify)) {}
    ~LoadedTracks() { cancel_all(); }

    /// The load goes on while the result is held, or its track is pinned.
    std::shared_ptr<LoadJob> fetch(const Path& path, Control control = Control::load);
    std::shared_ptr<LoadJob> make(LoadJob::Job job, const Path& path = {});
    /// Null if there is no such track.
    std::shared_ptr<LoadJob> find(std::uint64_t track_id) const;
    std::shared_ptr<const Track> track(std::uint64_t track_id) const;
    /// Stops and frees what nobody wants any more. Never waits for a slow drive.
    void sweep();
    void cancel_all();
    bool idle() const;

private:
    OnsetMethod method_;
    Notify notify_;
    mutable std::mutex mutex_;
    std::list<std::shared_ptr<LoadJob>> loads_;
};

}  // namespace groovelight
