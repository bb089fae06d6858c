#include "io/network/osc_link.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "core/platform/threads.hpp"
#include "core/track/beat_grid.hpp"

namespace groovelight {
namespace {

/// The decks' motion is reported this often.
constexpr double report_period_s = 0.01;

/// Returns the onsets from `low_s` up to but not including `high_s`.
std::span<const Onset> onsets_between(const std::vector<Onset>& onsets, double low_s, double high_s) {
    const auto first =
        std::partition_point(onsets.begin(), onsets.end(), [&](const Onset& onset) { return onset.time_s < low_s; });
    const auto end = std::find_if_not(first, onsets.end(), [&](const Onset& onset) { return onset.time_s < high_s; });
    return {first, end};
}

}  // namespace

OscLink::OscLink(const OscRequest& request, Program program, const Notify& notify)
    : port_(request.address, request.port, request.send_to, request.send_port),
      program_(std::move(program)),
      obeying_("Taking a control by OSC", notify),
      reporting_("Sending OSC", notify) {
    thread_ = std::jthread([this, request](const std::stop_token& stop) { run(stop, request); });
}

void OscLink::run(const std::stop_token& stop, const OscRequest& request) {
    name_this_thread("osc");
    Snapshot before = program_.snapshot();
    double report_due_s = 0;
    while (!stop.stop_requested()) {
        const std::span<const char> packet = port_.receive(std::max(report_due_s - wall_clock_s(), 0.0));
        obeying_.attempt([&] {
            for (const OscCommand& command : parse_osc(packet, request.allow_files, request.techniques))
                obeying_.attempt([&] { program_.obey(command); });
        });
        if (wall_clock_s() < report_due_s) continue;
        report_due_s = std::max(report_due_s + report_period_s, wall_clock_s());
        const Snapshot now = program_.snapshot();
        reporting_.repeat([&] {
            for (std::size_t deck = 0; deck < deck_count; ++deck) report(before, now, deck);
        });
        before = now;
    }
}

void OscLink::send(std::size_t deck, const char* name, double value) {
    port_.send(osc_message(fmt::format("/deck/{}/{}", deck_key(deck), name), value));
}

void OscLink::report(const Snapshot& before, const Snapshot& now, std::size_t deck) {
    const DeckSnapshot& state = now.decks[deck];
    send(deck, "position", state.position_s);
    send(deck, "speed", state.speed);
    const auto track = program_.track(state.track_id);
    if (!track || track->analysis() == nullptr) return;

    // Only what the needle has travelled over counts, not what a jump has passed.
    const double from_s = state.position_s - (state.travel_s - before.decks[deck].travel_s);
    const auto [low_s, high_s] = std::minmax(from_s, state.position_s);
    for (const Onset& onset : onsets_between(track->analysis()->onsets, low_s, high_s))
        if (onset.shows_at(now.controls.get(Control::onsets_sensitivity))) send(deck, "onset", onset.strength);

    const BeatGrid grid(track.get(), now.controls, deck);
    const double beat = std::ceil(grid.beat_at(low_s));
    const bool passed_beat = beat < grid.beat_at(high_s);
    if (!passed_beat) return;
    const double beat_in_bar = beat - beats_per_bar * std::floor(beat / beats_per_bar);
    send(deck, "beat", beat_in_bar + 1);
    send(deck, "bpm", grid.bpm() * state.set_speed);
}

}  // namespace groovelight
