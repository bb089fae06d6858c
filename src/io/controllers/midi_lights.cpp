#include "io/controllers/midi_lights.hpp"

#include "core/base/changed.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace groovelight {
namespace {

float metered_level(ControlId meter, const Snapshot& snapshot) {
    if (meter.control == Control::volume) return snapshot.decks[meter.index].level;
    return meter.index == 0 ? snapshot.master_level.left : snapshot.master_level.right;
}

}  // namespace

std::uint8_t MidiLights::brightness(const MidiLight& light, const Snapshot& snapshot) const {
    const std::uint8_t on = light.on.value_or(mapping_->light_on);
    if (light.is_meter) {
        // A meter shows this range below full scale, in this many steps. More steps would only be more traffic.
        constexpr double range_db = 36;
        constexpr double segments = 16;
        const double share = std::clamp(1 + gain_to_db(metered_level(light.id, snapshot)) / range_db, 0.0, 1.0);
        return static_cast<std::uint8_t>(std::round(share * segments) / segments * on);
    }
    const double value = snapshot.controls.get(light.id.control, light.id.index);
    const bool lit = spec_of(light.id.control).kind == ValueKind::optional ? !is_off(value) : value != 0;
    return lit ? on : mapping_->light_off;
}

std::vector<MidiBytes> MidiLights::update(const Snapshot& snapshot, double time_s) {
    std::vector<MidiBytes> messages;
    if (is_off(keep_alive_due_s_)) {
        messages = mapping_->at_start;
        keep_alive_due_s_ = time_s + mapping_->keep_alive_s;
    } else if (time_s >= keep_alive_due_s_) {
        messages = mapping_->keep_alive;
        keep_alive_due_s_ = std::max(keep_alive_due_s_ + mapping_->keep_alive_s, time_s);
    }
    for (std::size_t n = 0; n < shown_.size(); ++n) {
        const MidiLight& light = mapping_->lights[n];
        const std::uint8_t value = brightness(light, snapshot);
        // A light is put out by a note-on too, because some controllers ignore a true note-off.
        if (update_if_changed(shown_[n], std::optional(value)))
            messages.push_back({light.address.status, light.address.number, value});
    }
    return messages;
}

std::vector<MidiBytes> MidiLights::farewell() const {
    std::vector<MidiBytes> messages;
    for (const MidiLight& light : mapping_->lights)
        messages.push_back(
            {light.address.status, light.address.number, light.is_meter ? std::uint8_t{0} : mapping_->light_off});
    messages.insert(messages.end(), mapping_->at_exit.begin(), mapping_->at_exit.end());
    return messages;
}

}  // namespace groovelight
