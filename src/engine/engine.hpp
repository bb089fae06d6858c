#pragma once

#include "core/base/triple_buffer.hpp"
#include "core/track/marks.hpp"
#include "deck/deck.hpp"
#include "engine/control_surface.hpp"
#include "engine/live_queue.hpp"
#include "engine/mark_sharing.hpp"
#include "engine/mixer.hpp"
#include "engine/recording_queue.hpp"
#include "engine/release_watch.hpp"
#include "engine/scratch_bank.hpp"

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

/// Two decks, a sampler, a scratch bank, a synthesizer and a mixer. It knows no device: the sound card and `render`
/// both call `render`. Commands go in, and each takes effect at its own frame, so the sound is the same at any block
/// size. Sound, snapshots and events come out.
class Engine {
public:
    /// The engine's parts make their slower decisions, and decks leave a point of their trail, every so many frames.
    static constexpr std::int64_t tick_frames = deck_tick_frames;

    explicit Engine(const EngineConfig& config);
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;

    // One thread at a time may call each of these, and a script must come in time order. They return false when
    // their queue is full, and the caller tries again later.
    bool try_send(const Command& live) noexcept { return live_.try_push(live); }
    bool try_schedule(const Command& scripted) noexcept { return scripted_.try_push(scripted); }

    // The audio thread calls these.
    void render(const Block& block) noexcept;
    /// Call it in place of `render` while there is no sound card. Controls still work, and the decks wait.
    void stand_by(double wall_s) noexcept;
    /// Carries out a command before the next frame, whatever its time.
    void apply(const Command& command) noexcept;
    /// Renews the snapshot, and posts the events that are noticed only between blocks. `render` calls it.
    void publish(double wall_s) noexcept;
    TraceRow trace() const noexcept;

    // Any other thread may call these.
    Snapshot snapshot() const { return snapshots_.latest(); }
    SynthScope synth_scope() const { return live_synth_.scope(); }
    double sample_rate_hz() const noexcept { return rate_hz_; }
    /// Returns how much sound has been made, which is the clock that scripts are timed by.
    double played_s() const noexcept { return played_s_.load(std::memory_order_relaxed); }
    /// Returns the first frame that a command at `time_s` of a performance may change.
    std::int64_t frame_of(double time_s) const noexcept;

    // Each of these has one reader.
    EventQueue& events() noexcept { return events_; }
    RecordingQueue& recording_queue() noexcept { return recording_; }

private:
    void carry_out(const Action& action) noexcept;
    void carry_out(const LoadDeck& load) noexcept;
    void carry_out(const SwapTrack& swap) noexcept;
    void carry_out(const RestoreMark& restore) noexcept;
    void carry_out(const LoadBank& load) noexcept;
    void carry_out(const LoadSample& load) noexcept;
    void carry_out(const SetWavetable& set) noexcept;
    void carry_out(const GiveCaptureBuffer& give) noexcept;
    /// Does the job that a pad has in its deck's present row, or lets go of that.
    void press_pad(const Action& action) noexcept;
    /// Moves the control, and reports and shares the edits that this makes to marks.
    void perform(const Action& action) noexcept;
    /// Sets the value, has its owner answer, and logs it. Returns false if the action changes nothing.
    bool move_control(const Action& action) noexcept;
    void pass_to_owner(const Action& action) noexcept;
    void pass_to_both_decks(const Action& action) noexcept;
    void put_on(std::size_t deck, const TrackPin& track) noexcept;
    void note_placing(std::size_t deck, bool by_sample = false) noexcept;
    void pass_to_sampler(const Action& action) noexcept;
    void press_sample(const Action& action) noexcept;
    void keep_sample(std::size_t slot, std::size_t deck) noexcept;
    void bring_track_back(std::size_t deck) noexcept;
    void report_fault(std::size_t deck, const DeckSnapshot& state) noexcept;
    std::uint64_t track_id(std::size_t deck) const noexcept;

    bool decks_hold_one_sound() const noexcept;
    /// Posts an event for each of the deck's marks that the action has left different from `before`, and shares it.
    void report_edits(const Action& action, const Marks& before) noexcept;
    /// Gives a deck that a performance has just loaded the edits that it has made to the same sound on the other.
    void take_edits_of_other_deck(std::size_t deck) noexcept;
    /// Moves a mark as a restore, which a recording logs and nobody stores.
    void put_mark(ControlId mark, double value) noexcept;

    // These apply what is due at this frame, and return the frame of the next command in their queue.
    std::int64_t apply_due_script() noexcept;
    /// It applies no more than `budget` commands, and takes those from it.
    std::int64_t apply_due_input(double wall_at_frame_0_s, int& budget) noexcept;
    /// Plays frames among which no command or tick falls.
    void render_run(const Block& run) noexcept;
    void tick() noexcept;
    void configure_mixer() noexcept;
    double echo_bpm(std::size_t deck) const noexcept;
    void time_echo(std::size_t deck) noexcept;
    /// Ends an echo-out once the deck is silent anyway, so that its next track is not lost to it.
    void end_needless_echo_out(std::size_t deck) noexcept;

    double rate_hz_;
    EventQueue events_;
    ControlSurface surface_;
    std::array<Deck, deck_count> decks_;
    Mixer mixer_;
    Sampler sampler_;
    ScratchBank scratch_bank_;
    LiveSynth live_synth_;
    RecordingQueue recording_;
    ReleaseWatch releases_;
    MarkSharing sharing_;
    std::uint64_t action_count_ = 0;
    std::array<std::uint64_t, deck_count> placing_counts_{};
    /// This is the control that each deck's `pad` is holding, if any.
    std::array<std::optional<ControlId>, deck_count> held_by_pad_{};
    std::array<TimecodeFault, deck_count> reported_faults_{TimecodeFault::none, TimecodeFault::none};
    std::array<double, deck_count> echo_bpms_{stand_in_bpm, stand_in_bpm};
    bool mixer_stale_ = true;
    std::int64_t frame_ = 0;
    std::atomic<double> played_s_ = 0;
    std::array<std::array<StereoFrame, tick_frames>, deck_count> deck_sound_{};
    std::array<StereoFrame, tick_frames> whole_mix_{};
    std::array<StereoFrame, tick_frames> full_mix_{};
    LiveQueue live_;
    SpscQueue<Command> scripted_;
    TripleBuffer<Snapshot> snapshots_;
};

}  // namespace groovelight
