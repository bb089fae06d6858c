#include "app/session/session.hpp"
#include "synth/demo_records.hpp"

// This is how tracks reach the decks of a session: at its start, and past the guard of the music.
namespace groovelight {

void Session::open_last_tracks(const std::array<bool, deck_count>& wanted) {
    constexpr std::array demos{demo_scratch_name, demo_beat_name};
    const LastTracks::Paths paths = last_tracks_.recall(wanted);
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const bool gets_demo = paths[deck].empty() && wanted[0] && wanted[1];
        if (gets_demo) demo_repeat_.begin();
        const Path path = gets_demo ? Path(demos[deck]) : paths[deck];
        if (!path.empty()) loads_.add({Control::load, deck}, path, Origin::restore);
    }
}

void Session::load_guarded(std::size_t deck, const Path& path, SecondPress::Press press) {
    const ControlId id{Control::load, deck};
    press.subject = utf8_of(path);
    press.time_s = wall_clock_s();
    loads_.add(id, path, Origin::hand,
               [this, id, press] { return guard_.allows_load(id.index, press) ? std::optional(id) : std::nullopt; });
}

void Session::drop(std::optional<ControlId> target, const Path& path) {
    if (!target) {
        loads_.add({}, path, Origin::hand,
                   [this, path, time_s = wall_clock_s()] { return guard_.place_for_drop(path, time_s); });
    } else if (target->control == Control::load) {
        load_guarded(target->index, path, {.open_for_s = SecondPress::after_drop_s});
    } else {
        load(*target, path);
    }
}

void Session::note_placed(const TrackPlaced& event) {
    if (event.by_sample) return;
    const auto job = assembly_.tracks().find(event.track_id);
    demo_repeat_.note_placed(event.deck, job && is_demo_name(utf8_of(job->path())));
    if (remembers_tracks_) last_tracks_.note_placed(event.deck, job);
}

void Session::update_last_tracks() {
    if (last_tracks_.is_opening() && !loads_.is_looking() && assembly_.tracks().idle()) last_tracks_.note_opened();
    last_tracks_.update();
}

}  // namespace groovelight
