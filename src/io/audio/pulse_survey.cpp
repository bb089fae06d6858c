#include "io/audio/pulse_survey.hpp"

#ifdef GROOVELIGHT_HAS_PULSE
#include "core/base/text.hpp"
#include "io/audio/digital_socket.hpp"

namespace groovelight {
namespace {

/// A server with no card plays into a sink of this name, which nobody hears.
constexpr std::string_view pulse_dummy_sink = "auto_null";

std::string pulse_text(const char* text) { return text != nullptr ? text : ""; }

/// Describes what a pa_sink_info and a pa_source_info have in common.
template <typename Info> PulseDevice describe_pulse_device(const Info& info) {
    const auto property = [&](const char* key) { return pulse_text(pa_proplist_gets(info.proplist, key)); };
    const std::string id = pulse_text(info.name);
    const std::string description = pulse_text(info.description);
    const std::string bus = property(PA_PROP_DEVICE_BUS);
    const std::string port = info.active_port != nullptr ? pulse_text(info.active_port->name) : "";
    return {.device = {.api = "pulse",
                       .name = printable(description.empty() ? id : description),
                       .sample_rate_hz = static_cast<double>(info.sample_spec.rate),
                       .id = id,
                       .hardware = info.card != PA_INVALID_INDEX ? "card " + std::to_string(info.card)
                                                                 : property(PA_PROP_DEVICE_BUS_PATH),
                       .is_built_in = bus == "pci" || property(PA_PROP_DEVICE_FORM_FACTOR) == "internal",
                       .is_digital =
                           names_digital_socket(port) || names_digital_socket(property(PA_PROP_DEVICE_PROFILE_NAME))},
            .channel_map = info.channel_map};
}

}  // namespace

PulseSurvey::PulseSurvey(PulseConnection& connection)
    : defaults_(connection, [&] { return pa_context_get_server_info(connection.context(), take_defaults, this); }),
      sinks_(connection, [&] { return pa_context_get_sink_info_list(connection.context(), take_sink, this); }),
      sources_(connection, [&] { return pa_context_get_source_info_list(connection.context(), take_source, this); }) {}

void PulseSurvey::take_defaults(pa_context* /*context*/, const pa_server_info* info, void* opaque) {
    if (info == nullptr) return;
    auto& self = *static_cast<PulseSurvey*>(opaque);
    self.default_sink_ = pulse_text(info->default_sink_name);
    self.default_source_ = pulse_text(info->default_source_name);
}

void PulseSurvey::take_sink(pa_context* /*context*/, const pa_sink_info* info, int /*is_last*/, void* opaque) {
    if (info == nullptr || pulse_text(info->name) == pulse_dummy_sink) return;
    PulseDevice& sink = static_cast<PulseSurvey*>(opaque)->found_.emplace_back(describe_pulse_device(*info));
    sink.device.outputs = info->channel_map.channels;
}

void PulseSurvey::take_source(pa_context* /*context*/, const pa_source_info* info, int /*is_last*/, void* opaque) {
    if (info == nullptr || info->monitor_of_sink != PA_INVALID_INDEX) return;
    PulseDevice& source = static_cast<PulseSurvey*>(opaque)->found_.emplace_back(describe_pulse_device(*info));
    source.device.inputs = info->channel_map.channels;
}

bool PulseSurvey::has_ended() const { return defaults_.has_ended() && sinks_.has_ended() && sources_.has_ended(); }

std::vector<PulseDevice> PulseSurvey::devices() const {
    std::vector<PulseDevice> devices = found_;
    for (PulseDevice& each : devices) {
        each.device.is_default = each.device.outputs > 0 && each.device.id == default_sink_;
        each.device.is_default_input = each.device.inputs > 0 && each.device.id == default_source_;
    }
    return devices;
}

}  // namespace groovelight
#endif
