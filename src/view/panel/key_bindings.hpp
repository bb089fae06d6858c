#pragma once

#include "core/state/action.hpp"
#include "core/state/held_pads.hpp"
#include "io/keyboard/key_store.hpp"

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace groovelight {

/// These keys play the synthesizer in the cutting room, rising from C by a semitone each.
inline constexpr std::string_view piano_keys = "AWSEDFTGYHUJKOLP;";

/// Returns the MIDI note that the first of `piano_keys` plays. MIDI's notes start at octave -1.
inline int first_piano_note(const ControlValues& controls) {
    return semitones_per_octave * (controls.chosen<int>(Control::keys_octave) + 1);
}

/// Turns keys into actions. Only the main thread may call it.
class KeyBindings {
public:
    struct Press {
        Chord chord;
        bool repeat = false;
        double time_s = 0;
        /// This is the name that `release` will get, which for a shortcut need not be the chord's.
        std::string place = chord.key;
        bool is_question_mark = false;
    };

    explicit KeyBindings(ActionSink send, std::shared_ptr<KeyStore> keys = std::make_shared<KeyStore>())
        : send_(std::move(send)), keys_(std::move(keys)) {}

    void press(const Press& press, const ControlValues& controls);
    void release(const std::string& place, double time_s);
    /// Lets go of every key. Call it when the window loses the keyboard, and would never hear of the releases.
    void release_all(double time_s);

private:
    // These give a key its meaning on a page. Each returns true if the key is that page's, and so does nothing else.
    bool press_for_entry(const Press& press, const ControlValues& controls) const;
    bool press_in_crate(const Press& press, const ControlValues& controls) const;
    bool press_in_cutting_room(const Press& press, const ControlValues& controls);

    std::optional<KeyJob> own_job(const Chord& chord, const ControlValues& controls) const;
    std::optional<KeyJob> job_for(const Press& press, const ControlValues& controls) const;
    void do_job(const KeyJob& job, const Press& press, const ControlValues& controls);

    ActionSink send_;
    std::shared_ptr<KeyStore> keys_;
    /// It holds what each key that is down will send when it comes up, so that a key lets go of the deck that it
    /// took, whichever is chosen by then.
    std::map<std::string, Action> releases_;
    HeldPads<std::string> held_pads_;
};

}  // namespace groovelight
