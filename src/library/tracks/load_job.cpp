#include "library/tracks/load_job.hpp"

#include "core/base/changed.hpp"
#include "core/base/error.hpp"
#include "core/platform/threads.hpp"
#include "synth/demo_records.hpp"

#include <utility>

namespace groovelight {
namespace {

template <typename Future> bool is_ready(const Future& future) {
    return !future.valid() || future.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

}  // namespace

LoadJob::LoadJob(Path path, MakeTrack make, MarkLibrary& library, std::shared_ptr<const Imports> imports, Notify notify)
    : path_(std::move(path)),
      library_(&library),
      imports_(path_.empty() || is_demo_name(utf8_of(path_)) ? nullptr : std::move(imports)),
      notify_(std::move(notify)),
      state_{.progress = {.name = shown(path_.filename()), .stage = LoadStage::decoding}} {
    start([this, make = std::move(make)] { make(listener(), stop_.get_token()); });
}

LoadJob::LoadJob(MakeWavetable make) {
    start([this, make = std::move(make)] {
        std::shared_ptr<const Wavetable> wavetable = make();
        const std::lock_guard lock(mutex_);
        state_.wavetable = std::move(wavetable);
    });
}

LoadJob::LoadJob(std::shared_ptr<const Track> track)
    : state_{.track = std::move(track), .marks = std::make_shared<SharedMarks>(), .done = true} {}

void LoadJob::start(std::function<void()> work) {
    work_ = std::async(std::launch::async, [this, work = std::move(work)] {
        name_this_thread("loader");
        std::string failure = failure_of(work);
        // A track that can be played goes on being played, so its trouble is only a warning.
        if (!failure.empty() && state().track) {
            notify_(Severity::problem, failure);
            failure.clear();
        }
        const std::lock_guard lock(mutex_);
        if (state_.track && !state_.marks) state_.marks = std::make_shared<SharedMarks>();
        state_.failure = failure;
        state_.progress.stage = LoadStage::idle;
        state_.done = true;
    });
}

std::string LoadJob::failure_of(const std::function<void()>& work) const {
    try {
        work();
        return "";
    } catch (const Error& error) {
        return error.what();
    } catch (const std::bad_alloc&) {
        return shown(path_) + ": there is not enough memory for it";
    } catch (const std::exception& error) {
        return shown(path_) + ": " + error.what();
    }
}

LoadListener LoadJob::listener() {
    const auto take_track = [this](const std::shared_ptr<Track>& track) {
        const std::lock_guard lock(mutex_);
        state_.track = track;
        made_track_ = track;
    };
    const auto note_progress = [this](LoadStage stage, double share) {
        const std::lock_guard lock(mutex_);
        state_.progress.stage = stage;
        state_.progress.share = share;
    };
    return {.playable = take_track,
            .identified = [this](const TrackIdentity& track) { identify(track); },
            .progress = note_progress,
            .warning = [this](const std::string& words) { notify_(Severity::problem, words); }};
}

void LoadJob::identify(const TrackIdentity& track) {
    std::shared_ptr<SharedMarks> marks = library_->open(track);
    const std::uint64_t version = imports_ ? imports_->version() : 0;
    if (imports_)
        marks->take_imports(
            imports_->find(path_, [this](const std::string& words) { notify_(Severity::problem, words); }));
    const std::lock_guard lock(mutex_);
    imports_version_ = version;
    state_.hash = track.file;
    state_.marks = std::move(marks);
}

std::function<void()> LoadJob::due_import() {
    const std::lock_guard lock(mutex_);
    if (!imports_ || !state_.marks || !update_if_changed(imports_version_, imports_->version())) return nullptr;
    // The notice board may be gone before this ends, so what is damaged is named only when the track is next loaded.
    return [imports = imports_, marks = state_.marks, path = path_] {
        marks->take_imports(imports->find(path, [](const std::string&) {}));
    };
}

void LoadJob::apply_imported_beats() const {
    const std::lock_guard lock(mutex_);
    if (!made_track_ || !state_.marks) return;
    // The claimed length is known from the start, so the beats do not depend on how far the decoding has got.
    if (auto beats = state_.marks->now().imported_beats(made_track_->info().expected_s))
        made_track_->set_imported_beats(std::move(*beats));
}

LoadJob::State LoadJob::state() const {
    const std::lock_guard lock(mutex_);
    return state_;
}

std::shared_ptr<const Spectrogram> LoadJob::spectrogram(bool wait) {
    const std::lock_guard lock(mutex_);
    if (!state_.track || !state_.track->complete()) return nullptr;
    if (!spectrogram_.valid())
        spectrogram_ = std::async(std::launch::async, [track = state_.track, stop = stop_.get_token()] {
            name_this_thread("spectrogram");
            return std::make_shared<const Spectrogram>(make_spectrogram(*track, stop));
        });
    return wait || is_ready(spectrogram_) ? spectrogram_.get() : nullptr;
}

void LoadJob::wait() const {
    if (work_.valid()) work_.wait();
    if (const auto marks = state().marks) marks->wait_until_read();
}

bool LoadJob::idle() const {
    const std::lock_guard lock(mutex_);
    return is_ready(work_) && is_ready(spectrogram_);
}

}  // namespace groovelight
