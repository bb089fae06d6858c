#pragma once

#include "library/tracks/load_job.hpp"

#include <list>
#include <utility>

namespace groovelight {

/// Owns every track and wavetable, so that the audio thread never frees one. Each is kept while its job is held or it
/// is pinned. Any thread but the audio thread may call it.
class LoadedTracks {
public:
    explicit LoadedTracks(Notify notify, OnsetMethod method = OnsetMethod::logflux)
        : method_(method), notify_(std::move(notify)), marks_(notify_) {}
    ~LoadedTracks() { cancel_all(); }

    /// Starts to load a file for that control: a wavetable for `wavetable.load`, and otherwise a track.
    std::shared_ptr<LoadJob> fetch(const Path& path, Control control = Control::load);
    /// Does the same for a file that may not last, so that the track counts as one which has no file.
    std::shared_ptr<LoadJob> fetch_passing(const Path& path) { return make_track(loading_of(path)); }
    std::shared_ptr<LoadJob> make_track(LoadJob::MakeTrack make, const Path& path = {});
    std::shared_ptr<LoadJob> make_wavetable(LoadJob::MakeWavetable make);
    /// Takes over a track that exists already.
    std::shared_ptr<LoadJob> adopt(std::shared_ptr<const Track> track);

    MarkLibrary& marks() { return marks_; }
    /// Each track that is loaded gets its marks from other programs here.
    const std::shared_ptr<Imports>& imports() const { return imports_; }

    // These return null if nothing has that id.
    std::shared_ptr<LoadJob> find(std::uint64_t id) const;
    std::shared_ptr<const Track> track(std::uint64_t id) const;
    std::shared_ptr<const Wavetable> wavetable(std::uint64_t id) const;

    /// Says that the engine has let go of something, so that the next `sweep` looks for it.
    void note_release();
    /// Stops and frees what nobody wants any more, and never waits for a slow drive. While the engine holds all that
    /// is here, it returns at once.
    void sweep();
    void cancel_all();
    /// Returns true if it can be destroyed without waiting for a thread.
    bool idle() const;

private:
    using Jobs = std::list<std::shared_ptr<LoadJob>>;

    LoadJob::MakeTrack loading_of(const Path& path);
    std::shared_ptr<LoadJob> add(std::shared_ptr<LoadJob> job);
    /// Takes the jobs that can be freed out of the list.
    Jobs take_unwanted();

    OnsetMethod method_;
    Notify notify_;
    MarkLibrary marks_;
    std::shared_ptr<Imports> imports_ = std::make_shared<Imports>();
    Worker cache_worker_{"analysis cache"};
    mutable std::mutex mutex_;
    Jobs jobs_;
    bool all_pinned_ = true;
};

}  // namespace groovelight
