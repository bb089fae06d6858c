#pragma once

#include "engine/engine.hpp"
#include "support/sounds.hpp"

#include <map>

namespace groovelight::testing {

/// What an engine made of a performance.
struct Take {
    double rate_hz = 48'000;
    Sound main;
    Sound second;
    std::vector<TraceRow> trace;  // after each block, from time 0
    double block_s = 0;
    Snapshot last;
    std::vector<double> predicted_s{};  // with each row of the trace: see `Studio::predict_s`

    Excerpt heard(double from_s, double to_s) const { return cut(main, from_s, to_s); }
    Excerpt cued(double from_s, double to_s) const { return cut(second, from_s, to_s); }
    const TraceRow::Deck& at(double time_s, std::size_t deck = 0) const {
        return trace.at(static_cast<std::size_t>(std::lround(time_s / block_s))).decks.at(deck);
    }
    /// How long after `from_s` deck a's speed first meets the condition.
    double time_until_s(double from_s, const std::function<bool(double)>& condition) const;

private:
    Excerpt cut(const Sound& sound, double from_s, double to_s) const;
};

struct Studio {
    /// By the name that `load` gives. "tone" is there already: 1 kHz for 20 s.
    std::map<std::string, std::shared_ptr<Track>> tracks{};
    double sample_rate_hz = 48'000;
    PlatterSpec platter = platter_models[0];
    std::size_t block_frames = 48;
    std::string mapping = "ddj-400";
    Sound input{};                                 // of inputs 1-2; empty, or as long as the take
    double predict_s = off;                        // how far ahead to predict deck a's position
    std::shared_ptr<const Wavetable> wavetable{};  // what any `wavetable.load` loads
    Origin origin = Origin::hand;                  // of every action
};

/// `script` is a performance file whose lines may end in semicolons. It goes through the engine's own queue.
Take play(std::string script, const Studio& studio = {});

/// Deck a with the tone, at speed from the first frame.
inline const std::string running = "0 a.load tone; 0 a.cue 1; 0 a.play 1; 0 a.cue 0;";

}  // namespace groovelight::testing
