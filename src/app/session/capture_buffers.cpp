#include "app/session/capture_buffers.hpp"

#include "analysis/analyse.hpp"

#include <fmt/format.h>

#include <iterator>
#include <utility>

namespace groovelight {

CaptureBuffers::CaptureBuffers(LoadedTracks& tracks, double sample_rate_hz, CommandSink send)
    : tracks_(&tracks), rate_hz_(sample_rate_hz), send_(std::move(send)) {}

void CaptureBuffers::supply(Capturer capturer) {
    std::shared_ptr<Track>& spare = spares_[capturer];
    if (spare) return;
    const std::string title = capturer ? fmt::format("Bank {}", *capturer + 1) : "Own cut";
    const auto track = std::make_shared<Track>(TrackInfo{.title = title, .sample_rate_hz = rate_hz_});
    track->make_room(std::llround(longest_capture_s * rate_hz_));
    // The pin comes first, or the library could take the track for one that nobody wants.
    const GiveCaptureBuffer command{.capturer = capturer, .buffer = Pinned<Track>(track.get())};
    tracks_->adopt(track);
    send_(command);
    spare = track;
}

void CaptureBuffers::supply_all() {
    for (std::size_t bank = 0; bank < bank_count; ++bank) supply(bank);
    supply(std::nullopt);
}

void CaptureBuffers::handle(const CaptureBegan& event) {
    const std::shared_ptr<Track> track = std::move(spares_.at(event.capturer));
    running_by_id_[track->id()] = {.track = track};
}

void CaptureBuffers::handle(const CaptureEnded& event) {
    if (const auto found = running_by_id_.find(event.track_id); found != running_by_id_.end())
        found->second.ended = true;
}

void CaptureBuffers::update(bool wait) {
    for (auto& [id, capture] : running_by_id_)
        if (!capture.drawn) capture.drawn = capture.track->draw_captured();
    for (auto next = running_by_id_.begin(); next != running_by_id_.end();) {
        const Running& capture = next->second;
        if (capture.ended)
            analyses_.push_back(
                tracks_->make_track([track = capture.track](const LoadListener&, const std::stop_token&) {
                    track->set_analysis(analyse(*track));
                }));
        next = capture.ended ? running_by_id_.erase(next) : std::next(next);
    }
    if (wait)
        for (const auto& job : analyses_) job->wait();
    std::erase_if(analyses_, [](const auto& job) { return job->state().done; });
}

}  // namespace groovelight
