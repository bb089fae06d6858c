#pragma once

#include "io/midi_mapping.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

#include <jack/types.h>

#include <deque>

namespace groovelight::testing {

/// A JACK server with no hardware. It waits for slow clients, so a busy machine makes no gaps. Needs a Sandbox.
class JackServer {
public:
    explicit JackServer(int rate_hz = 48'000, int block_frames = 256);
    Process& process() { return process_; }

private:
    Variable reservation_{"JACK_NO_AUDIO_RESERVATION", "1"};
    Process process_;
};

/// A JACK client that is a listener, a turntable and a MIDI controller.
class Patch {
public:
    explicit Patch(const std::string& name = "tester");
    ~Patch();

    // Each waits for the program's port, and is false if it never appears.
    bool listen_to_program();
    bool connect_midi();
    bool connect_turntable();

    /// The next so many seconds of the left channel.
    Sound listen(double seconds);
    void send(const MidiBytes& message);
    /// Everything sent to this controller so far.
    std::vector<MidiBytes> received();
    /// From the turntable, once.
    void play(const Sound& sound);

private:
    int process(jack_nframes_t frames);
    bool connect(jack_port_t* own, std::size_t index);

    jack_client_t* client_ = nullptr;
    jack_port_t* ear_;
    jack_port_t* midi_out_;
    jack_port_t* midi_in_;
    std::array<jack_port_t*, 2> turntable_{};
    std::mutex mutex_;
    Sound heard_;
    std::deque<StereoFrame> to_play_;
    std::deque<MidiBytes> to_send_;
    std::vector<MidiBytes> received_;
};

}  // namespace groovelight::testing
