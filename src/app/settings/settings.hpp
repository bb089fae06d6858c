#pragma once

#include "analysis/onsets.hpp"
#include "deck/platter.hpp"
#include "io/audio/audio_request.hpp"
#include "io/controllers/controllers.hpp"
#include "io/network/osc_link.hpp"

namespace groovelight {

/// A model of turntable, and any figures that the DJ gives in place of the model's own.
struct PlatterChoice {
    PlatterSpec model = platter_models[0];
    std::optional<double> motor_torque_nm;
    std::optional<double> brake_torque_nm;
    std::optional<double> bearing_drag_nm;

    PlatterSpec spec() const;
};

/// config/groovelight.toml lists every key, and is where their defaults come from.
struct Settings {
    /// This is where they are read from and saved to. It need not exist.
    Path file;
    std::array<Path, deck_count> tracks;
    std::vector<Path> library_paths;
    /// The crate's scan starts this program to decode its files. It has no key. If it is empty the scan does so itself.
    Path scan_program;
    OnsetMethod onset_method = OnsetMethod::logflux;
    AudioRequest audio;
    MidiRequest midi;
    OscRequest osc;
    Techniques techniques;
    /// It is empty unless the DJ has chosen one: see `recordings_folder`.
    Path record_folder;
    Path wavetable;
    /// This is the projector's display while `projector.display` is 0. It is empty unless the DJ has chosen one.
    std::string display_name;
    PlatterChoice platter;
    std::array<double, 3> zoom_steps_s{};
    /// This is where the controls start.
    ControlValues controls;
    /// Each names its file and line. What was at fault has been left at its default.
    std::vector<std::string> problems;

    Path recordings_folder() const;
    /// Sends the controls that do not start where the control table has them. Lasting ones whose owner is outside the
    /// engine are always sent, since that is how their owner learns where they start.
    void send_controls(const ActionSink& send) const;
};

struct SettingsSource {
    /// If it is empty the user's own file is read, which may be missing.
    Path file{};
    /// Each is KEY=VALUE, and outranks the file.
    std::vector<std::string> overrides{};
};

/// Reads the settings, and the techniques file beside them.
/// Throws Error if a named file cannot be read, and UsageError if an override has no `=`.
Settings read_settings(const SettingsSource& source);
/// Returns the settings in force, as a settings file with its comments.
std::string format_settings(const Settings& settings);

}  // namespace groovelight
