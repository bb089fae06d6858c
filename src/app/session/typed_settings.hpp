#pragma once

#include "app/session/settings_saver.hpp"
#include "core/state/action.hpp"

#include <map>
#include <mutex>
#include <string>

namespace groovelight {

/// Lets the window change the settings that are not numbers in the engine, such as a folder or a port. Each has a
/// control with the name of its key. Any thread may call `shown`, and one thread at a time the rest.
class TypedSettings {
public:
    /// `saver` must outlive it.
    TypedSettings(SettingsSaver& saver, Notify notify);

    /// Keeps what has been typed until the field's control is pressed.
    void write(Control field, const std::string& text) { typed_[field] = text; }
    /// Takes the typed text, or the choice, and returns true if the setting accepts it.
    bool carry_out(const Action& action);
    /// Returns each setting as text.
    std::map<Control, std::string> shown() const;

private:
    void refresh();

    SettingsSaver* saver_;
    Notify notify_;
    std::map<Control, std::string> typed_;
    mutable std::mutex mutex_;
    std::map<Control, std::string> shown_;
};

}  // namespace groovelight
