#include "core/track/track.hpp"

#include "core/base/error.hpp"
#include "core/platform/memory_pages.hpp"
#include "core/track/extrapolation.hpp"

#include <algorithm>

namespace groovelight {

struct Track::Chunk {
    std::array<StereoFrame, chunk_frames> frames{};  // Zeroing it makes every page resident.

    /// A chunk is one huge page, since faulting in small ones takes longer than decoding a WAV.
    static void* operator new(std::size_t bytes) { return allocate_huge_page(bytes); }
    static void operator delete(void* memory) { free_huge_page(memory, sizeof(Chunk)); }
};

void Track::FreeChunk::operator()(Chunk* chunk) const {
    allow_into_swap(chunk, sizeof(Chunk));
    delete chunk;
}

Track::Track(TrackInfo info, bool with_peaks)
    : info_(std::move(info)),
      with_peaks_(with_peaks),
      chunks_(max_frames / chunk_frames),
      peaks_(info_.sample_rate_hz) {}

void Track::make_room(std::int64_t frames) {
    if (frames > max_frames) throw Error("is longer than the limit of six hours");
    for (; room_frames_ < frames; room_frames_ += chunk_frames) {
        auto& chunk = chunks_[static_cast<std::size_t>(room_frames_ / chunk_frames)];
        chunk.reset(new Chunk);
        keep_out_of_swap(chunk.get(), sizeof(Chunk));
    }
}

void Track::store(std::span<const StereoFrame> frames) noexcept {
    while (!frames.empty()) {
        const std::int64_t offset = frames_written_ % chunk_frames;
        const auto count = std::min(frames.size(), static_cast<std::size_t>(chunk_frames - offset));
        std::copy_n(frames.begin(), count,
                    chunks_[static_cast<std::size_t>(frames_written_ / chunk_frames)]->frames.begin() + offset);
        frames_written_ += static_cast<std::int64_t>(count);
        frames = frames.subspan(count);
    }
}

std::size_t Track::capture(std::span<const StereoFrame> frames) noexcept {
    frames = frames.first(std::min(frames.size(), static_cast<std::size_t>(room_frames_ - frames_written_)));
    store(frames);
    frames_ready_.store(frames_written_, std::memory_order_release);
    return frames.size();
}

void Track::end_capture() noexcept {
    predict_lead(lead_in_);
    predict_lead(lead_out_);
    complete_.store(true, std::memory_order_release);
}

bool Track::draw_captured() {
    const bool whole = complete();
    std::vector<StereoFrame> fresh(static_cast<std::size_t>(frames_ready() - frames_drawn_));
    copy_out(frames_drawn_, fresh);
    frames_drawn_ += std::ssize(fresh);
    peaks_.append(fresh);
    if (whole) peaks_.finish();
    return whole;
}

void Track::append(std::span<const StereoFrame> frames) {
    make_room(frames_written_ + std::ssize(frames));
    if (with_peaks_) peaks_.append(frames);
    store(frames);
    if (frames_written_ < lead_context_frames) return;
    if (frames_ready() == 0) predict_lead(lead_in_);
    frames_ready_.store(frames_written_, std::memory_order_release);
}

void Track::finish() {
    if (frames_ready() == 0) predict_lead(lead_in_);
    predict_lead(lead_out_);
    peaks_.finish();
    frames_ready_.store(frames_written_, std::memory_order_release);
    complete_.store(true, std::memory_order_release);
}

void Track::predict_lead(Lead& lead) noexcept {
    std::array<StereoFrame, lead_context_frames> buffer;
    const auto known =
        std::span(buffer).first(static_cast<std::size_t>(std::min(frames_written_, lead_context_frames)));
    copy_out(&lead == &lead_in_ ? 0 : frames_written_ - std::ssize(known), known);
    if (&lead == &lead_in_) std::reverse(known.begin(), known.end());
    extrapolate(known, lead);
}

double Track::duration_s() const noexcept { return complete() ? ready_s() : std::max(ready_s(), info_.expected_s); }

void Track::copy_out(std::int64_t first_frame, std::span<StereoFrame> out) const noexcept {
    while (!out.empty()) {
        const Chunk& chunk = *chunks_[static_cast<std::size_t>(first_frame / chunk_frames)];
        const std::int64_t offset = first_frame % chunk_frames;
        const auto count = std::min(out.size(), static_cast<std::size_t>(chunk_frames - offset));
        std::copy_n(chunk.frames.begin() + offset, count, out.begin());
        first_frame += static_cast<std::int64_t>(count);
        out = out.subspan(count);
    }
}

void Track::read(std::int64_t first_frame, std::span<StereoFrame> out, bool fade_leads) const noexcept {
    const bool whole = complete();  // It is read before `frames_ready`, which is then final.
    const std::int64_t ready = frames_ready();
    const std::int64_t end_frame = first_frame + std::ssize(out);
    if (first_frame >= 0 && end_frame <= ready) return copy_out(first_frame, out);

    std::fill(out.begin(), out.end(), StereoFrame{});
    if (ready == 0) return;
    const auto index = [&](std::int64_t frame) { return static_cast<std::size_t>(frame - first_frame); };
    const std::int64_t from = std::max<std::int64_t>(first_frame, 0);
    const std::int64_t to = std::min(end_frame, ready);
    if (from < to) copy_out(from, out.subspan(index(from), static_cast<std::size_t>(to - from)));

    const auto lead = [&](const Lead& frames, std::int64_t distance) {
        const float left = 1 - static_cast<float>(distance + 1) / lead_frames;
        return frames[static_cast<std::size_t>(distance)] * (fade_leads ? smooth_rise(left) : 1);
    };
    for (std::int64_t frame = std::max(first_frame, -lead_frames); frame < 0 && frame < end_frame; ++frame)
        out[index(frame)] = lead(lead_in_, -1 - frame);
    if (!whole) return;
    for (std::int64_t frame = std::max(first_frame, ready); frame < std::min(end_frame, ready + lead_frames); ++frame)
        out[index(frame)] = lead(lead_out_, frame - ready);
}

void Track::set_analysis(Analysis analysis) {
    analysis_.store(&analyses_.emplace_back(std::move(analysis)), std::memory_order_release);
}

void Track::set_imported_beats(ImportedBeats beats) {
    if (!imports_.empty() && imports_.back() == beats) return;
    imported_beats_.store(&imports_.emplace_back(std::move(beats)), std::memory_order_release);
}

}  // namespace groovelight
