#pragma once

#include "core/base/files.hpp"
#include "core/state/action.hpp"

namespace groovelight {

/// The values of `mark_controls`: cues, and corrections to the beat grid.
using Cues = std::array<double, mark_count>;

Cues no_cues();
Cues cues_of(const ControlValues& controls, std::size_t deck);
/// Sends what puts `cues` on the deck, if it still has `track` and they have not been set since.
void restore_cues(const Cues& cues, std::size_t deck, const TrackPin& track, double time_s, const ActionSink& send);

/// The DJ's cues, one file for each content hash. Everything here throws Error, naming the file.
class MarkStore {
public:
    explicit MarkStore(Path folder = user_folder(UserFolder::data) / "cues") : folder_(std::move(folder)) {}

    Cues find(const std::string& hash) const;
    /// Stores only the cues that differ between `before` and `now`, so the other deck's changes are kept.
    /// A damaged file is set aside, never overwritten.
    void update(const std::string& hash, const Cues& before, const Cues& now) const;

private:
    Path file_of(const std::string& hash) const { return folder_ / (hash + ".json"); }
    Path folder_;
};

}  // namespace groovelight
