#pragma once

#include "engine/command.hpp"
#include "io/controllers/midi_translator.hpp"
#include "io/performance/performance.hpp"
#include "library/tracks/loaded_tracks.hpp"

#include <map>

namespace groovelight {

/// Turns a performance's events into commands, one by one, for live play and `render` alike. Its actions all have the
/// origin `script`. One thread at a time may call it.
class Performer {
public:
    /// `mapping` is the `midi.mapping` setting. Throws Error if the performance needs it and it cannot be read.
    Performer(Performance performance, const std::string& mapping, const Techniques& techniques, LoadedTracks& tracks,
              CommandSink sink, Notify notify);
    Performer(const Performer&) = delete;
    Performer& operator=(const Performer&) = delete;

    /// Returns true if there is no next event: all have been played, or the disk has yet to give more.
    bool done() const { return next_ == performance_.events.size(); }
    /// Takes in what has been read of a long performance. With `waits` it is `done` afterwards only at the very end.
    /// If the file can no longer be read, that is reported and the performance ends there.
    void read_on(bool waits);
    /// Returns the time of the next event, or infinity when it is `done`.
    double next_time_s() const;
    /// Starts loading the tracks that are wanted by then.
    void look_ahead(double until_s);
    /// Returns false while the next event waits for its track to be playable and its marks to be known.
    bool ready();
    /// Waits until the next event's track, if it has one, is whole and analysed.
    void wait();
    /// Sends the next event, which must be `ready`. A track that failed is reported, and its deck keeps what it had.
    void play_next();
    /// Returns true if any track has failed, or the rest of the file.
    bool had_trouble() const { return had_trouble_; }

private:
    LoadJob* next_job();
    void forget_played_events();
    void send_action(Action action) const;
    void play_load(const PerformanceEvent& event, const LoadJob& job);
    /// A recording that states `grid.scale` and never `grid.imported` was played with no tempo range and no imported
    /// grid, so neither may change its replay.
    void keep_plain_grid(const PerformanceEvent& event) const;

    Performance performance_;
    LoadedTracks* tracks_;
    CommandSink sink_;
    Notify notify_;
    std::optional<MidiTranslator> translator_;
    std::map<std::size_t, std::shared_ptr<LoadJob>> jobs_by_event_;
    std::size_t next_ = 0;
    std::size_t looked_to_ = 0;
    bool had_trouble_ = false;
};

}  // namespace groovelight
