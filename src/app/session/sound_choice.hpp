#pragma once

#include "app/session/settings_saver.hpp"
#include "core/state/action.hpp"
#include "io/audio/audio_output.hpp"

#include <optional>

namespace groovelight {

/// Returns what to ask of the sound card after one of the `sound.` controls, or nothing if that changes nothing. It
/// asks for inputs if a deck or the recording uses them. Throws Error if the action names a card that is not in the
/// list.
std::optional<AudioRequest> choose_sound(const Action& action, const AudioStatus& status,
                                         const ControlValues& controls);

/// Holds back the DJ's choice of a card or a block from the settings until it has been tried, so that one which fails
/// is not there at the next start. One thread at a time may call it.
class SoundTrial {
public:
    /// Notes that the action has led to this request.
    void begin(const Action& action, const AudioRequest& request);
    bool running() const { return card_ || block_frames_; }
    /// Ends the trial, and gives the saver what was chosen if it is still what `in_force` asks for.
    void end(const AudioRequest& in_force, SettingsSaver& saver);

private:
    std::optional<AudioRequest> card_;
    std::optional<int> block_frames_;
};

}  // namespace groovelight
