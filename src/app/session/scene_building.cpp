#include "app/session/scene_building.hpp"

namespace groovelight {

DeckScene show_deck(const TrackShelf& shelf, const Snapshot& snapshot, std::size_t deck, bool wait) {
    const auto load = shelf.find(snapshot.decks[deck].track_id);
    if (!load) return {};
    const bool spectrum = snapshot.controls.chosen<DiscView>(Control::view, deck) == DiscView::spectrum;
    const Load::State state = load->state();
    return {state.track, spectrum ? load->spectrogram(wait) : nullptr, state.progress, {}};
}

void show_tracks(const TrackShelf& shelf, Scene& scene, bool wait) {
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        scene.decks[deck] = show_deck(shelf, scene.snapshot, deck, wait);
    for (std::size_t bank = 0; bank < bank_count; ++bank)
        scene.banks[bank] = shelf.track(scene.snapshot.banks[bank].track_id);
    if (const auto holder = shelf.track(scene.synth.wavetable_id)) scene.wavetable = holder->info().wavetable;
}

}  // namespace groovelight
