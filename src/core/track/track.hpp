#pragma once

#include "core/base/units.hpp"
#include "core/track/analysis.hpp"
#include "core/track/peaks.hpp"

#include <atomic>
#include <list>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace groovelight {

class Wavetable;
struct Arrangement;

struct TrackInfo {
    std::string title{};
    std::string artist{};
    double sample_rate_hz = 48'000;
    double expected_s = 0;  // the file's own claim, for progress only
    double tagged_bpm = off;
    std::shared_ptr<const Arrangement> arrangement{};  // if it was cut from a MIDI file
    std::shared_ptr<const Wavetable> wavetable{};  // if it holds the frames of one, which so reaches the audio thread
};

/// A recording in memory. One thread appends to it while the audio thread already plays what has arrived.
class Track {
public:
    /// A little over six hours at 48 kHz.
    static constexpr std::int64_t max_frames = std::int64_t{1} << 30;
    /// Sound that is cut off at either end is continued for this long and faded, so the ends do not click.
    static constexpr std::int64_t lead_frames = 144;

    /// A track that will not be drawn can do without its `peaks`.
    explicit Track(TrackInfo info, bool with_peaks = true);

    // The writing thread.
    void append(std::span<const StereoFrame> frames);
    void finish();
    /// From one thread at a time.
    void set_analysis(Analysis analysis);
    // In place of `append` and `finish`, a track can be captured: room is made, and then the audio thread writes.
    void make_room(std::int64_t frames);
    /// Returns how many there was room for.
    std::size_t capture(std::span<const StereoFrame> frames) noexcept;
    /// Room is silent to begin with, so a pause costs nothing.
    void capture_silence(std::int64_t frames) noexcept {
        frames_written_ = std::min(frames_written_ + frames, room_frames_);
    }
    void end_capture() noexcept;
    /// From one other thread, until it returns true: brings `peaks` up to what has been captured.
    bool draw_captured();

    // Any thread, the audio thread too.
    std::uint64_t id() const noexcept { return id_; }
    const TrackInfo& info() const noexcept { return info_; }
    bool complete() const noexcept { return complete_.load(std::memory_order_acquire); }
    std::int64_t frames_ready() const noexcept { return frames_ready_.load(std::memory_order_acquire); }
    double ready_s() const noexcept { return static_cast<double>(frames_ready()) / info_.sample_rate_hz; }
    /// An estimate until the track is complete.
    double duration_s() const noexcept;
    /// Null until the analysis is done. It lasts as long as the track.
    const Analysis* analysis() const noexcept { return analysis_.load(std::memory_order_acquire); }
    /// Any range may be read: beyond the leads, and beyond what has arrived, is silence.
    void read(std::int64_t first_frame, std::span<StereoFrame> out, bool fade_leads = true) const noexcept;

    // Any thread but the audio thread.
    const Peaks& peaks() const { return peaks_; }
    bool pinned() const noexcept { return pins_.load(std::memory_order_acquire) > 0; }

private:
    friend class TrackPin;
    static constexpr std::int64_t chunk_frames = 1 << 18;  // 2 MB, which is one huge page
    static constexpr std::int64_t lead_context_frames = 512;
    struct Chunk;
    struct FreeChunk {
        void operator()(Chunk* chunk) const;
    };
    using Lead = std::array<StereoFrame, lead_frames>;  // ordered away from the track

    void copy_out(std::int64_t first_frame, std::span<StereoFrame> out) const noexcept;
    void predict_lead(Lead& lead) noexcept;
    void store(std::span<const StereoFrame> frames) noexcept;

    TrackInfo info_;
    bool with_peaks_;
    std::uint64_t id_;
    std::vector<std::unique_ptr<Chunk, FreeChunk>> chunks_;  // never resized, so the audio thread can index it
    std::int64_t frames_written_ = 0;
    std::int64_t room_frames_ = 0;
    std::int64_t frames_drawn_ = 0;
    std::atomic<std::int64_t> frames_ready_ = 0;
    std::atomic<bool> complete_ = false;
    Lead lead_in_{};
    Lead lead_out_{};
    Peaks peaks_;
    std::list<Analysis> analyses_;  // one that was replaced may still be being read
    std::atomic<const Analysis*> analysis_ = nullptr;
    mutable std::atomic<int> pins_ = 0;
};

/// How the audio thread holds a track. Letting go never frees: the track's owner does, once it is not `pinned`.
class TrackPin {
public:
    TrackPin() = default;
    explicit TrackPin(const Track* track) noexcept : track_(track) {
        if (track_ != nullptr) track_->pins_.fetch_add(1, std::memory_order_relaxed);
    }
    TrackPin(const TrackPin& other) noexcept : TrackPin(other.track_) {}
    TrackPin& operator=(TrackPin other) noexcept {
        std::swap(track_, other.track_);
        return *this;
    }
    ~TrackPin() {
        if (track_ != nullptr) track_->pins_.fetch_sub(1, std::memory_order_release);
    }

    const Track* get() const noexcept { return track_; }
    const Track* operator->() const noexcept { return track_; }
    explicit operator bool() const noexcept { return track_ != nullptr; }

private:
    const Track* track_ = nullptr;
};

}  // namespace groovelight
