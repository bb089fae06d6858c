#pragma once

#include "analysis/onsets.hpp"
#include "deck/platter.hpp"
#include "io/audio/sound_card.hpp"
#include "io/controllers/controllers.hpp"
#include "io/network/osc_link.hpp"

namespace groovelight {

/// config/groovelight.toml lists every key, and is where their defaults come from.
struct Settings {
    Path file;  // it need not exist
    std::array<Path, deck_count> tracks;
    std::vector<Path> library_paths;
    OnsetMethod onset_method = OnsetMethod::logflux;
    AudioRequest audio;
    MidiRequest midi;
    OscRequest osc;
    Techniques techniques;
    Path recordings;
    Path wavetable;
    PlatterSpec platter = platter_models[0];
    std::array<double, 3> zoom_steps_s{};
    ControlValues controls;  // where they start
    /// As TOML, for each key that was given.
    std::map<std::string, std::string> given;
    /// Each names its file and line. What was at fault has been left at its default.
    std::vector<std::string> problems;

    /// Sends the controls that do not start where the control table has them. Lasting ones whose owner is outside the
    /// engine are always sent, since that is how their owner learns where they start.
    void send_controls(const ActionSink& send) const;
};

struct SettingsSource {
    Path file{};                           // empty for the user's own, which may be missing
    std::vector<std::string> overrides{};  // KEY=VALUE
};

/// Reads the settings, and the techniques file beside them.
/// Throws Error if a named file cannot be read, and UsageError if an override has no `=`.
Settings read_settings(const SettingsSource& source);
/// The settings in force, as a settings file with its comments.
std::string format_settings(const Settings& settings);
/// Writes into the file those settings that differ between `before` and `now`, and touches nothing else in it.
/// Throws Error, and the file is then unchanged.
void save_settings(const Settings& before, const Settings& now);

}  // namespace groovelight
