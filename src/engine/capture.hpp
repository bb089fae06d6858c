#pragma once

#include "engine/event_queue.hpp"

namespace groovelight {

/// Writes sound onto a buffer that it was given beforehand, and reports when it begins and ends. Audio thread only.
class Capture {
public:
    Capture(Capturer capturer, EventQueue& events) noexcept : capturer_(capturer), events_(&events) {}

    void give_buffer(const Pinned<Track>& buffer) noexcept { spare_ = buffer; }
    bool running() const noexcept { return static_cast<bool>(writing_); }
    /// Returns false while it is running, and until a buffer has been given.
    bool can_begin() const noexcept { return !running() && spare_; }

    /// Returns the track that it will write. Call it only if `can_begin`.
    TrackPin begin() noexcept {
        writing_ = spare_;
        spare_ = {};
        events_->post(CaptureBegan{capturer_});
        return TrackPin(writing_.get());
    }

    // Call these only while it is running.
    /// Returns false if the buffer had no room for all of it.
    bool write(std::span<const StereoFrame> sound) noexcept { return writing_->capture(sound) == sound.size(); }
    void write_silence(std::int64_t frames) noexcept { writing_->capture_silence(frames); }
    void end() noexcept {
        writing_->end_capture();
        events_->post(CaptureEnded{writing_->id()});
        writing_ = {};
    }

private:
    Capturer capturer_;
    EventQueue* events_;
    Pinned<Track> spare_;
    Pinned<Track> writing_;
};

}  // namespace groovelight
