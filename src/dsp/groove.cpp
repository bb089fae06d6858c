#include "dsp/groove.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

constexpr std::int64_t floor_mod(std::int64_t value, std::int64_t size) { return (value % size + size) % size; }

}  // namespace

void GrooveSource::read(std::int64_t first_frame, std::span<StereoFrame> out) const noexcept {
    if (!track) {
        std::fill(out.begin(), out.end(), StereoFrame{});
    } else if (loop_frames == 0) {
        track->read(first_frame, out);
    } else {
        read_loop(first_frame, out);
    }
}

/// Over its last frames, the seam, a loop fades into the sound that leads up to its start.
void GrooveSource::read_loop(std::int64_t first_frame, std::span<StereoFrame> out) const noexcept {
    const std::int64_t seam_frames = std::min(Track::lead_frames, loop_frames / 2);
    const std::int64_t seam_start = loop_frames - seam_frames;
    while (!out.empty()) {
        const std::int64_t at = floor_mod(first_frame - loop_start_frame, loop_frames);
        const std::int64_t run_end = at < seam_start ? seam_start : loop_frames;
        const auto run = out.first(std::min(out.size(), static_cast<std::size_t>(run_end - at)));
        track->read(loop_start_frame + at, run);
        if (at >= seam_start) {
            std::array<StereoFrame, Track::lead_frames> approach;
            track->read(loop_start_frame + at - loop_frames, std::span(approach).first(run.size()),
                        loop_start_frame != 0);
            for (std::size_t n = 0; n < run.size(); ++n) {
                const auto done = static_cast<float>(at - seam_start + 1) + static_cast<float>(n);
                run[n] = blend(run[n], approach[n], smooth_rise(done / static_cast<float>(seam_frames)));
            }
        }
        first_frame += std::ssize(run);
        out = out.subspan(run.size());
    }
}

Groove::Groove(const Kernels& kernels)
    : kernels_(&kernels), filters_(&groove_filters()), ring_(Kernels::ring_samples + InterpolationTable::taps) {}

void Groove::set_source(const GrooveSource& source) noexcept {
    source_ = source;
    end_tile_ = first_tile_;
}

void Groove::prepare(double from_frame, double to_frame) noexcept {
    constexpr double margin_frames = InterpolationTable::taps / 4.0 + 1;  // The interpolator reads to either side.
    const auto first = static_cast<std::int64_t>(std::floor((from_frame - margin_frames) / tile_frames));
    const auto end = static_cast<std::int64_t>(std::floor((to_frame + margin_frames) / tile_frames)) + 1;
    if (provisional_ || first > end_tile_ || end < first_tile_) {
        first_tile_ = first;
        end_tile_ = first;
    }
    provisional_ = false;
    for (; end_tile_ < end; ++end_tile_) fill_tile(end_tile_);
    first_tile_ = std::max(first_tile_, end_tile_ - ring_tiles);
    for (; first_tile_ > first; --first_tile_) fill_tile(first_tile_ - 1);
    end_tile_ = std::min(end_tile_, first_tile_ + ring_tiles);
}

void Groove::fill_tile(std::int64_t tile) noexcept {
    const std::int64_t first_frame = tile * tile_frames - std::int64_t{GrooveFilters::lead_frames};
    const Track* track = source_.track.get();
    if (track != nullptr && !track->complete() && source_.loop_frames == 0)
        provisional_ = provisional_ || first_frame + std::ssize(plain_) > track->frames_ready();
    source_.read(first_frame, plain_);

    const std::int64_t slot = floor_mod(tile, ring_tiles);
    StereoFrame* samples = ring_.data() + slot * 2 * tile_frames;
    kernels_->double_rate(plain_.data(), filters_->doubling, samples);
    if (slot == 0) std::copy_n(samples, InterpolationTable::taps, ring_.begin() + Kernels::ring_samples);
}

}  // namespace groovelight
