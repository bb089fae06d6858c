#include "app/session/samples_file.hpp"

#include "app/session/stored_path.hpp"
#include "core/base/error.hpp"
#include "core/base/toml_statements.hpp"
#include "synth/demo_records.hpp"

#include <fmt/format.h>

namespace groovelight {
namespace {

constexpr int samples_version = 1;

std::vector<ControlId> all_slots() {
    std::vector<ControlId> slots;
    for (const Control load : {Control::bank_load, Control::sample_load})
        for (std::size_t index = 0; index < spec_of(load).copies.count; ++index) slots.push_back({load, index});
    return slots;
}

/// Returns a name such as "bank1", with which the names of the slot's controls begin.
std::string table_of_slot(ControlId slot) {
    return fmt::format("{}{}", spec_of(slot.control).copies.prefix, slot.index + 1);
}

void read_samples_entry(const TomlEntry& entry, const Path& folder, SamplesFile& contents) {
    const ControlId id = parse_control(entry.key);
    const ControlSpec& spec = spec_of(id.control);
    const std::string_view value = trim(entry.single());
    if (spec.has(Flag::with_sound)) contents.values[id] = parse_value(spec, value);
    else if (id.control != Control::bank_load && id.control != Control::sample_load)
        throw Error(fmt::format("{} is not kept with a sound", in_quotes(entry.key)));
    else if (is_demo_name(entry.single())) contents.sounds[id] = entry.single();
    else if (!value.empty()) contents.sounds[id] = resolve_path(entry.single(), folder);
}

}  // namespace

SamplesFile SamplesFile::parse(std::string_view text, const Path& file) {
    TomlTables tables;
    for (const ControlId slot : all_slots()) tables.insert(table_of_slot(slot) + ".");
    SamplesFile contents;
    for (const TomlStatement& statement : read_toml_statements(text, shown(file), tables)) {
        contents.slips.insert(contents.slips.end(), statement.slips.begin(), statement.slips.end());
        for (const TomlEntry& entry : statement.entries) {
            const std::string place = fmt::format("{}:{}: ", shown(file), entry.line);
            if (entry.key == "version") {
                if (!entry.is_array && parse_number(trim(entry.single())) == samples_version) continue;
                throw Error(fmt::format("{}this Groovelight reads samples of version {} only", place, samples_version));
            }
            try {
                read_samples_entry(entry, file.parent_path(), contents);
            } catch (const Error& error) {
                contents.slips.push_back(place + error.what());
            }
        }
    }
    return contents;
}

std::string SamplesFile::text(const Path& folder) const {
    std::string whole = fmt::format("version = {}\n", samples_version);
    for (const ControlId slot : all_slots()) {
        std::string lines;
        if (const auto sound = sounds.find(slot); sound != sounds.end()) {
            const Path& path = sound->second;
            lines = fmt::format("load = {}\n", toml_of_track(path.parent_path() == folder ? path.filename() : path));
        }
        for (const auto& [id, value] : values) {
            const ControlSpec& spec = spec_of(id.control);
            const bool is_of_slot = spec.copies == spec_of(slot.control).copies && id.index == slot.index;
            if (!is_of_slot || is_off(value) || value == spec.initial) continue;
            const std::string words = format_value(spec, value);
            lines += fmt::format("{} = {}\n", spec.name, spec.kind == ValueKind::choice ? toml_string(words) : words);
        }
        if (!lines.empty()) whole += fmt::format("\n[{}]\n{}", table_of_slot(slot), lines);
    }
    return whole;
}

}  // namespace groovelight
