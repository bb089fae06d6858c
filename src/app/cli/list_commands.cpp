#include "app/cli/commands.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/platform/quiet_stderr.hpp"
#include "io/audio/card_finder.hpp"
#include "io/controllers/mapping_library.hpp"
#include "io/controllers/midi_port.hpp"
#include "view/graphics/gl_window.hpp"
#include "view/window/display_system.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <map>
#include <string>
#include <vector>

namespace groovelight {
namespace {

std::vector<std::string> midi_sources(const std::string& service) {
    try {
        return MidiService(service).sources();
    } catch (const Error&) {
        return {};  // A service that is not running has no ports.
    }
}

std::string describe_channels(const AudioDevice& device) {
    if (device.is_busy) return "busy";
    const std::string rate = device.sample_rate_hz > 0 ? fmt::format(", {} Hz", device.sample_rate_hz) : "";
    const bool is_default = device.is_default || device.is_default_input;
    return fmt::format("{} out, {} in{}{}", device.outputs, device.inputs, rate, is_default ? ", default" : "");
}

void print_sound_cards(const Settings& settings) {
    CardFinder finder(system_audio_drivers());
    for (const std::string& trouble : finder.search_all(AudioDriver::Search::thorough)) print_message(trouble);
    const std::vector<AudioDevice> devices = finder.devices(settings.audio.api);
    fmt::print("{}\n", devices.empty() ? "No sound cards were found." : "Sound cards (audio.api, audio.device):");
    for (const AudioDevice& device : devices)
        fmt::print("  {:<10} {}  ({})\n", device.api, device.name, describe_channels(device));
}

void print_midi_inputs(const Settings& settings) {
    const std::vector<MidiMapping> mappings = all_mappings(settings.techniques, [](Severity, const std::string&) {});
    std::string ports;
    for (const std::string& service : MidiService::compiled()) {
        for (const std::string& port : midi_sources(service)) {
            const auto mapping =
                std::find_if(mappings.begin(), mappings.end(), [&](const auto& each) { return each.fits_port(port); });
            ports += fmt::format("  {:<10} {}  ({})\n", service, printable(port),
                                 mapping != mappings.end() ? mapping->name : "no mapping");
        }
    }
    fmt::print("{}\n{}", ports.empty() ? "No MIDI inputs were found." : "MIDI inputs (midi.api, port):", ports);
}

Displays connected_displays() {
    try {
        const QuietStderr quiet;
        const SdlVideo video;
        return open_display_system()->list();
    } catch (const Error&) {
        return {};  // There is no desktop, as over SSH.
    }
}

void print_displays() {
    // SDL 2.26 crashes on a Wayland desktop that has no keyboard or mouse, which must not lose the other lists.
    static_cast<void>(std::fflush(stdout));
    const Displays displays = connected_displays();
    fmt::print("{}\n",
               displays.empty() ? "No displays were found." : "Displays (projector.display, projector.display_name):");
    for (std::size_t n = 0; n < displays.size(); ++n) fmt::print("  {:<10} {}\n", n + 1, displays[n].description());
}

/// Returns the heading of the group that starts at that control, if one does.
const char* heading_at(Control control) {
    using C = Control;
    static const std::map<Control, const char*> headings{{C::load, "Turntable"},
                                                         {C::touch, "Hands on the record"},
                                                         {C::cue, "Cues"},
                                                         {C::loop_start, "Loops and jumps"},
                                                         {C::saved_loop_press, "Saved loops"},
                                                         {C::slice_cut, "Slices"},
                                                         {C::marks_undo, "Editing marks"},
                                                         {C::sync, "Sync, key and beat grid"},
                                                         {C::input, "Timecode"},
                                                         {C::scratch_repeats, "Both decks"},
                                                         {C::trim, "Mixer"},
                                                         {C::echo_send, "Echo"},
                                                         {C::bank_load, "Sampler"},
                                                         {C::sample_load, "Scratch bank"},
                                                         {C::keys_instrument, "Synthesizer"},
                                                         {C::record, "Recording"},
                                                         {C::zoom, "Disc and window"},
                                                         {C::projector_size, "Projector"},
                                                         {C::keyboard_layout, "Keyboard"},
                                                         {C::crate_load, "Crate"},
                                                         {C::to_wavetable, "Editing wavetables and songs"},
                                                         {C::learn_step, "MIDI learn"},
                                                         {C::sound_device, "Sound card"},
                                                         {C::osc_on, "Set-up and quitting"}};
    return headings.contains(control) ? headings.at(control) : nullptr;
}

}  // namespace

int devices_command(const Settings& settings) {
    print_sound_cards(settings);
    print_midi_inputs(settings);
    print_displays();
    return 0;
}

int controls_command(const Settings& settings, bool grouped) {
    constexpr std::string_view table_head = "| Control | Takes | Starts at | Meaning |\n|---|---|---|---|\n";
    fmt::print(
        "Each `a.` has its `b.`, and there are `bank1` to `bank4`, `sample1` to `sample8`, `keys1` to `keys4`, "
        "`vynth1` to\n"
        "`vynth3`, and 32 each of `harmonic` and `part`.\n");
    if (!grouped) fmt::print("\n{}", table_head);
    for (const ControlSpec& row : control_table()) {
        if (const char* heading = heading_at(row.control); grouped && heading != nullptr)
            fmt::print("\n## {}\n\n{}", heading, table_head);
        const ControlSpec& spec = settings.techniques.spec_of(row.control);
        const bool keeps_value = spec.kind != ValueKind::trigger && spec.kind != ValueKind::path &&
                                 spec.kind != ValueKind::bytes && spec.kind != ValueKind::amount;
        fmt::print("| `{}` | {} | {} | {} |\n", name_of({spec.control}), describe_values(spec),
                   keeps_value ? format_value(spec, spec.initial) : "", spec.help);
    }
    return 0;
}

}  // namespace groovelight
