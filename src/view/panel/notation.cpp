#include "view/panel/notation.hpp"

#include "core/base/changed.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace groovelight {
namespace {

/// A movement over less travel than this is not judged as a stroke.
constexpr double smallest_stroke_s = 0.008;
/// A stroke has ended once the record has come back by this much travel.
constexpr double turned_back_s = smallest_stroke_s / 2;
/// The faders count as open above this gain.
constexpr double least_open_gain = 0.02;
/// The other deck gives the beat only while it plays faster than this.
constexpr double slowest_beat_speed = 0.3;
constexpr std::size_t most_verdicts_kept = 64;
constexpr int verdicts_in_mean = 8;

/// Returns the shares of the cycle at which the technique's strokes in one direction pass their middle.
/// A stroke's ends are too flat to be timed.
std::vector<double> middles_of(const Technique& technique, bool forward) {
    constexpr double search_step_cycles = 0.001;
    const std::vector<Technique::Stroke>& strokes = technique.strokes;
    std::vector<double> middles;
    Technique::Stroke from{.until = 0, .place = 0};
    for (std::size_t n = 0; n < strokes.size(); ++n) {
        const Technique::Stroke& to = strokes[n];
        const double move = to.place - from.place;
        // The parts of a tear go the same way, and count as one stroke.
        const bool goes_on = n + 1 < strokes.size() && (strokes[n + 1].place - to.place) * move >= 0;
        if (goes_on) continue;
        double share = from.until;
        while (share < to.until && (technique.place_at(share)[0] - from.place) / move < 0.5)
            share += search_step_cycles;
        if ((move > 0) == forward) middles.push_back(share);
        from = to;
    }
    return middles;
}

/// Returns the shares of the cycle at which the technique opens the fader, or else those at which it shuts it.
std::vector<double> cuts_of(const Technique& technique, bool opening) {
    // An edge is a cut only if the fader is shut just outside it, and not where two openings meet.
    constexpr double just_after_cycles = 1e-4;
    constexpr double just_before_cycles = 0.9999;  // It is added, since the cycle wraps round.
    std::vector<double> cuts;
    for (const Technique::Opening& open : technique.openings) {
        const double outside = std::fmod(opening ? open.from + just_before_cycles : open.to + just_after_cycles, 1);
        if (!technique.is_open_at(outside)) cuts.push_back(opening ? open.from : open.to);
    }
    return cuts;
}

}  // namespace

void Notation::judge(const Sample& sample, const std::vector<double>& due, bool is_cut) {
    double late_cycles = 1;
    for (const double share : due) {
        const double cycles = std::remainder(sample.cycles - share, 1.0);
        if (std::abs(cycles) < std::abs(late_cycles)) late_cycles = cycles;
    }
    if (!due.empty())
        verdicts_.push_back({.time_s = sample.time_s, .late_s = late_cycles * cycle_s_, .is_cut = is_cut});
    if (verdicts_.size() > most_verdicts_kept) verdicts_.pop_front();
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

void Notation::follow_stroke(const Sample& sample, const Technique& technique) {
    const double direction = furthest_.travel_s >= stroke_start_.travel_s ? 1 : -1;
    const double onward_s = (sample.travel_s - furthest_.travel_s) * direction;
    const bool turned_back = onward_s < -turned_back_s;
    if (turned_back) end_stroke(technique);
    if (onward_s > 0 || turned_back) furthest_ = sample;
}

void Notation::add(const Sample& sample, const Technique& technique) {
    if (samples_.empty()) {
        stroke_start_ = sample;
        furthest_ = sample;
    } else if (samples_.back().open != sample.open) {
        judge(sample, cuts_of(technique, sample.open), true);
    }
    samples_.push_back(sample);
    while (samples_.front().time_s < sample.time_s - kept_s) samples_.pop_front();
    follow_stroke(sample, technique);
}

void Notation::add_trail(const Snapshot& now, std::size_t deck, double cycles, const Technique& technique) {
    const Trail& trail = now.decks[deck].trail;
    for (std::size_t points_left = Trail::length - 1; points_left > 0; --points_left) {
        const std::size_t ago = points_left - 1;
        const double ago_s = now.trail_age_s + now.trail_step_s * static_cast<double>(ago);
        const double time_s = now.time_s - ago_s;
        const bool before_start = ago_s > now.time_s;
        const bool already_kept = !samples_.empty() && time_s < samples_.back().time_s + now.trail_step_s / 2;
        if (before_start || already_kept) continue;
        add({.time_s = time_s,
             .travel_s = trail.travel_s(static_cast<double>(ago)),
             .open = trail.gain(ago) > least_open_gain,
             .cycles = cycles - ago_s / cycle_s_},
            technique);
    }
}

void Notation::watch(const Scene& scene) {
    const Snapshot& now = scene.snapshot;
    const ControlValues& controls = now.controls;
    const Technique& technique = scene.techniques.chosen(controls.get(Control::scratch_technique));
    const std::array subject{controls.get(Control::deck), controls.get(Control::scratch_technique),
                             controls.get(Control::practice)};
    if (update_if_changed(subject_, subject)) {
        samples_.clear();
        verdicts_.clear();
    }
    if (controls.chosen<Panel>(Control::panel) != Panel::scratch) {
        samples_.clear();
        return;
    }

    const std::size_t deck = controls.chosen(Control::deck);
    const DeckSnapshot& other = now.decks[other_deck(deck)];
    const BeatGrid grid = scene.grid(other_deck(deck));
    const double beat_s = grid.beat_s_near(other.position_s) / other.set_speed;
    cycle_s_ = technique.cycle_s(controls, beat_s);
    const bool on_the_beat = grid.exists() && controls.on(Control::scratch_sync) && other.speed > slowest_beat_speed;
    const double cycles = (on_the_beat ? grid.beat_at(other.position_s) * beat_s : now.time_s) / cycle_s_;
    add_trail(now, deck, cycles, technique);
}

double Notation::mean_late_s(bool of_cuts) const {
    double sum_s = 0;
    int count = 0;
    for (auto verdict = verdicts_.rbegin(); verdict != verdicts_.rend(); ++verdict) {
        if (verdict->is_cut != of_cuts) continue;
        sum_s += verdict->late_s;
        ++count;
        if (count == verdicts_in_mean) break;
    }
    return count > 0 ? sum_s / count : off;
}

}  // namespace groovelight
