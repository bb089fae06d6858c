#pragma once

#include "core/base/spsc_queue.hpp"
#include "deck/deck.hpp"
#include "engine/block.hpp"
#include "engine/live_synth.hpp"
#include "engine/sampler.hpp"
#include "engine/scratch_bank.hpp"

namespace groovelight {

/// What a recording is made from: its sound, and the moves that would make the mix again. The audio thread
/// writes it, and one other thread reads it. It is apart from the engine's events because it carries sound.
///
/// A recording opens with the state of everything. A control record makes no actions, so while one leads a deck, that
/// deck's motion is logged in their place. A sample of the scratch bank is logged only when it is thrown, so that a
/// replay needs no file that was not heard.
class RecordingQueue {
public:
    using Decks = std::array<Deck, deck_count>;

    struct Began {
        // These are the values of `record.format` and `record.source`.
        double format = 0;
        double source = 0;
    };
    /// This is the tick of sound that ends at the entry's frame.
    struct Audio {
        std::array<StereoFrame, deck_tick_frames> frames{};
        /// The chosen inputs were not open, so the mix stands in for them.
        bool lacks_inputs = false;
    };
    struct Move {
        ControlId id{};
        double value = 0;
    };
    /// A deck, a bank or a sample has been given a track.
    struct Load {
        ControlId id{};
        TrackPin track{};
    };
    struct WavetableLoad {
        WavetablePin wavetable{};
    };
    struct DeckMotion {
        std::size_t deck = 0;
        double travel_s = 0;
        double speed = 0;
    };
    struct Ended {};
    using Content = std::variant<Ended, Began, Audio, Move, Load, WavetableLoad, DeckMotion>;
    struct Entry {
        /// Frames are counted from the beginning of the recording.
        std::int64_t frame = 0;
        Content content;
    };

    RecordingQueue(const ControlValues& values, Decks& decks, Sampler& sampler, const ScratchBank& scratch_bank,
                   LiveSynth& live_synth);

    // The audio thread calls these after the engine has done the thing. They do nothing unless a recording runs.
    void add_action(ControlId id) noexcept;
    /// Logs the deck's track. With `keeps_place` it also logs where the deck is and what it is doing.
    void add_deck_load(std::size_t deck, bool keeps_place) noexcept;
    void add_bank_load(std::size_t bank) noexcept;
    /// Logs that a sample has been thrown onto the deck, or that its track has come back.
    void add_exchange(std::size_t deck) noexcept;
    /// Logs the tempo that a deck's echo has, if a replay could not find the same without a control record.
    void add_echo_tempo(std::size_t deck, double bpm) noexcept;
    void add_wavetable() noexcept;
    /// Logs `mix`, or those of the run's inputs that were chosen when the recording began.
    void add_sound(std::span<const StereoFrame> mix, const Block& run) noexcept;
    /// A recording begins and ends only here, so that a replay's ticks fall on the same frames.
    void tick() noexcept;

    // The reader calls these.
    SpscQueue<Entry>& entries() noexcept { return entries_; }
    /// Returns true if any entries were lost since the last call, which takes a stall of several seconds.
    bool take_overflow() noexcept { return overflowed_.exchange(false); }

private:
    /// Returns false if there was no room.
    bool push(const Content& content) noexcept;
    /// Logs a move, if the control is one that is recorded.
    void write(ControlId id, double value) noexcept;
    void write_value(ControlId id) noexcept { write(id, values_->get(id.control, id.index)); }
    void write_track(std::size_t deck) noexcept;
    void write_marks(std::size_t deck) noexcept;
    void write_doubled_beyond_motion(std::size_t deck) noexcept;
    void write_deck_state(std::size_t deck) noexcept;
    /// Logs the needle's place and what it is going round.
    void write_place(std::size_t deck) noexcept;
    /// Logs where a detour has left the deck, and that it has stopped if only a pad was playing it.
    void write_end_of_detour(std::size_t deck) noexcept;
    void write_opening() noexcept;
    void add_deck_action(ControlId id) noexcept;
    /// Logs what a deck's motion does not show: a needle drop, and the return from the control record to the motor.
    void follow_vinyl(std::size_t deck) noexcept;

    const ControlValues* values_;
    Decks* decks_;
    Sampler* sampler_;
    const ScratchBank* scratch_bank_;
    LiveSynth* live_synth_;
    SpscQueue<Entry> entries_;
    std::atomic<bool> overflowed_ = false;
    bool running_ = false;
    std::int64_t frame_ = 0;
    std::size_t source_ = 0;  // It is 0 for the mix, and otherwise a pair of inputs, counted from 1.
    Audio audio_;
    std::array<bool, deck_count> logs_motion_{};
    std::array<std::uint64_t, deck_count> drop_counts_{};
    /// A hand that was already down when the recording began is logged from where it then was.
    std::array<double, deck_count> hand_origins_{};
    /// A replay cannot know where the deck's detour ends, since it began before the recording or on timecode.
    std::array<bool, deck_count> misses_detour_{};
    /// For the same reasons it cannot know where the track behind the deck's sample has got to.
    std::array<bool, deck_count> misses_track_{};
    /// These are the values of `echo.tempo` that were last logged.
    std::array<double, deck_count> logged_echo_bpms_{off, off};
    /// These are the slots' `change_count` when they were last logged, or 0 if they have not been.
    std::array<std::uint64_t, sample_count> logged_samples_{};
};

}  // namespace groovelight
