#pragma once

#include "library/tracks/loaded_tracks.hpp"
#include "view/scene/scene.hpp"

namespace groovelight {

/// What the view needs of the track on `deck`. With `wait` nothing is left to come.
DeckScene show_deck(const LoadedTracks& tracks, const Snapshot& snapshot, std::size_t deck, bool wait);
/// Fills in the tracks of the scene's snapshot.
void show_tracks(const LoadedTracks& tracks, Scene& scene, bool wait);

}  // namespace groovelight
