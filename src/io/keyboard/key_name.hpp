#pragma once

#include <string>
#include <string_view>

namespace groovelight {

/// A key, with the modifiers that are down.
struct Chord {
    /// This is SDL's name for the key in that place on a US keyboard. With Ctrl, a letter stands for itself wherever it
    /// is, so that Ctrl+A on a French keyboard does not quit.
    std::string key{};
    bool shift = false;
    bool control = false;

    /// Returns the name that files and the table of keys use, such as "Ctrl+Shift+F".
    std::string name() const;
    /// Reads such a name in any letter case. Throws Error with a suggestion.
    static Chord parse(std::string_view name);
};

/// Returns false for a modifier, and for any other key that cannot be given a job.
bool is_bindable(std::string_view key);

}  // namespace groovelight
