#pragma once

#include "library/tracks/loaded_tracks.hpp"
#include "view/scene/scene.hpp"

namespace groovelight {

/// What the view needs of the track on `deck`. With `wait` nothing is left to come.
DeckScene show_deck(const TrackShelf& shelf, const Snapshot& snapshot, std::size_t deck, bool wait);
/// Fills in the tracks of the scene's snapshot.
void show_tracks(const TrackShelf& shelf, Scene& scene, bool wait);

}  // namespace groovelight
