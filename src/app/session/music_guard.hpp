#pragma once

#include "core/base/files.hpp"
#include "core/base/notices.hpp"
#include "core/base/second_press.hpp"
#include "core/state/action.hpp"
#include "core/state/snapshot.hpp"

#include <array>
#include <functional>
#include <mutex>
#include <optional>
#include <string>

namespace groovelight {

/// Keeps one slip from stopping the music: replacing the track of a deck that is playing, and quitting while music
/// plays or a recording runs, take a second press. The DJ is told when one is wanted. Any thread but
/// the audio thread may call it.
class MusicGuard {
public:
    /// This is what the guard needs to know of the running program.
    struct Program {
        std::function<Snapshot()> snapshot;
        /// It returns for each deck whether a load would cut its music off.
        std::function<std::array<bool, deck_count>()> decks_playing;
        /// It returns true while anything plays, be it a deck, a bank or an input.
        std::function<bool()> music_plays;
    };
    MusicGuard(Program program, Notify notify);

    /// Any action may be passed. Of those that a performance or OSC sends, only `quit` is ever held back.
    bool allows(const Action& action, double now_s);
    /// The press is for a track, and its subject is that file.
    bool allows_load(std::size_t deck, const SecondPress::Press& press);
    /// Finds a place for a file that was dropped it is not known where, as on Wayland. It goes where it replaces
    /// nothing. Failing that, the DJ is told of a deck that is at rest, and a second drop replaces that.
    std::optional<ControlId> place_for_drop(const Path& path, double now_s);
    /// Returns what the deck's header should ask, or nothing unless the deck waits for a second press.
    std::string question(std::size_t deck, double now_s) const;

private:
    struct Replacing {
        SecondPress second_press;
        /// It is null once the track has been replaced, though another file of the same drop may still be asked about.
        const char* verb = nullptr;
        std::optional<SecondPress::Press> last_allowed;
    };

    bool allows_quit(const SecondPress::Press& press);
    bool allows_undo(ControlId id, double now_s);
    /// `verb` begins the sentence that asks for the second press. With none, one press is enough.
    bool allows_replacing(std::size_t deck, const SecondPress::Press& press, const char* verb);
    /// Returns the deck whose track the action would replace, if there is one.
    std::optional<std::size_t> deck_replaced_by(const Action& action) const;
    bool confirms(SecondPress& question, const SecondPress::Press& press);

    Program program_;
    Notify notify_;
    mutable std::mutex mutex_;
    SecondPress quitting_;
    SecondPress placing_;
    std::array<Replacing, deck_count> replacing_;
};

}  // namespace groovelight
