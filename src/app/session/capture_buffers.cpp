#include "app/session/capture_buffers.hpp"

#include "analysis/analyse.hpp"

#include <fmt/format.h>

#include <utility>

namespace groovelight {
namespace {

constexpr double longest_capture_s = 32;

}  // namespace

CaptureBuffers::CaptureBuffers(LoadedTracks& tracks, double sample_rate_hz, CommandSink send)
    : tracks_(&tracks), rate_hz_(sample_rate_hz), send_(std::move(send)) {}

void CaptureBuffers::supply(Capturer capturer) {
    const std::string title = capturer ? fmt::format("Bank {}", *capturer + 1) : "Own cut";
    const auto track = std::make_shared<Track>(TrackInfo{.title = title, .sample_rate_hz = rate_hz_});
    track->make_room(std::llround(longest_capture_s * rate_hz_));
    // The pin comes first, or the library could take the track for one that nobody wants.
    const GiveCaptureBuffer command{.capturer = capturer, .buffer = Pinned<Track>(track.get())};
    tracks_->adopt(track);
    spares_[capturer] = track;
    send_(command);
}

void CaptureBuffers::supply_all() {
    for (std::size_t bank = 0; bank < bank_count; ++bank) supply(bank);
    supply(std::nullopt);
}

void CaptureBuffers::handle(const CaptureBegan& event) {
    const std::shared_ptr<Track> track = spares_.at(event.capturer);
    running_by_id_[track->id()] = {.track = track};
    supply(event.capturer);
}

void CaptureBuffers::handle(const CaptureEnded& event) {
    const auto ended = running_by_id_.extract(event.track_id);
    if (!ended) return;
    const std::shared_ptr<Track> track = ended.mapped().track;
    if (!ended.mapped().drawn) track->draw_captured();
    analyses_.push_back(tracks_->make_track(
        [track](const LoadListener&, const std::stop_token&) { track->set_analysis(analyse(*track)); }));
}

void CaptureBuffers::update(bool wait) {
    for (auto& [id, capture] : running_by_id_)
        if (!capture.drawn) capture.drawn = capture.track->draw_captured();
    if (wait)
        for (const auto& job : analyses_) job->wait();
    std::erase_if(analyses_, [](const auto& job) { return job->state().done; });
}

}  // namespace groovelight
