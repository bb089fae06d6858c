#pragma once

#include "io/controllers/midi_translator.hpp"
#include "io/performance/performance.hpp"
#include "library/tracks/loaded_tracks.hpp"

namespace groovelight {

/// Turns a performance's events into actions, one by one, for live play and `render` alike. For one thread.
class Performer {
public:
    /// `mapping` is the `midi.mapping` setting. Throws Error if the performance needs it and it cannot be read.
    Performer(Performance performance, const std::string& mapping, const Techniques& techniques, LoadedTracks& tracks,
              ActionSink sink, Notify notify);

    bool done() const { return next_ == performance_.events.size(); }
    /// Infinite when done.
    double next_time_s() const;
    /// Starts loading the tracks that are wanted by then.
    void look_ahead(double until_s);
    /// False while the next event waits for its track to be playable.
    bool ready();
    /// Waits until the next event's track, if it has one, is whole and analysed.
    void wait();
    /// Once `ready`. A track that failed is reported, and its deck keeps what it had.
    void play_next();
    bool had_trouble() const { return had_trouble_; }

private:
    LoadJob* next_load();

    Performance performance_;
    LoadedTracks* tracks_;
    ActionSink sink_;
    Notify notify_;
    std::optional<MidiTranslator> translator_;
    std::map<std::size_t, std::shared_ptr<LoadJob>> loads_;  // by event
    std::size_t next_ = 0;
    std::size_t looked_to_ = 0;
    bool had_trouble_ = false;
};

}  // namespace groovelight
