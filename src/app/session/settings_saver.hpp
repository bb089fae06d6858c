#pragma once

#include "app/settings/settings.hpp"
#include "core/base/error.hpp"
#include "core/base/notices.hpp"

#include <utility>

namespace groovelight {

/// Answers `save`. It remembers the set-up as it was last read or saved, so that only what the DJ has changed since
/// then is written. One thread at a time may call it.
class SettingsSaver {
public:
    SettingsSaver(Settings settings, Notify notify) : saved_(std::move(settings)), notify_(std::move(notify)) {}

    /// Returns the settings as they were last read or saved, for the caller to bring up to date.
    const Settings& saved() const { return saved_; }
    /// Writes what differs from `saved`, and says how that went.
    void save(const Settings& now) {
        try {
            save_settings(saved_, now);
            saved_ = now;
            notify_(Severity::news, "The set-up is saved in " + shown(now.file));
        } catch (const Error& error) {
            notify_(Severity::problem, error.what());
        }
    }

private:
    Settings saved_;
    Notify notify_;
};

}  // namespace groovelight
