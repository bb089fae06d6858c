#pragma once

#include "core/state/timecode_status.hpp"
#include "engine/command.hpp"

namespace groovelight {

/// A cue or a correction to the grid has been set, moved or cleared. A load or a double is no edit.
struct MarkEdited {
    /// The pin keeps the track until the edit has been dealt with, even if it has left its deck.
    TrackPin track{};
    Control control = Control::cue_point;
    double value = off;
    Origin origin = Origin::hand;
};

/// A deck has been given a track.
struct TrackPlaced {
    enum class Marks : std::uint8_t {
        missing,   // The track came with none.
        supplied,  // They stayed on the deck, or whoever loaded the track restores them.
        doubled,   // They are a copy of the other deck's.
    };
    std::size_t deck = 0;
    std::uint64_t track_id = 0;
    Marks marks = Marks::missing;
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

/// A lasting control whose owner is outside the engine has been set. The action holds the value that it now has.
struct ControlSet {
    Action action{};
};

/// The DJ has moved a control that is flagged `saved`. This is the value that they chose, which the engine may since
/// have changed, as it does `input` when a deck leaves absolute mode. A replay's or a restore's moves are not told.
struct SettingChosen {
    ControlId id{};
    double value = 0;
};

/// Something that has happened in the engine. A snapshot shows how things stand; this is the only way to learn what
/// was done.
using Event = std::variant<TrackReleased, MarkEdited, TrackPlaced, CaptureBegan, CaptureEnded, WavetableChanged,
                           FaultChanged, ControlSet, SettingChosen>;
using EventSink = std::function<void(const Event&)>;

}  // namespace groovelight
