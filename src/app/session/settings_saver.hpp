#pragma once

#include "app/settings/settings.hpp"
#include "app/settings/settings_file.hpp"
#include "core/base/notices.hpp"
#include "core/base/worker.hpp"

#include <future>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace groovelight {

/// Writes what the DJ changes in the set-up into the settings file, soon after and without a word. It never waits for
/// the disk. A save that fails is reported once and tried again. One thread at a time may call it.
class SettingsSaver {
public:
    SettingsSaver(Settings settings, Notify notify);

    /// Takes the DJ's choice for a control that is flagged `saved`.
    void choose(ControlId id, double value);
    /// Takes as chosen those such controls that a performance has moved, as `save` asks.
    void choose_all(const ControlValues& controls);
    /// Takes those settings of the sound card as `request` has them.
    void choose_sound(const AudioRequest& request, const std::set<std::string>& keys);
    /// Takes a setting's value as it would be given to `--set`, but with a relative path starting from the home folder.
    /// Throws Error if the setting refuses it.
    void choose_text(const std::string& key, const std::string& text);
    const Settings& chosen() const { return chosen_; }
    void add_to_library(const Path& path);
    void drop_from_library(const Path& path);
    /// Answers `save`: the next `update` writes at once, and a notice says how that went.
    void save_now();

    /// Starts a save that is due, and reports on one that has ended. Call it every few milliseconds.
    void update();
    /// From now on `update` writes what is left at once, and tries only once. This is for quitting.
    void finish();
    /// Returns true if nothing is left to write.
    bool idle() const { return !save_ && unsaved_.empty() && !must_report_; }

private:
    /// A save that is under way.
    struct Save {
        SettingChanges changes;
        bool must_report = false;
        double started_s = 0;
        std::future<std::string> outcome;
    };

    /// Notes that a setting now has the value that is in `chosen_`.
    void note(const std::string& key);
    void start_save();
    void end_save(Save& save);
    void report(const std::string& trouble, bool again);

    /// These are the settings as they were read, with the DJ's choices since.
    Settings chosen_;
    /// A snapshot may be older than the last choice, so it has nothing to say about these.
    std::vector<ControlId> moved_by_hand_;
    Notify notify_;
    SettingChanges unsaved_;
    bool must_report_ = false;
    bool finishing_ = false;
    std::optional<double> due_s_;
    std::optional<Save> save_;
    std::string reported_trouble_;
    Worker writer_{"settings"};
};

}  // namespace groovelight
