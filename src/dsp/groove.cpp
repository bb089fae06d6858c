#include "dsp/groove.hpp"

#include "dsp/kaiser.hpp"

#include <algorithm>

namespace groovelight {
namespace {

constexpr std::int64_t floor_mod(std::int64_t value, std::int64_t size) { return (value % size + size) % size; }

StereoFrame both(double tap) { return {static_cast<float>(tap), static_cast<float>(tap)}; }

}  // namespace

void GrooveSource::read(std::int64_t first_frame, std::span<StereoFrame> out) const noexcept {
    if (!track) return std::fill(out.begin(), out.end(), StereoFrame{});
    if (loop_frames == 0) return track->read(first_frame, out);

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

Groove::Groove(const Kernels& kernels) : kernels_(&kernels), ring_(ring_points + 3) {
    // At 44.1 kHz: level to 19 kHz, and no images of anything below 21 kHz.
    const KaiserLowPass sharp(sharp_taps, 0.524, 112);
    for (std::size_t k = 0; k < sharp_taps; ++k)
        for (std::size_t lane = 0; lane < 4; ++lane)
            sharp_[k].frames[lane] = both(sharp(static_cast<double>(lane % 2) / 2 + 31 - static_cast<double>(k)));

    const KaiserLowPass smooth(smooth_taps - 0.5, 0.745, 120);
    constexpr double lift = 0.195;  // undoes the polynomial's treble droop
    for (std::size_t k = 0; k < smooth_taps; ++k)
        for (std::size_t lane = 0; lane < 4; ++lane) {
            const double time = static_cast<double>(lane) / 4 + 7 - static_cast<double>(k);
            smooth_[k].frames[lane] =
                both((1 + 2 * lift) * smooth(time) - lift * (smooth(time - 0.25) + smooth(time + 0.25)));
        }
}

void Groove::cut(const GrooveSource& source) noexcept {
    source_ = source;
    end_tile_ = first_tile_;
}

void Groove::prepare(double from_frame, double to_frame) noexcept {
    const auto first = static_cast<std::int64_t>(std::floor((from_frame - 1) / tile_frames));
    const auto end = static_cast<std::int64_t>(std::floor((to_frame + 1) / tile_frames)) + 1;
    if (provisional_ || first > end_tile_ || end < first_tile_) first_tile_ = end_tile_ = first;
    provisional_ = false;
    while (end_tile_ < end) fill_tile(end_tile_++);
    first_tile_ = std::max(first_tile_, end_tile_ - ring_tiles);
    while (first_tile_ > first) fill_tile(--first_tile_);
    end_tile_ = std::min(end_tile_, first_tile_ + ring_tiles);
}

void Groove::fill_tile(std::int64_t tile) noexcept {
    constexpr std::size_t margin = smooth_taps / 4;
    constexpr std::size_t sharp_quads = 36;  // two frames each: the tile and both margins, in whole batches
    constexpr std::size_t smooth_quads = 2 * tile_frames;
    static_assert(2 * sharp_quads >= tile_frames + 2 * margin && sharp_quads % Kernels::doubling_batch == 0);

    // Members of a union are not zeroed, which would take a tenth of the needle's time.
    constexpr std::size_t plain_frames = 2 * sharp_quads + sharp_taps;
    union Scratch {
        Scratch() {}  // NOLINT(*-member-init, modernize-use-equals-default)
        alignas(32) std::array<StereoFrame, 2 * plain_frames> frames;
    };
    Scratch repeated;
    Scratch doubled;
    const std::span plain = std::span(doubled.frames).first(plain_frames);
    const std::int64_t first_frame = tile * tile_frames - std::int64_t{margin + sharp_taps / 2 - 1};
    const Track* track = source_.track.get();
    if (track != nullptr && !track->complete() && source_.loop_frames == 0)
        provisional_ = provisional_ || first_frame + std::ssize(plain) > track->frames_ready();
    source_.read(first_frame, plain);

    for (std::size_t n = 0; n < plain.size(); ++n) repeated.frames[2 * n] = repeated.frames[2 * n + 1] = plain[n];
    kernels_->double_rate(repeated.frames.data(), sharp_.data(), sharp_taps, doubled.frames.data(), sharp_quads);

    const std::int64_t slot = floor_mod(tile, ring_tiles);
    StereoFrame* points = ring_.data() + slot * tile_frames * oversampling;
    kernels_->quadruple_rate(&doubled.frames[1], smooth_.data(), smooth_taps, points, smooth_quads);
    if (slot == 0) std::copy_n(points, 3, ring_.begin() + ring_points);  // the polynomial reads past the ring's end
}

}  // namespace groovelight
