#include "stage/stage.hpp"

#include "core/base/error.hpp"
#include "core/platform/quiet_stderr.hpp"

#include <jack/jack.h>
#include <jack/midiport.h>

namespace groovelight::testing {
namespace {

jack_client_t* open_client(const std::string& name) {
    const QuietStderr quiet;
    jack_client_t* client = nullptr;
    const auto try_to_open = [&] {
        client = jack_client_open(name.c_str(), JackNoStartServer, nullptr);
        return client != nullptr;
    };
    if (!eventually(try_to_open)) throw Error("jackd did not start");
    return client;
}

}  // namespace

// If a test crashes, setpriv has its server killed outright. Asked politely, the server would wait half a minute for
// its dead clients, and keep the next test from starting one.
JackServer::JackServer(WithoutWaiting /*tag*/, int rate_hz, int block_frames, bool realtime)
    : process_({"setpriv", "--pdeathsig", "KILL", "jackd", realtime ? "--realtime" : "--no-realtime", "--sync", "-d",
                "dummy", "-r", std::to_string(rate_hz), "-p", std::to_string(block_frames)},
               "jackd") {}

JackServer::JackServer(int rate_hz, int block_frames, bool realtime)
    : JackServer(WithoutWaiting{}, rate_hz, block_frames, realtime) {
    jack_client_close(open_client("probe"));
}

Patch::Patch(const std::string& name)
    : client_(open_client(name)),
      ears_{jack_port_register(client_, "left ear", JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput, 0),
            jack_port_register(client_, "right ear", JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput, 0)},
      midi_out_(jack_port_register(client_, "midi out", JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput, 0)),
      midi_in_(jack_port_register(client_, "midi in", JACK_DEFAULT_MIDI_TYPE, JackPortIsInput, 0)),
      turntable_{jack_port_register(client_, "left", JACK_DEFAULT_AUDIO_TYPE, JackPortIsOutput, 0),
                 jack_port_register(client_, "right", JACK_DEFAULT_AUDIO_TYPE, JackPortIsOutput, 0)} {
    jack_set_process_callback(
        client_, [](jack_nframes_t frames, void* self) { return static_cast<Patch*>(self)->process(frames); }, this);
    jack_activate(client_);
}

Patch::~Patch() { jack_client_close(client_); }

int Patch::process(jack_nframes_t frames) {
    const std::lock_guard lock(mutex_);
    const auto samples = [&](jack_port_t* port) { return static_cast<float*>(jack_port_get_buffer(port, frames)); };
    const std::size_t first_frame = heard_.sound.size();
    heard_.cycles_wall_s.push_back(wall_clock_s());
    for (jack_nframes_t n = 0; n < frames; ++n) {
        heard_.sound.push_back({samples(ears_[0])[n], samples(ears_[1])[n]});
        samples(turntable_[0])[n] = to_play_.empty() ? 0 : to_play_.front().left;
        samples(turntable_[1])[n] = to_play_.empty() ? 0 : to_play_.front().right;
        if (!to_play_.empty()) to_play_.pop_front();
    }
    void* out = jack_port_get_buffer(midi_out_, frames);
    jack_midi_clear_buffer(out);
    constexpr int most_messages_per_cycle = 200;
    for (int n = 0; n < most_messages_per_cycle && !to_send_.empty() && to_send_.front().frame < first_frame + frames;
         ++n) {
        const auto& [frame, bytes] = to_send_.front();
        jack_midi_event_write(out, static_cast<jack_nframes_t>(std::max(frame, first_frame) - first_frame),
                              bytes.data(), bytes.size());
        to_send_.pop_front();
    }
    jack_midi_event_t event{};
    for (std::uint32_t n = 0; jack_midi_event_get(&event, jack_port_get_buffer(midi_in_, frames), n) == 0; ++n)
        received_.emplace_back(event.buffer, event.buffer + event.size);
    return 0;
}

bool Patch::connect(jack_port_t* own, std::size_t index) {
    const QuietStderr quiet;
    const bool sends = (jack_port_flags(own) & JackPortIsOutput) != 0;
    return eventually([&] {
        const char** names =
            jack_get_ports(client_, "^groovelight", jack_port_type(own), sends ? JackPortIsInput : JackPortIsOutput);
        const char* other = names != nullptr ? names[index] : nullptr;
        // A connection holds only from the server's next cycle, and a message sent before that would be lost.
        const bool done = other != nullptr && jack_port_connected_to(own, other) != 0;
        if (other != nullptr && !done)
            jack_connect(client_, sends ? jack_port_name(own) : other, sends ? other : jack_port_name(own));
        jack_free(static_cast<void*>(names));
        return done;
    });
}

bool Patch::listen_to_program() { return connect(ears_[0], 0) && connect(ears_[1], 1); }
bool Patch::connect_midi() { return connect(midi_out_, 0); }
bool Patch::connect_turntable() { return connect(turntable_[0], 0) && connect(turntable_[1], 1); }
bool Patch::set_block(jack_nframes_t frames) { return jack_set_buffer_size(client_, frames) == 0; }

Sound Patch::listen(double seconds) { return send_and_listen({}, seconds); }

Capture Patch::listen_during(const std::function<void()>& work) {
    std::unique_lock lock(mutex_);
    heard_ = {};
    lock.unlock();
    work();
    lock.lock();
    return heard_;
}

void Patch::send(const MidiBytes& message) {
    const std::lock_guard lock(mutex_);
    to_send_.push_back({0, message});
}

Sound Patch::send_and_listen(const std::vector<TimedMidi>& messages, double seconds) {
    const auto frames = static_cast<std::size_t>(seconds * jack_get_sample_rate(client_));
    std::unique_lock lock(mutex_);
    heard_ = {};
    to_send_.insert(to_send_.end(), messages.begin(), messages.end());
    lock.unlock();
    eventually(
        [&] {
            const std::lock_guard inner(mutex_);
            return heard_.sound.size() >= frames;
        },
        20 + 2 * seconds);
    lock.lock();
    return heard_.sound;
}

std::vector<MidiBytes> Patch::received() {
    const std::lock_guard lock(mutex_);
    return received_;
}

void Patch::play(const Sound& sound) {
    const std::lock_guard lock(mutex_);
    to_play_.assign(sound.begin(), sound.end());
}

}  // namespace groovelight::testing
