#pragma once

#include "engine/event.hpp"
#include "library/tracks/loaded_tracks.hpp"

#include <list>

namespace groovelight {

/// Keeps the marks on the decks and each track's `SharedMarks` in step, and answers the `marks` controls. Only what the
/// DJ does by hand reaches a track's marks: a replay and a restore change the decks alone. It touches no disk. One
/// thread at a time may call it.
///
/// A track can be played before its marks have been read, so edits may have to wait for those.
class MarkSync {
public:
    /// A track's imported marks are stored with its own only if it `keeps_imports`.
    MarkSync(LoadedTracks& tracks, CommandSink send, Notify notify, bool keeps_imports);

    void handle(const MarkEdited& event);
    void handle(const TrackPlaced& event);
    void carry_out(const Action& action);
    /// Names the deck's chosen mark.
    void write_name(std::size_t deck, const std::string& name);
    /// Does what was waiting for marks that have now been read.
    void update();
    /// Sees the last edits to the disk, but waits no longer than this. It tells the DJ if any is lost.
    void finish(double longest_s);

private:
    /// One of the `marks` controls has been moved while this pad was chosen.
    struct Request {
        Action action;
        std::size_t pad = 0;
        /// With `marks.type`, this may be the whole new name.
        std::optional<std::string> name{};
    };
    struct Waiting {
        /// Holding the job keeps it going, even if its track has left the deck.
        std::shared_ptr<LoadJob> job;
        std::variant<MarkEdited, Request> change;
    };
    struct DeckMarks {
        std::shared_ptr<LoadJob> job;
        bool restored = true;
        /// The deck shows its marks as of this `SharedMarks::import_count`.
        std::uint64_t import_count = 0;
        std::size_t pad = 0;
    };
    /// A run of changes that are undone as one.
    struct Gesture {
        ControlId by{};
        /// It tells the runs of one control apart.
        std::uint64_t detail = 0;

        friend bool operator==(const Gesture& a, const Gesture& b) = default;
    };

    void make(const MarkEdited& event, SharedMarks& marks);
    void make(const Request& request, SharedMarks& marks);
    void nudge(ControlId by, double shift_s, SharedMarks& marks);
    /// Returns the same number as last time if it is the same gesture.
    std::uint64_t number_of(const Gesture& gesture);
    /// Puts the edit's places on each deck that has these marks, apart from `skipped_deck`.
    void show(const SharedMarks& marks, const MarkEdit& edit, std::optional<std::size_t> skipped_deck = {}) const;
    /// Brings the stored marks to a deck that has been loaded, and those of any later import.
    void restore(std::size_t deck);

    LoadedTracks* tracks_;
    CommandSink send_;
    Notify notify_;
    bool keeps_imports_;
    Worker importer_{"imports"};
    std::array<DeckMarks, deck_count> decks_;
    std::list<Waiting> waiting_;
    Gesture last_gesture_;
    std::uint64_t gesture_count_ = 0;
};

}  // namespace groovelight
