#pragma once

#include "core/peaks.hpp"
#include "core/units.hpp"

#include <atomic>
#include <memory>
#include <mutex>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace groovelight {

struct TrackInfo {
    std::string title{};
    std::string artist{};
    double sample_rate_hz = 48'000;
    double expected_s = 0;  // the file's own claim, for progress only
};

/// What is known about a track once it has been heard through.
struct Analysis {
    std::vector<double> onsets_s;
};

/// A recording in memory. One thread appends to it while the audio thread already plays what has arrived.
class Track {
public:
    /// A little over six hours at 48 kHz.
    static constexpr std::int64_t max_frames = std::int64_t{1} << 30;
    /// Sound that is cut off at either end is continued for this long and faded, so the ends do not click.
    static constexpr std::int64_t lead_frames = 144;

    explicit Track(TrackInfo info);

    // The writing thread.
    void append(std::span<const StereoFrame> frames);
    void finish();
    void set_analysis(Analysis analysis);

    // Any thread, the audio thread too.
    std::uint64_t id() const noexcept { return id_; }
    const TrackInfo& info() const noexcept { return info_; }
    bool complete() const noexcept { return complete_.load(std::memory_order_acquire); }
    std::int64_t frames_ready() const noexcept { return frames_ready_.load(std::memory_order_acquire); }
    double ready_s() const noexcept { return static_cast<double>(frames_ready()) / info_.sample_rate_hz; }
    /// An estimate until the track is complete.
    double duration_s() const noexcept;
    /// Any range may be read: beyond the leads, and beyond what has arrived, is silence.
    void read(std::int64_t first_frame, std::span<StereoFrame> out, bool fade_leads = true) const noexcept;

    // Any thread but the audio thread.
    const Peaks& peaks() const { return peaks_; }
    /// Null until the analysis is done.
    std::shared_ptr<const Analysis> analysis() const;
    bool pinned() const noexcept { return pins_.load(std::memory_order_acquire) > 0; }

private:
    friend class TrackPin;
    static constexpr std::int64_t chunk_frames = 1 << 16;
    static constexpr std::int64_t lead_context_frames = 512;
    struct Chunk;
    struct FreeChunk {
        void operator()(Chunk* chunk) const;
    };
    using Lead = std::array<StereoFrame, lead_frames>;  // ordered away from the track

    void copy_out(std::int64_t first_frame, std::span<StereoFrame> out) const noexcept;
    void predict_lead_in();

    TrackInfo info_;
    std::uint64_t id_;
    std::vector<std::unique_ptr<Chunk, FreeChunk>> chunks_;  // never resized, so the audio thread can index it
    std::int64_t frames_written_ = 0;
    std::atomic<std::int64_t> frames_ready_ = 0;
    std::atomic<bool> complete_ = false;
    Lead lead_in_{};
    Lead lead_out_{};
    Peaks peaks_;
    mutable std::mutex analysis_mutex_;
    std::shared_ptr<const Analysis> analysis_;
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
