#include "app/session/capture_buffers.hpp"

#include <fmt/format.h>
#include <thread>

#include "analysis/analyse.hpp"

namespace groovelight {

CaptureBuffers::Blank CaptureBuffers::make(std::size_t bank) {
    constexpr double longest_capture_s = 32;
    const auto track = std::make_shared<Track>(
        TrackInfo{bank < bank_count ? fmt::format("Bank {}", bank + 1) : "Own cut", "", rate_hz_});
    track->make_room(std::llround(longest_capture_s * rate_hz_));
    const auto load = tracks_->make([track](const LoadListener& listener, const std::stop_token& stop) {
        listener.playable(track);
        while (!track->draw_captured() && !stop.stop_requested())
            std::this_thread::sleep_for(std::chrono::milliseconds(20));
        if (track->complete()) track->set_analysis(analyse(*track));
    });
    while (!load->state().track) std::this_thread::yield();  // from then on the shelf sees that it is pinned
    send_({bank < bank_count ? ControlId{Control::bank_load, bank} : ControlId{Control::keys_on}, 0, Change::fill, 0,
           TrackPin(track.get())});
    return {track, load};
}

void CaptureBuffers::supply(bool wait) {
    for (std::size_t bank = 0; bank < spares_.size(); ++bank) {
        Blank& spare = spares_[bank];
        if (spare.track && spare.track->frames_ready() == 0 && !spare.track->complete()) continue;
        if (spare.track) in_use_.push_back(spare);
        spare = make(bank);
    }
    std::erase_if(in_use_, [&](const Blank& blank) {
        if (wait && blank.track->complete()) blank.load->wait();
        return blank.load->state().done;
    });
}

}  // namespace groovelight
