#pragma once

#include "analysis/spectrogram.hpp"
#include "core/base/notices.hpp"
#include "library/import/imports.hpp"
#include "library/marks/mark_library.hpp"
#include "library/tracks/track_loading.hpp"
#include "synth/wavetable.hpp"

#include <future>
#include <mutex>

namespace groovelight {

/// Loads one track or wavetable on a thread of its own, and then keeps it. Any thread but the audio thread may call it.
class LoadJob {
public:
    struct State {
        /// It is set as soon as it can be played.
        std::shared_ptr<const Track> track{};
        /// A job has this in place of a track if it makes a wavetable.
        std::shared_ptr<const Wavetable> wavetable{};
        /// It is the hash of the track's file, and is empty until that has been identified.
        std::string hash{};
        /// It is null until then too. A track that cannot be identified gets marks that last only as long as it does.
        std::shared_ptr<SharedMarks> marks{};
        /// This says why there will be nothing to play.
        std::string failure{};
        LoadProgress progress{};
        bool done = false;

        /// Returns the track or the wavetable, or null while there is neither.
        const Pinnable* result() const {
            if (track) return track.get();
            return wavetable.get();
        }
    };

    // Each of these throws Error if there will be nothing to play.
    /// It tells the listener of a track while it is making it.
    using MakeTrack = std::function<void(const LoadListener&, const std::stop_token&)>;
    using MakeWavetable = std::function<std::shared_ptr<const Wavetable>()>;

    /// `path` is empty for a track that has no file.
    LoadJob(Path path, MakeTrack make, MarkLibrary& library, std::shared_ptr<const Imports> imports, Notify notify);
    explicit LoadJob(MakeWavetable make);
    /// Keeps a track that exists already, and starts no thread.
    explicit LoadJob(std::shared_ptr<const Track> track);

    const Path& path() const { return path_; }
    State state() const;
    /// Returns the track's spectrogram, or null until it is ready. The first call starts to make it, in the
    /// background unless `wait`.
    std::shared_ptr<const Spectrogram> spectrogram(bool wait);

    /// If the other programs' libraries have changed since the track's marks were looked up in them, this returns the
    /// work of doing that again, once. The work reads the disk, and may outlive the job.
    std::function<void()> due_import();
    /// Gives the track the imported beats that are among its marks now.
    void apply_imported_beats() const;

    /// Waits until the job is done and its marks have been read.
    void wait() const;
    void cancel() { stop_.request_stop(); }
    /// Returns true if it can be destroyed without waiting for a thread.
    bool idle() const;

private:
    /// Runs `work` on a new thread, and then marks the job as done.
    void start(std::function<void()> work);
    /// Runs `work`, and returns why it failed, or nothing if it did not.
    std::string failure_of(const std::function<void()>& work) const;
    LoadListener listener();
    void identify(const TrackIdentity& track);

    Path path_;
    MarkLibrary* library_ = nullptr;
    /// It is null for a track that has no file.
    std::shared_ptr<const Imports> imports_;
    Notify notify_;
    mutable std::mutex mutex_;
    State state_;
    /// This is the state's track, unless that existed already.
    std::shared_ptr<Track> made_track_;
    std::uint64_t imports_version_ = 0;
    std::stop_source stop_;
    std::shared_future<std::shared_ptr<const Spectrogram>> spectrogram_;
    std::shared_future<void> work_;
};

}  // namespace groovelight
