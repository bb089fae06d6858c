#include "support/mix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <sstream>

namespace groovelight::testing {
namespace {

/// The tempo goes above and below `bpm` by the share `wander`, once in about five bars.
std::shared_ptr<Track> gridded_track(double bpm, double wander = 0) {
    constexpr double length_s = 60;
    constexpr double rate_hz = 11'025;
    static const Sound sound = tone(440, length_s, rate_hz);
    Analysis analysis{.bpm = bpm};
    double time_s = 0;
    while (time_s < length_s) {
        analysis.beats_s.push_back(time_s);
        analysis.onsets.push_back({.time_s = time_s});
        time_s += 60 / bpm * (1 + wander * std::sin(0.3 * static_cast<double>(analysis.beats_s.size())));
    }
    auto track = track_of(sound, rate_hz);
    track->set_analysis(analysis);
    return track;
}

}  // namespace

const Studio& mix_studio() {
    static const Studio studio = [] {
        Studio made;
        for (const int bpm : {90, 100, 120, 124, 128, 134, 170}) made.tracks[std::to_string(bpm)] = gridded_track(bpm);
        made.tracks["drummer"] = gridded_track(120, 0.04);
        return made;
    }();
    return studio;
}

BeatGrid grid_of(const std::string& track) { return {mix_studio().tracks.at(track).get(), GridMarks(), TempoRange()}; }

Mix& Mix::at(double time_s, const std::string& lines, char deck) {
    std::istringstream stream(lines);
    for (std::string line; std::getline(stream, line, ';');) {
        std::replace(line.begin(), line.end(), '@', deck);
        lines_.emplace_back(time_s, line);
    }
    return *this;
}

Mix& Mix::playing(char deck, const std::string& track) {
    return at(0, "@.load " + track + "; @.play 1; @.spin 1", deck);
}

Mix& Mix::rub(char deck, double from_s, double to_s) {
    constexpr double report_s = 0.008;
    at(from_s, "@.touch 1", deck);
    for (int report = 1; from_s + report * report_s < to_s; ++report)
        at(from_s + report * report_s, fmt::format("@.hand {:.3f}", -40 * std::sin(4 * pi * report * report_s)), deck);
    return at(to_s, "@.touch 0", deck);
}

std::string Mix::script(double end_s) const {
    auto lines = lines_;
    std::stable_sort(lines.begin(), lines.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    std::string text;
    for (const auto& [time_s, line] : lines)
        if (time_s < end_s) text += fmt::format("{:.4f} {};", time_s, line);
    return text + fmt::format("{:.4f} end", end_s);
}

double Dice::between(double low, double high) {
    return std::lerp(low, high, static_cast<double>(random_()) / (static_cast<double>(std::mt19937::max()) + 1));
}

std::string Dice::one_of(std::initializer_list<std::string> choices) {
    return choices.begin()[random_() % choices.size()];
}

HandPath turning(const std::function<double(double)>& speed_at, double seconds) {
    static constexpr double step_s = 1e-4;
    std::vector<double> places_s{100};
    for (int step = 0; step * step_s < seconds + 1; ++step)
        places_s.push_back(places_s.back() + step_s * speed_at((step + 0.5) * step_s));
    return [places_s](double time_s) {
        const double steps = time_s / step_s;
        const auto whole = static_cast<std::size_t>(std::max(steps, 0.0));
        return std::lerp(places_s.at(whole), places_s.at(whole + 1), steps - static_cast<double>(whole));
    };
}

double off_beat_ms(const Take& take, double time_s, const std::string& a_track, const std::string& b_track) {
    const BeatGrid a = grid_of(a_track);
    const double beats =
        a.beat_at(take.at(time_s, 0).position_s) - grid_of(b_track).beat_at(take.at(time_s, 1).position_s);
    return 60'000 / a.bpm() * std::abs(std::remainder(beats, 1));
}

double speed_error(const Take& take, std::size_t deck, double speed, double from_s, double to_s) {
    double worst = 0;
    for (int row = 0; from_s + row * take.block_s < to_s; ++row)
        worst = std::max(worst, std::abs(take.at(from_s + row * take.block_s, deck).speed - speed));
    return worst;
}

double disturbance_ms(const Take& take, std::size_t deck, double from_s, double to_s) {
    const TraceRow::Deck& first = take.at(from_s, deck);
    double worst_s = 0;
    for (int row = 0; from_s + row * take.block_s < to_s; ++row) {
        const double gone_s = row * take.block_s;
        const double stray_s = take.at(from_s + gone_s, deck).position_s - first.position_s - first.speed * gone_s;
        worst_s = std::max(worst_s, std::abs(stray_s));
    }
    return 1000 * worst_s;
}

}  // namespace groovelight::testing
