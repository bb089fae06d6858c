#pragma once

#include "core/base/units.hpp"
#include "core/track/analysis.hpp"
#include "core/track/imported_beats.hpp"
#include "core/track/peaks.hpp"
#include "core/track/pinned.hpp"

#include <atomic>
#include <list>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace groovelight {

struct Arrangement;

struct TrackInfo {
    std::string title{};
    std::string artist{};
    double sample_rate_hz = 48'000;
    double expected_s = 0;  // This is the file's own claim, and serves only to show progress.
    std::optional<MusicalKey> tagged_key{};
    std::shared_ptr<const Arrangement> arrangement{};  // It is set if the track was made from a MIDI file.
};

/// A recording in memory. One thread appends to it while the audio thread already plays what has arrived.
class Track : public Pinnable {
public:
    /// This is a little over six hours at 48 kHz.
    static constexpr std::int64_t max_frames = std::int64_t{1} << 30;
    /// Sound that is cut off at either end is continued for this long and faded, so the ends do not click.
    static constexpr std::int64_t lead_frames = 144;

    /// A track that will not be drawn can do without its `peaks`.
    explicit Track(TrackInfo info, bool with_peaks = true);

    // The thread that writes the track calls these.
    void append(std::span<const StereoFrame> frames);
    void finish();
    /// Only one thread at a time may call it.
    void set_analysis(Analysis analysis);
    /// Only one thread at a time may call it.
    void set_imported_beats(ImportedBeats beats);
    /// Gives it a number above 0 that every track with the same sound gets.
    void set_sound_key(std::uint64_t key) noexcept { sound_key_ = key; }
    // In place of `append` and `finish`, a track can be captured: room is made, and then the audio thread writes.
    void make_room(std::int64_t frames);
    /// Appends what there is room for, and returns how many frames that was.
    std::size_t capture(std::span<const StereoFrame> frames) noexcept;
    /// Room is silent to begin with, so a pause costs nothing.
    void capture_silence(std::int64_t frames) noexcept {
        frames_written_ = std::min(frames_written_ + frames, room_frames_);
    }
    void end_capture() noexcept;
    /// Brings `peaks` up to what has been captured. One other thread calls it, until it returns true at the end.
    bool draw_captured();

    // Any thread may call these, the audio thread too.
    const TrackInfo& info() const noexcept { return info_; }
    bool complete() const noexcept { return complete_.load(std::memory_order_acquire); }
    std::int64_t frames_ready() const noexcept { return frames_ready_.load(std::memory_order_acquire); }
    double ready_s() const noexcept { return static_cast<double>(frames_ready()) / info_.sample_rate_hz; }
    /// Returns an estimate until the track is complete.
    double duration_s() const noexcept;
    /// Returns null until the analysis is done. What it returns lasts as long as the track.
    const Analysis* analysis() const noexcept { return analysis_.load(std::memory_order_acquire); }
    /// Returns null unless another program's grid has been imported. It too lasts as long as the track.
    const ImportedBeats* imported_beats() const noexcept { return imported_beats_.load(std::memory_order_acquire); }
    /// Returns true if the two are one track, or are by now known to have the same sound.
    bool has_sound_of(const Track& other) const noexcept {
        return this == &other || (sound_key_ != 0 && sound_key_ == other.sound_key_);
    }
    /// Any range may be read: beyond the leads, and beyond what has arrived, is silence.
    void read(std::int64_t first_frame, std::span<StereoFrame> out, bool fade_leads = true) const noexcept;

    /// Any thread but the audio thread may read these.
    const Peaks& peaks() const { return peaks_; }

private:
    static constexpr std::int64_t chunk_frames = 1 << 18;  // That is 2 MB, or one huge page.
    static constexpr std::int64_t lead_context_frames = 512;
    struct Chunk;
    struct FreeChunk {
        void operator()(Chunk* chunk) const;
    };
    using Lead = std::array<StereoFrame, lead_frames>;  // Its frames are ordered away from the track.

    void copy_out(std::int64_t first_frame, std::span<StereoFrame> out) const noexcept;
    void predict_lead(Lead& lead) noexcept;
    void store(std::span<const StereoFrame> frames) noexcept;

    TrackInfo info_;
    bool with_peaks_;
    std::vector<std::unique_ptr<Chunk, FreeChunk>> chunks_;  // Never resized, so the audio thread may index it.
    std::int64_t frames_written_ = 0;
    std::int64_t room_frames_ = 0;
    std::int64_t frames_drawn_ = 0;
    std::atomic<std::int64_t> frames_ready_ = 0;
    std::atomic<bool> complete_ = false;
    std::atomic<std::uint64_t> sound_key_ = 0;
    Lead lead_in_{};
    Lead lead_out_{};
    Peaks peaks_;
    std::list<Analysis> analyses_;  // One that was replaced may still be being read, so all are kept.
    std::atomic<const Analysis*> analysis_ = nullptr;
    std::list<ImportedBeats> imports_;
    std::atomic<const ImportedBeats*> imported_beats_ = nullptr;
};

using TrackPin = Pinned<const Track>;

}  // namespace groovelight
