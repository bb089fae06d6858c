#pragma once

#include "core/state/timecode_status.hpp"
#include "engine/command.hpp"

namespace groovelight {

/// One of a track's marks has been set, moved or cleared. A load, a double or a restore is no edit.
struct MarkEdited {
    /// The pin keeps the track until the edit has been dealt with, even if it has left its deck.
    TrackPin track{};
    Control control = Control::cue_point;
    double value = off;
    Origin origin = Origin::hand;
    /// This is the control whose action made the edit, and so gives the deck.
    ControlId by{};
    /// The edits that one action makes have the same number.
    std::uint64_t action_number = 0;
    /// The engine has made the same edit on the other deck.
    bool shared = false;
};

/// A deck has been given a track.
struct TrackPlaced {
    std::size_t deck = 0;
    std::uint64_t track_id = 0;
    /// A sample has taken the place of the deck's track for a while, or has given it back.
    bool by_sample = false;
};

/// The engine has let go of a track or a wavetable, and nothing else pins it, so it can be freed.
struct TrackReleased {
    std::uint64_t id = 0;
};

/// A capture buffer has been taken into use, so its capturer needs another.
struct CaptureBegan {
    Capturer capturer{};
};

/// A captured track is whole.
struct CaptureEnded {
    std::uint64_t track_id = 0;
};

/// A bank or a pad of the scratch bank has been given another sound, or emptied. A restore is not told.
struct SoundKept {
    /// This is the slot's `load` control.
    ControlId slot{};
    /// It is 0 if the slot is empty now.
    std::uint64_t track_id = 0;
    /// Only a sample has one.
    double cue_s = off;
};

struct WavetableChanged {
    std::uint64_t id = 0;
};

/// A control record's signal has a new fault, or has none any more.
struct FaultChanged {
    std::size_t deck = 0;
    TimecodeFault fault = TimecodeFault::none;
    /// This is the format that was recognised, if any was.
    std::optional<std::size_t> format{};
};

/// A control that has passed through the engine, and whose owner is outside it, has been set. The action holds the
/// value that it now has.
struct ControlSet {
    Action action{};
};

/// The DJ has moved a control that is flagged `saved` or `with_sound`. This is the value that they chose, which the
/// engine may since have changed, as it does `input` when a deck leaves absolute mode. A replay's or a restore's moves
/// are not told.
struct SettingChosen {
    ControlId id{};
    double value = 0;
};

/// Something that has happened in the engine. A snapshot shows how things stand; this is the only way to learn what
/// was done.
using Event = std::variant<TrackReleased, MarkEdited, TrackPlaced, CaptureBegan, CaptureEnded, WavetableChanged,
                           FaultChanged, ControlSet, SettingChosen, SoundKept>;
using EventSink = std::function<void(const Event&)>;

}  // namespace groovelight
