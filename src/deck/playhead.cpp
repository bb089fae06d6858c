#include "deck/playhead.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// Travel and offset add up to the place only to within this.
constexpr double place_rounding_s = 1e-9;
/// A record that is stopped at once has come to rest after this long, and the needle's filters have forgotten its move.
constexpr double lift_s = 0.008;

}  // namespace

double Playhead::position_s() const noexcept {
    const double place_s = repeating_.wrap(travel_s_ + offset_s_);
    if (!repeating_.exists()) return place_s;
    // Rounding must not take a needle that stands on the start to the far end.
    return place_s > repeating_.end_s - place_rounding_s ? repeating_.start_s : std::max(place_s, repeating_.start_s);
}

double Playhead::laps() const noexcept {
    return repeating_.exists() ? std::round((travel_s_ + offset_s_ - position_s()) / repeating_.length_s()) : 0;
}

Region Playhead::on_frames(Region region) const noexcept {
    if (!track_) return region;
    const double rate_hz = track_->info().sample_rate_hz;
    return {std::round(region.start_s * rate_hz) / rate_hz, std::round(region.end_s * rate_hz) / rate_hz};
}

void Playhead::load(const TrackPin& track, double position_s) noexcept {
    track_ = track;
    drop(position_s, {}, false);
}

void Playhead::jump(double position_s) noexcept {
    drop(position_s, repeating_.contains(position_s) ? repeating_ : Region{}, false);
}

void Playhead::repeat(Region region, bool enter) noexcept {
    if (!track_) return;
    region = on_frames(region);
    const double position = position_s();
    if (!region.exists() || !(enter || region.contains(position))) {
        if (repeating_.exists()) drop(position, {}, true);
    } else if (region.start_s != repeating_.start_s || region.end_s != repeating_.end_s) {
        drop(region.wrap(position), region, region.contains(position));
    }
}

void Playhead::drop(double position_s, Region region, bool same_place) noexcept {
    offset_s_ = position_s - travel_s_;
    repeating_ = region;
    ++drop_count_;
    if (!same_place || lifted_for_s_ == 0) set_needles_down(same_place);
}

void Playhead::lift() noexcept {
    lifted_for_s_ = lift_s;
    needle_.drop({}, offset_s_);
    key_lock_.drop({}, offset_s_, false);
}

void Playhead::tick(double elapsed_s) noexcept {
    if (lifted_for_s_ == 0) return;
    lifted_for_s_ -= elapsed_s;
    if (lifted_for_s_ <= 0) set_needles_down(false);
}

void Playhead::set_needles_down(bool same_place) noexcept {
    lifted_for_s_ = 0;
    GrooveSource source{track_};
    if (repeating_.exists()) {
        source.loop_start_frame = std::llround(repeating_.start_s * track_->info().sample_rate_hz);
        source.loop_frames = std::llround(repeating_.length_s() * track_->info().sample_rate_hz);
    }
    needle_.drop(source, offset_s_, same_place);
    key_lock_.drop(source, offset_s_, same_place);
}

void Playhead::play(std::span<const double> travel_s, std::span<StereoFrame> out) noexcept {
    needle_.play(travel_s, out);
    key_lock_.play(travel_s_, travel_s, out);
    travel_s_ = travel_s.back();
}

}  // namespace groovelight
