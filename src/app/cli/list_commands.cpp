#include "app/cli/commands.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "io/audio/audio_drivers.hpp"
#include "io/controllers/mapping_library.hpp"
#include "io/controllers/midi_port.hpp"

#include <fmt/format.h>

#include <algorithm>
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

void print_sound_cards() {
    const std::vector<AudioDevice> devices = list_audio_devices();
    fmt::print("{}\n", devices.empty() ? "No sound cards were found." : "Sound cards (audio.api, audio.device):");
    for (const AudioDevice& device : devices)
        fmt::print("  {:<10} {}  ({} out, {} in, {} Hz{})\n", device.api, device.name, device.outputs, device.inputs,
                   device.sample_rate_hz, device.is_default ? ", default" : "");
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

}  // namespace

int devices_command(const Settings& settings) {
    print_sound_cards();
    print_midi_inputs(settings);
    return 0;
}

int controls_command(const Settings& settings) {
    fmt::print(
        "Each `a.` has its `b.`, and there are `bank1` to `bank4`, `keys1` to `keys4`, `vynth1` to `vynth3`, and 32 "
        "each of\n`harmonic` and `part`.\n\n");
    fmt::print("| Control | Takes | Starts at | Meaning |\n|---|---|---|---|\n");
    for (const ControlSpec& row : control_table()) {
        const ControlSpec& spec = settings.techniques.spec_of(row.control);
        const bool keeps_value = spec.kind != ValueKind::trigger && spec.kind != ValueKind::path &&
                                 spec.kind != ValueKind::bytes && spec.kind != ValueKind::amount;
        fmt::print("| `{}` | {} | {} | {} |\n", name_of({spec.control}), describe_values(spec),
                   keeps_value ? format_value(spec, spec.initial) : "", spec.help);
    }
    return 0;
}

}  // namespace groovelight
