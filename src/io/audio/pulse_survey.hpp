#pragma once

#ifdef GROOVELIGHT_HAS_PULSE
#include <vector>

#include "io/audio/audio_device.hpp"
#include "io/audio/pulse_connection.hpp"

namespace groovelight {

/// Describes a sink, which has only outputs, or a source, which has only inputs.
struct PulseDevice {
    AudioDevice device;
    pa_channel_map channel_map{};
};

/// Asks a server for its sinks and sources. The connection must be ready, and must outlive the survey.
class PulseSurvey {
public:
    explicit PulseSurvey(PulseConnection& connection);

    /// This needs the connection's lock.
    bool has_ended() const;
    /// Returns what was found, once the survey has ended. Monitors and the dummy sink are left out.
    std::vector<PulseDevice> devices() const;

private:
    static void take_defaults(pa_context* context, const pa_server_info* info, void* opaque);
    static void take_sink(pa_context* context, const pa_sink_info* info, int is_last, void* opaque);
    static void take_source(pa_context* context, const pa_source_info* info, int is_last, void* opaque);

    std::string default_sink_;
    std::string default_source_;
    std::vector<PulseDevice> found_;
    // These come last, since their answers fill the members above from the moment that they are sent.
    PulseRequest defaults_;
    PulseRequest sinks_;
    PulseRequest sources_;
};

}  // namespace groovelight
#endif
