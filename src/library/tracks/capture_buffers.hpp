#pragma once

#include "library/tracks/loaded_tracks.hpp"

namespace groovelight {

/// Keeps each bank of the sampler, and the synthesizer, supplied with a blank track, since the audio thread cannot make
/// one. For one thread.
class Blanks {
public:
    Blanks(TrackShelf& shelf, double sample_rate_hz, ActionSink send)
        : shelf_(&shelf), rate_hz_(sample_rate_hz), send_(std::move(send)) {}

    /// With `wait`, captures that have ended are analysed before it returns.
    void supply(bool wait);

private:
    struct Blank {
        std::shared_ptr<Track> track;
        std::shared_ptr<Load> load;
    };
    Blank make(std::size_t bank);

    TrackShelf* shelf_;
    double rate_hz_;
    ActionSink send_;
    std::array<Blank, bank_count + 1> spares_;
    std::vector<Blank> in_use_;
};

}  // namespace groovelight
