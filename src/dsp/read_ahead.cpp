#include "dsp/read_ahead.hpp"

#include "core/state/snapshot.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

namespace groovelight {
namespace {

/// Onsets further off than this make no difference to a grain, and are not looked for.
constexpr double horizon_s = 1;
constexpr double never_s = std::numeric_limits<double>::infinity();

Region loop_of(const GrooveSource& source) {
    if (source.loop_frames == 0) return {};
    const double track_hz = source.track->info().sample_rate_hz;
    return {static_cast<double>(source.loop_start_frame) / track_hz,
            static_cast<double>(source.loop_start_frame + source.loop_frames) / track_hz};
}

}  // namespace

ReadAhead::ReadAhead(double sample_rate_hz, SampleRing ring)
    : rate_hz_(sample_rate_hz),
      needle_(sample_rate_hz),
      sound_(std::move(ring)),
      chunk_starts_s_(sound_.frames() / chunk_frames) {}

void ReadAhead::start(const GrooveSource& source, double offset_s, double travel_s, double key_speed,
                      StereoFrame rest_level) noexcept {
    source_ = source;
    offset_s_ = offset_s;
    step_s_ = key_speed / rate_hz_;
    chunk_starts_s_[0] = travel_s;
    frame_count_ = 0;
    needle_.restart(source, offset_s, travel_s, key_speed, rest_level);
}

bool ReadAhead::carry_on(const GrooveSource& source, double offset_s) noexcept {
    constexpr double rounding_s = 1e-6;  // Places closer than this are the same.
    const double travel_s = travel_at_chunk(frame_count_ / chunk_frames);
    if (std::abs(loop_of(source).wrap(travel_s + offset_s) - loop_of(source_).wrap(travel_s + offset_s_)) > rounding_s)
        return false;
    source_ = source;
    offset_s_ = offset_s;
    needle_.drop(source, offset_s, true);
    return true;
}

void ReadAhead::stop() noexcept { start({}, 0, 0, 1, {}); }

void ReadAhead::read_chunk(double key_speed) noexcept {
    const std::size_t chunk = frame_count_ / chunk_frames;
    step_s_ = key_speed / rate_hz_;
    std::array<double, chunk_frames> travel_s{};
    for (std::size_t n = 0; n < chunk_frames; ++n)
        travel_s[n] = travel_at_chunk(chunk) + static_cast<double>(n + 1) * step_s_;
    chunk_starts_s_[(chunk + 1) % chunk_starts_s_.size()] = travel_s.back();

    std::array<StereoFrame, chunk_frames> frames;
    needle_.play(travel_s, frames);
    for (std::size_t n = 0; n < chunk_frames; ++n) sound_.set(frame_count_ + n, frames[n]);
    frame_count_ += chunk_frames;
}

double ReadAhead::frame_at(double travel_s) const noexcept {
    const std::size_t next = frame_count_ / chunk_frames;
    const std::size_t oldest = next - std::min(next, chunk_starts_s_.size() - 1);
    std::size_t chunk = next;
    while (chunk > oldest && (travel_at_chunk(chunk) - travel_s) * step_s_ > 0) --chunk;
    const double step_s =
        chunk == next ? step_s_ : (travel_at_chunk(chunk + 1) - travel_at_chunk(chunk)) / chunk_frames;
    return static_cast<double>(chunk * chunk_frames) + (travel_s - travel_at_chunk(chunk)) / step_s;
}

ReadAhead::Attacks ReadAhead::attacks_around(double travel_s) const noexcept {
    const Region loop = loop_of(source_);
    const double position_s = loop.wrap(travel_s + offset_s_);
    double last_s = -never_s;
    double next_s = never_s;
    if (loop.exists()) {
        last_s = loop.start_s;
        next_s = loop.end_s;
    }
    if (const Analysis* analysis = source_.track ? source_.track->analysis() : nullptr) {
        const std::vector<Onset>& onsets = analysis->onsets;
        const auto first_from = [&](double time_s) {
            return std::partition_point(onsets.begin(), onsets.end(),
                                        [&](const Onset& each) { return each.time_s < time_s; });
        };
        const auto end = first_from(position_s + horizon_s);
        for (auto onset = first_from(position_s - horizon_s); onset != end; ++onset) {
            if (onset->clarity < 1) continue;
            if (onset->time_s <= position_s) last_s = std::max(last_s, onset->time_s);
            else next_s = std::min(next_s, onset->time_s);
        }
    }
    if (step_s_ < 0) std::swap(last_s, next_s);
    return {.last_s = travel_s + (last_s - position_s), .next_s = travel_s + (next_s - position_s)};
}

}  // namespace groovelight
