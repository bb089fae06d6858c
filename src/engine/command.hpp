#pragma once

#include "core/state/action.hpp"
#include "core/track/track.hpp"
#include "synth/wavetable.hpp"

#include <optional>
#include <variant>

namespace groovelight {

// Every command has a `time_s`, which means what an action's does.

/// Puts a track on a deck, at its start.
struct LoadDeck {
    std::size_t deck = 0;
    TrackPin track{};
    double time_s = 0;
    Origin origin = Origin::hand;
};

/// Puts another version of a deck's track in its place, keeping the needle's place and the marks. It is ignored if
/// the deck has been given another track meanwhile.
struct SwapTrack {
    std::size_t deck = 0;
    TrackPin track{};
    std::uint64_t replaced_id = 0;
    double time_s = 0;
};

/// Gives a deck one of its track's marks. It is ignored if the deck has another track by now.
struct RestoreMark {
    ControlId id{};
    double value = 0;
    std::uint64_t track_id = 0;
    double time_s = 0;
    /// Without this it is also ignored if the mark has been edited since the track was put on.
    bool overrides = false;
};

/// Puts a track in one of the sampler's banks.
struct LoadBank {
    /// With no value it goes into the first empty bank, as a one-shot.
    std::optional<std::size_t> bank = 0;
    TrackPin track{};
    double time_s = 0;
    /// A restore leaves the bank's controls as they are, and is ignored if the bank has been changed meanwhile.
    Origin origin = Origin::hand;
};

/// Puts a track in the scratch bank.
struct LoadSample {
    /// It is counted from 0. With no value the track goes to the first empty pad.
    std::optional<std::size_t> slot = 0;
    TrackPin track{};
    double cue_s = 0;
    double time_s = 0;
    /// A restore leaves the cue as it is, and is ignored if the pad has been filled or emptied meanwhile.
    Origin origin = Origin::hand;
};

struct SetWavetable {
    WavetablePin wavetable{};
    double time_s = 0;
};

/// Says who captures: one of the sampler's banks, or with no value the synthesizer, which captures its phrase.
using Capturer = std::optional<std::size_t>;

/// Hands over an empty track for the next capture, since the audio thread cannot make one. The track has had room
/// made, and nothing else writes to it.
struct GiveCaptureBuffer {
    Capturer capturer{};
    Pinned<Track> buffer{};
    double time_s = 0;
};

/// This is the only way into the engine: a move of a control, or something that a number cannot carry.
using Command =
    std::variant<Action, LoadDeck, SwapTrack, RestoreMark, LoadBank, LoadSample, SetWavetable, GiveCaptureBuffer>;
using CommandSink = std::function<void(const Command&)>;

inline double time_of(const Command& command) noexcept {
    return std::visit([](const auto& each) { return each.time_s; }, command);
}

/// Returns false for an action that goes straight to an owner outside the engine.
inline bool is_for_engine(const Command& command) noexcept {
    const Action* action = std::get_if<Action>(&command);
    return action == nullptr || is_for_engine(action->id.control);
}

}  // namespace groovelight
