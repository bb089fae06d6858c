#pragma once

#include "io/controllers/midi_mapping.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

#include <jack/types.h>

#include <deque>
#include <mutex>

namespace groovelight::testing {

/// Runs a JACK server with no hardware. It waits for slow clients, so a busy machine makes no gaps. It needs a Sandbox.
class JackServer {
public:
    struct WithoutWaiting {};

    /// Waits until a client can open. A `realtime` server keeps time as a DJ's does, if the system lets it have the
    /// priority.
    explicit JackServer(int rate_hz = 48'000, int block_frames = 256, bool realtime = false);
    /// Use this while the program is looking for a server. Waiting opens and closes a client, and JACK 2's library
    /// misses a client that closes while a process opens its first. The next client in that place is then never woken.
    JackServer(WithoutWaiting /*tag*/, int rate_hz, int block_frames = 256, bool realtime = false);
    Process& process() { return process_; }

private:
    Variable reservation_{"JACK_NO_AUDIO_RESERVATION", "1"};
    Process process_;
};

struct Capture {
    Sound sound;
    std::vector<double> cycles_wall_s;  // These are the times at which its equal blocks arrived.
};

struct TimedMidi {
    std::size_t frame;
    MidiBytes bytes;
};

/// This JACK client acts as a listener, a turntable and a MIDI controller.
class Patch {
public:
    explicit Patch(const std::string& name = "tester");
    ~Patch();

    // Each waits for the program's port, and is false if it never appears.
    bool listen_to_program();
    bool connect_midi();
    bool connect_turntable();
    /// Changes the whole server's block, and returns false if it refuses.
    bool set_block(jack_nframes_t frames);

    /// Returns the next so many seconds of outputs 1-2.
    Sound listen(double seconds);
    /// Returns what was heard while `work` ran.
    Capture listen_during(const std::function<void()>& work);
    void send(const MidiBytes& message);
    /// Sends each at its own frame, counted from the next cycle, and listens for that long from the same frame.
    Sound send_and_listen(const std::vector<TimedMidi>& messages, double seconds);
    /// Returns everything sent to this controller so far.
    std::vector<MidiBytes> received();
    /// Plays a sound once from the turntable.
    void play(const Sound& sound);

private:
    int process(jack_nframes_t frames);
    bool connect(jack_port_t* own, std::size_t index);

    jack_client_t* client_ = nullptr;
    std::array<jack_port_t*, 2> ears_{};
    jack_port_t* midi_out_;
    jack_port_t* midi_in_;
    std::array<jack_port_t*, 2> turntable_{};
    std::mutex mutex_;
    Capture heard_;
    std::deque<StereoFrame> to_play_;
    std::deque<TimedMidi> to_send_;  // Their frames count from the start of `heard_`.
    std::vector<MidiBytes> received_;
};

}  // namespace groovelight::testing
