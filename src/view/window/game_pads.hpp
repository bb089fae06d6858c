#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "core/base/notices.hpp"
#include "io/controllers/game_pad.hpp"
#include "io/controllers/midi_translator.hpp"

union SDL_Event;

namespace groovelight {

/// Plays the game controllers that are plugged in, through the mapping named `gamepad`.
/// Only the main thread may call it.
class GamePads {
public:
    GamePads(const Techniques& techniques, ActionSink send, Notify notify);
    ~GamePads();

    /// Ignores an event that is not a game controller's.
    void handle(const SDL_Event& event, double time_s);

private:
    struct Pad {
        GamePad state{};
        std::unique_ptr<MidiTranslator> translator{};

        void move_axis(int axis, int value, double time_s);
    };
    void plug_in(int device);
    /// Centres the pad's sticks and lets go of its buttons, and then closes it.
    void unplug(int instance, double time_s);

    /// It is read at the start, so that plugging in during a set does not make the main thread wait for a disk.
    std::optional<MidiMapping> mapping_;
    std::string mapping_trouble_;
    ActionSink send_;
    Notify notify_;
    std::map<int, Pad> pads_;  // The key is SDL's instance number.
};

}  // namespace groovelight
