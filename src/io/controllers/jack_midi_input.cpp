#include "core/base/error.hpp"
#include "core/base/units.hpp"
#include "core/platform/realtime.hpp"
#include "io/audio/callback_clock.hpp"
#include "io/controllers/midi_input.hpp"
#include "io/jack/jack_client.hpp"

#ifdef GROOVELIGHT_HAS_JACK
#include <jack/midiport.h>
#endif

#include <atomic>
#include <cerrno>

namespace groovelight {

#ifdef GROOVELIGHT_HAS_JACK
namespace {

class JackMidiInput final : public MidiInput {
public:
    JackMidiInput(const std::string& source, JackLink& link, MidiReceiver receiver)
        : receiver_(std::move(receiver)), client_(open_jack_client(midi_client_name, link)) {
        rate_hz_ = jack_get_sample_rate(client_.get());
        const auto process = [](jack_nframes_t frames, void* self) {
            static_cast<JackMidiInput*>(self)->read_cycle(frames);
            return 0;
        };
        jack_set_process_callback(client_.get(), process, this);
        const auto take_rate = [](jack_nframes_t rate_hz, void* self) {
            static_cast<JackMidiInput*>(self)->rate_hz_ = rate_hz;
            return 0;
        };
        jack_set_sample_rate_callback(client_.get(), take_rate, this);
        // A patchbay connects a port as soon as it appears, which fails unless its client is active.
        if (jack_activate(client_.get()) != 0) throw Error("the JACK server did not take its new client");
        port_ = jack_port_register(client_.get(), midi_input_name(source), JACK_DEFAULT_MIDI_TYPE, JackPortIsInput, 0);
        if (port_ == nullptr) throw Error("the JACK server has no port to spare");
        if (source.empty()) return;
        const int outcome = jack_connect(client_.get(), source.c_str(), jack_port_name(port_));
        if (outcome != 0 && outcome != EEXIST) throw Error("the JACK server did not connect it");
        has_source_ = true;
        was_connected_ = jack_port_connected(port_) > 0;
    }

    /// Any connection will do, so that a DJ can patch the controller through a filter. A server may be set to ignore
    /// our request for one, so only a connection that has been seen can be missed.
    bool is_cut_off() override {
        if (!has_source_) return false;
        const bool is_connected = jack_port_connected(port_) > 0;
        was_connected_ = was_connected_ || is_connected;
        return was_connected_ && !is_connected;
    }

private:
    void read_cycle(jack_nframes_t frames) noexcept {
        const RealtimeScope realtime;
        const double cycle_wall_s = clock_.due_s(wall_clock_s(), elapsed_s_);
        elapsed_s_ += frames / rate_hz_;
        if (port_ == nullptr) return;
        void* buffer = jack_port_get_buffer(port_, frames);
        const std::uint32_t count = jack_midi_get_event_count(buffer);
        for (std::uint32_t index = 0; index < count; ++index) {
            jack_midi_event_t event{};
            if (jack_midi_event_get(&event, buffer, index) == 0)
                receiver_({event.buffer, event.size}, cycle_wall_s + event.time / rate_hz_);
        }
    }

    MidiReceiver receiver_;
    bool has_source_ = false;
    bool was_connected_ = false;
    CallbackClock clock_;
    std::atomic<double> rate_hz_ = 0;
    double elapsed_s_ = 0;
    std::atomic<jack_port_t*> port_ = nullptr;
    JackClient client_;  // It comes last, so that its thread stops first.
};

}  // namespace

std::unique_ptr<MidiInput> open_jack_midi_input(const std::string& source, JackLink& link, MidiReceiver receiver) {
    return std::make_unique<JackMidiInput>(source, link, std::move(receiver));
}
#else
std::unique_ptr<MidiInput> open_jack_midi_input(const std::string& /*source*/, JackLink& /*link*/,
                                                MidiReceiver /*receiver*/) {
    throw Error("this build has no JACK");
}
#endif

}  // namespace groovelight
