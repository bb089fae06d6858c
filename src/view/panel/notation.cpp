#include "view/panel/notation.hpp"

#include <algorithm>

namespace groovelight {
namespace {

constexpr double smallest_stroke_s = 0.008;

/// When the technique's strokes one way pass their middle. A stroke's ends are too flat to be timed.
std::vector<double> middles_of(const Technique& technique, bool forward) {
    std::vector<double> middles;
    Technique::Stroke from{0, 0};
    for (auto to = technique.strokes.begin(); to != technique.strokes.end(); ++to) {
        const double move = to->place - from.place;
        if (to + 1 != technique.strokes.end() && (to[1].place - to->place) * move >= 0) continue;  // a tear goes on
        double share = from.until;
        while (share < to->until && (technique.place_at(share)[0] - from.place) / move < 0.5) share += 0.001;
        if ((move > 0) == forward) middles.push_back(share);
        from = *to;
    }
    return middles;
}

}  // namespace

void Notation::judge(const Sample& sample, const std::vector<double>& due, bool is_cut) {
    constexpr std::size_t most_kept = 64;
    double late = 1;
    for (const double share : due)
        if (const double cycles = std::remainder(sample.cycles - share, 1.0); std::abs(cycles) < std::abs(late))
            late = cycles;
    if (!due.empty()) verdicts_.push_back({sample.time_s, late * cycle_s_, is_cut});
    if (verdicts_.size() > most_kept) verdicts_.pop_front();
}

void Notation::end_stroke(const Technique& technique) {
    const double move_s = furthest_.travel_s - stroke_start_.travel_s;
    const auto middle = std::find_if(samples_.begin(), samples_.end(), [&](const Sample& sample) {
        return sample.time_s > stroke_start_.time_s && (sample.travel_s - stroke_start_.travel_s) / move_s >= 0.5;
    });
    if (std::abs(move_s) > smallest_stroke_s && middle != samples_.end() && middle != samples_.begin())
        judge(*middle, middles_of(technique, move_s > 0), false);
    stroke_start_ = furthest_;
}

void Notation::add(const Sample& sample, const Technique& technique) {
    if (samples_.empty()) stroke_start_ = furthest_ = sample;
    if (!samples_.empty() && samples_.back().open != sample.open) {
        std::vector<double> due;
        for (const Technique::Opening& open : technique.openings)
            if (!technique.is_open_at(sample.open ? std::fmod(open.from + 0.9999, 1) : std::fmod(open.to + 1e-4, 1)))
                due.push_back(sample.open ? open.from : open.to);
        judge(sample, due, true);
    }
    samples_.push_back(sample);
    while (samples_.front().time_s < sample.time_s - kept_s) samples_.pop_front();

    const double on_s =
        (sample.travel_s - furthest_.travel_s) * (furthest_.travel_s >= stroke_start_.travel_s ? 1 : -1);
    if (on_s < -smallest_stroke_s / 2) end_stroke(technique);
    if (on_s > 0 || on_s < -smallest_stroke_s / 2) furthest_ = sample;
}

void Notation::watch(const Scene& scene) {
    const Snapshot& now = scene.snapshot;
    const ControlValues& controls = now.controls;
    const Technique* technique = &scene.techniques.chosen(controls.get(Control::scratch_technique));
    const std::array subject{controls.get(Control::deck), controls.get(Control::scratch_technique),
                             controls.get(Control::practice)};
    if (std::exchange(subject_, subject) != subject) {
        samples_.clear();
        verdicts_.clear();
    }
    if (technique == nullptr || controls.chosen<Panel>(Control::panel) != Panel::scratch) return samples_.clear();

    const std::size_t deck = controls.chosen(Control::deck);
    const DeckSnapshot& other = now.decks[other_deck(deck)];
    const BeatGrid grid = scene.grid(other_deck(deck));
    const double beat_s = grid.beat_s_near(other.position_s) / other.set_speed;
    cycle_s_ = technique->cycle_s(controls, beat_s);
    const bool on_the_beat = grid.exists() && controls.on(Control::scratch_sync) && other.speed > 0.3;
    const double cycles = (on_the_beat ? grid.beat_at(other.position_s) * beat_s : now.time_s) / cycle_s_;
    const Trail& trail = now.decks[deck].trail;
    for (std::size_t ago = Trail::length - 1; ago-- > 0;) {
        const double ago_s = now.trail_age_s + now.trail_step_s * static_cast<double>(ago);
        if (ago_s > now.time_s ||
            (!samples_.empty() && now.time_s - ago_s < samples_.back().time_s + now.trail_step_s / 2))
            continue;
        add({now.time_s - ago_s, trail.travel_s(static_cast<double>(ago)), trail.gain(ago) > 0.02,
             cycles - ago_s / cycle_s_},
            *technique);
    }
}

double Notation::mean_late_s(bool of_cuts) const {
    double sum_s = 0;
    int count = 0;
    for (std::size_t n = verdicts_.size(); n-- > 0 && count < 8;) {
        if (verdicts_[n].is_cut != of_cuts) continue;
        sum_s += verdicts_[n].late_s;
        ++count;
    }
    return count > 0 ? sum_s / count : off;
}

}  // namespace groovelight
