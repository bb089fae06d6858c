#pragma once

#include "core/base/spsc_queue.hpp"
#include "deck/deck.hpp"
#include "engine/live_synth.hpp"
#include "engine/sampler.hpp"

namespace groovelight {

/// What a recording is made from: the master's sound, and the actions that would make it again. The audio thread
/// writes, and one other reads.
///
/// It opens with the state of everything. A control record leaves no actions, so its deck's motion is logged instead.
class RecordingQueue {
public:
    using Decks = std::array<Deck, deck_count>;
    enum class Kind : std::uint8_t { begin, sound, action, motion, end };
    struct Entry {
        Kind kind = Kind::sound;
        std::int64_t frame = 0;  // from the beginning
        Action action{};         // for motion, the deck and its speed
        double travel_s = 0;

        std::array<StereoFrame, deck_tick_frames> sound{};
    };

    RecordingQueue(const ControlValues& values, Decks& decks, Sampler& sampler, LiveSynth& live_synth)
        : values_(&values), decks_(&decks), sampler_(&sampler), live_synth_(&live_synth) {}

    // The audio thread.
    /// Once it has been carried out.
    void add(const Action& action) noexcept;
    void add(std::span<const StereoFrame> master) noexcept;
    /// It begins and ends here, so that a replay's ticks fall on the same frames.
    void tick() noexcept;

    // The reader.
    SpscQueue<Entry>& entries() noexcept { return entries_; }
    /// Whether any were lost since the last call, which takes a stall of several seconds.
    bool overflowed() noexcept { return overflowed_.exchange(false); }

private:
    bool push(const Entry& entry) noexcept;
    void write(ControlId id, double value, const Track* track = nullptr) noexcept;
    void write(ControlId id) noexcept { write(id, values_->get(id.control, id.index)); }
    void begin() noexcept;
    void write_deck(std::size_t deck) noexcept;
    void trace(std::size_t deck) noexcept;

    const ControlValues* values_;
    Decks* decks_;
    Sampler* sampler_;
    LiveSynth* live_synth_;
    SpscQueue<Entry> entries_{8192};
    std::atomic<bool> overflowed_ = false;
    bool running_ = false;
    std::int64_t frame_ = 0;
    Entry sound_;
    std::array<bool, deck_count> traced_{};
    std::array<std::uint64_t, deck_count> drop_counts_{};
    std::array<double, deck_count> hand_origins_{};
};

}  // namespace groovelight
