#include "io/network/osc_link.hpp"

#include <fmt/format.h>

#include "core/track/beat_grid.hpp"

namespace groovelight {

OscLink::OscLink(const OscRequest& request, Program program)
    : port_(request.address, request.port, request.send_to, request.send_port),
      program_(std::move(program)),
      thread_([this, request](const std::stop_token& stop) {
          constexpr double period_s = 0.01;
          Snapshot before = program_.snapshot();
          for (double due_s = 0; !stop.stop_requested();) {
              for (const OscCommand& command : parse_osc(port_.receive(std::max(due_s - wall_clock_s(), 0.0)),
                                                         request.allow_files, request.techniques))
                  program_.obey(command);
              if (wall_clock_s() < due_s) continue;
              due_s = std::max(due_s + period_s, wall_clock_s());
              const Snapshot now = program_.snapshot();
              for (std::size_t deck = 0; deck < deck_count; ++deck) report(before, now, deck);
              before = now;
          }
      }) {}

void OscLink::report(const Snapshot& before, const Snapshot& now, std::size_t deck) {
    const auto send = [&](const char* name, double value) {
        port_.send(osc_message(fmt::format("/deck/{}/{}", deck == 0 ? 'a' : 'b', name), value));
    };
    const DeckSnapshot& state = now.decks[deck];
    send("position", state.position_s);
    send("speed", state.speed);
    const auto track = program_.track(state.track_id);
    if (!track || track->analysis() == nullptr) return;

    // Only what the needle has travelled over counts, not what a jump has passed.
    const double from_s = state.position_s - (state.travel_s - before.decks[deck].travel_s);
    const auto [low_s, high_s] = std::minmax(from_s, state.position_s);
    const std::vector<Onset>& onsets = track->analysis()->onsets;
    for (auto onset = std::partition_point(onsets.begin(), onsets.end(),
                                           [low = low_s](const Onset& each) { return each.time_s < low; });
         onset != onsets.end() && onset->time_s < high_s; ++onset)
        if (onset->shows_at(now.controls.get(Control::onsets_sensitivity))) send("onset", onset->strength);
    const BeatGrid grid(track->analysis(), now.controls, deck);
    const double beat = std::ceil(grid.beat_at(low_s));
    if (!(beat < grid.beat_at(high_s))) return;
    send("beat", beat - beats_per_bar * std::floor(beat / beats_per_bar) + 1);
    send("bpm", grid.bpm() * state.set_speed);
}

}  // namespace groovelight
