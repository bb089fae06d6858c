#pragma once

#include "core/base/spsc_queue.hpp"
#include "core/base/triple_buffer.hpp"
#include "deck/deck.hpp"
#include "engine/control_surface.hpp"
#include "engine/live_queue.hpp"
#include "engine/mixer.hpp"
#include "engine/recording_queue.hpp"

namespace groovelight {

struct EngineConfig {
    double sample_rate_hz = 48'000;
    PlatterSpec platter = platter_models[0];
    Techniques techniques{};
};

struct TraceRow {
    struct Deck {
        double position_s = 0;
        double speed = 0;
        double gain = 0;
    };
    std::array<Deck, deck_count> decks;
};

/// Two decks, a sampler, a synthesizer and a mixer. It knows no device: the sound card and `render` both call `render`.
/// Each action takes effect at its own frame, so the sound is the same at any block size.
class Engine {
public:
    /// Decks make their slower decisions, and leave a point of their trail, every so many frames.
    static constexpr std::int64_t tick_frames = deck_tick_frames;

    explicit Engine(const EngineConfig& config);
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;

    // One thread at a time for each queue, and a script in time order. False when the queue is full: try again later.
    bool try_send(const Action& live) noexcept { return live_.try_push(live); }
    bool try_schedule(const Action& scripted) noexcept { return scripted_.try_push(scripted); }

    // The audio thread.
    void render(const Block& block) noexcept;
    /// In place of `render` while there is no sound card: controls still work, and the decks wait where they are.
    void stand_by(double wall_s) noexcept;
    /// Takes effect before the next frame.
    void apply(const Action& action) noexcept;
    TraceRow trace() const noexcept;
    void publish(double wall_s) noexcept;
    /// The first frame that an action at `time_s` of a performance may change.
    std::int64_t frame_of(double time_s) const noexcept;

    // Any other thread.
    Snapshot snapshot() const { return snapshots_.latest(); }
    SynthScope synth_scope() const { return live_synth_.scope(); }
    double sample_rate_hz() const noexcept { return rate_hz_; }
    /// For one thread to read.
    RecordingQueue& recording_queue() noexcept { return log_; }

private:
    std::int64_t apply_due(double wall_at_frame_0_s, int& budget) noexcept;
    void tick() noexcept;
    void render_run(const Block& run) noexcept;
    void configure_mixer() noexcept;
    void put_on(std::size_t deck, const TrackPin& track) noexcept;

    double rate_hz_;
    ControlSurface surface_;
    std::array<Deck, deck_count> decks_;
    Mixer mixer_;
    Sampler sampler_;
    LiveSynth live_synth_;
    RecordingQueue log_;
    bool mixer_stale_ = true;
    std::int64_t frame_ = 0;
    std::array<std::array<StereoFrame, tick_frames>, deck_count> deck_sound_{};
    LiveQueue live_;
    SpscQueue<Action> scripted_;
    TripleBuffer<Snapshot> snapshots_;
};

}  // namespace groovelight
