#pragma once

#include "app/session/settings_saver.hpp"
#include "core/state/action.hpp"
#include "io/audio/audio_status.hpp"

#include <optional>
#include <set>

namespace groovelight {

/// Returns what to ask of the sound card after one of the `sound.` controls, or nothing if that changes nothing.
/// Throws Error if the action names a card, an input or a pair that is not there.
std::optional<AudioRequest> choose_sound(const Action& action, const AudioStatus& status);

/// Holds back the DJ's choices on the Sound page from the settings until they have been tried, so that one which fails
/// is not there at the next start. One thread at a time may call it.
class SoundTrial {
public:
    /// Notes that the action has led from one request to another.
    void begin(const Action& action, const AudioRequest& before, const AudioRequest& request);
    bool running() const { return !keys_.empty(); }
    /// Ends the trial, and gives the saver what was chosen if it is still what `in_force` asks for.
    void end(const AudioRequest& in_force, SettingsSaver& saver);

private:
    AudioRequest tried_;
    std::set<std::string> keys_;
};

}  // namespace groovelight
