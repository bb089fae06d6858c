#include "app/session/scene_building.hpp"

namespace groovelight {

DeckScene show_deck(const LoadedTracks& tracks, const Snapshot& snapshot, std::size_t deck, bool wait) {
    const auto load = tracks.find(snapshot.decks[deck].track_id);
    if (!load) return {};
    const bool spectrum = snapshot.controls.chosen<DiscView>(Control::view, deck) == DiscView::spectrum;
    const LoadJob::State state = load->state();
    return {state.track, spectrum ? load->spectrogram(wait) : nullptr, state.progress, {}};
}

void show_tracks(const LoadedTracks& tracks, Scene& scene, bool wait) {
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        scene.decks[deck] = show_deck(tracks, scene.snapshot, deck, wait);
    for (std::size_t bank = 0; bank < bank_count; ++bank)
        scene.banks[bank] = tracks.track(scene.snapshot.banks[bank].track_id);
    if (const auto holder = tracks.track(scene.synth.wavetable_id)) scene.wavetable = holder->info().wavetable;
}

}  // namespace groovelight
