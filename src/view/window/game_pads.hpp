#pragma once

#include <map>

#include "core/base/notices.hpp"
#include "io/controllers/game_pad.hpp"
#include "io/controllers/midi_translator.hpp"

union SDL_Event;

namespace groovelight {

/// The game controllers that are plugged in, through the mapping named `gamepad`. Main thread only.
class GamePads {
public:
    GamePads(Techniques techniques, ActionSink send, Notify notify);
    ~GamePads();

    /// Ignores an event that is not a game controller's.
    void handle(const SDL_Event& event, double time_s);

private:
    struct Pad {
        GamePad pad;
        std::unique_ptr<MidiTranslator> translator;
    };
    void plug_in(int device);

    Techniques techniques_;
    ActionSink send_;
    Notify notify_;
    std::map<int, Pad> pads_;  // by SDL's instance
};

}  // namespace groovelight
