#include "deck/slicer.hpp"

#include "core/state/slices.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace groovelight {
namespace {

constexpr std::size_t slice_count = slice_starts.size();
/// A slice starts this long before its onset, so that the needle has faded in when the attack comes.
constexpr double slice_lead_s = 0.003;
/// An onset that is this little before the start of a stretch belongs to it, and one so little before its end does not.
constexpr double stretch_reach_s = 0.03;
/// A last slice that has no onset or loop to end it is no longer than this.
constexpr double longest_last_slice_s = 4;
/// Quantise puts a short slice on a sixteenth note, and a longer one on as long a step as it fills, up to a beat.
constexpr double finest_slice_step_beats = 0.25;

/// Holds the first of the onsets that it is offered, and the strongest of the others, in order.
class StrongestOnsets {
public:
    void offer(const Onset& onset) noexcept {
        if (count_ == slice_count) {
            const auto is_weaker = [](const Onset& a, const Onset& b) { return a.strength < b.strength; };
            auto* const weakest = std::min_element(onsets_.begin() + 1, onsets_.end(), is_weaker);
            if (!is_weaker(*weakest, onset)) return;
            std::copy(weakest + 1, onsets_.end(), weakest);
            --count_;
        }
        onsets_[count_] = onset;
        ++count_;
    }
    std::span<const Onset> held() const noexcept { return std::span(onsets_).first(count_); }

private:
    std::array<Onset, slice_count> onsets_{};
    std::size_t count_ = 0;
};

}  // namespace

void Slicer::clear() noexcept {
    for (const Control start : slice_starts) values_[start] = off;
    values_[Control::slice_end] = off;
}

void Slicer::cut(SliceCut at) noexcept {
    if (transport_->track() == nullptr) return;
    const bool is_in_loop = transport_->is_looping() || navigator_->loop().contains(transport_->position_s());
    const Region loop = is_in_loop ? navigator_->loop() : Region{};
    if (at == SliceCut::onsets && cut_at_onsets(loop)) return;
    if (!cut_at_beats(loop)) cut_at_onsets(loop);
}

bool Slicer::cut_at_onsets(Region loop) noexcept {
    const Analysis* analysis = transport_->analysis();
    if (analysis == nullptr) return false;
    const double from_s = (loop.exists() ? loop.start_s : transport_->position_s()) - stretch_reach_s;
    const auto is_before = [&](const Onset& onset) { return onset.time_s < from_s; };
    StrongestOnsets chosen;
    double end_s = loop.end_s;
    for (auto onset = std::partition_point(analysis->onsets.begin(), analysis->onsets.end(), is_before);
         onset != analysis->onsets.end(); ++onset) {
        if (!onset->shows_at(values_[Control::onsets_sensitivity])) continue;
        if (loop.exists() ? onset->time_s > loop.end_s - stretch_reach_s : chosen.held().size() == slice_count) {
            end_s = std::fmin(end_s, onset->time_s - slice_lead_s);
            break;
        }
        chosen.offer(*onset);
    }
    const std::span<const Onset> onsets = chosen.held();
    if (onsets.empty()) return false;
    if (is_off(end_s)) end_s = std::min(onsets.back().time_s + longest_last_slice_s, transport_->track()->duration_s());
    clear();
    for (std::size_t n = 0; n < onsets.size(); ++n) values_[slice_starts[n]] = onsets[n].time_s - slice_lead_s;
    values_[Control::slice_end] = end_s;
    return true;
}

bool Slicer::cut_at_beats(Region loop) noexcept {
    if (!loop.exists() && !transport_->grid().exists()) return false;
    const BeatGrid grid = transport_->grid_or_stand_in();
    const double bar = std::floor(grid.beat_at(transport_->position_s() + stretch_reach_s) / beats_per_bar);
    const double first_beat = loop.exists() ? grid.beat_at(loop.start_s) : bar * beats_per_bar;
    const double slice_beats = loop.exists() ? (grid.beat_at(loop.end_s) - first_beat) / slice_count : 1;
    const auto place_s = [&](std::size_t n) {
        return grid.time_of(first_beat + static_cast<double>(n) * slice_beats) - slice_lead_s;
    };
    for (std::size_t n = 0; n < slice_count; ++n) values_[slice_starts[n]] = place_s(n);
    values_[Control::slice_end] = place_s(slice_count);
    return true;
}

double Slicer::late_s(Region slice) const noexcept {
    const BeatGrid grid = transport_->grid();
    if (!values_.on(Control::quantise) || !grid.exists() || transport_->steady_speed() <= 0) return 0;
    const double step_beats =
        std::clamp(std::exp2(std::round(std::log2(transport_->beats_in(slice)))), finest_slice_step_beats, 1.0);
    const double slice_beat = grid.beat_at(slice.start_s);
    const double beat = grid.beat_at(navigator_->unhandled_position_s());
    return grid.time_of(slice_beat + std::remainder(beat - slice_beat, step_beats)) - slice.start_s;
}

void Slicer::hold(std::size_t number) noexcept {
    if (number == 0) {
        cues_->release_pad(Control::slice_hold);
        navigator_->end_roll(Control::slice_hold);
        return;
    }
    const Region slice = slice_of(values_.all(), values_.deck(), number);
    if (transport_->track() == nullptr || !slice.exists() || slice.length_s() < same_place_s) return;
    if (cues_->is_stopped()) return cues_->play_pad(slice, Control::slice_hold);
    navigator_->start_roll({.stretch = slice,
                            .start_travel_s = transport_->turntable().travel_s() - late_s(slice),
                            .held_by = Control::slice_hold});
}

}  // namespace groovelight
