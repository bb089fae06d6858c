#pragma once

#include "core/base/spsc_queue.hpp"
#include "io/controllers/midi_input.hpp"
#include "io/controllers/midi_mapping.hpp"
#include "io/controllers/midi_message.hpp"
#include "io/jack/jack_link.hpp"

#include <atomic>
#include <chrono>
#include <memory>
#include <semaphore>

class RtMidiIn;
class RtMidiOut;

namespace groovelight {

/// Speaks to one of the system's MIDI services, through RtMidi. Everything here throws Error.
class MidiService {
public:
    /// `name` is one of `midi_api_names` other than auto and none.
    explicit MidiService(const std::string& name);
    ~MidiService();

    /// Lists the services that this build has, with the system's own first.
    static std::vector<std::string> compiled();
    const std::string& name() const { return name_; }
    /// Lists the names of other programs' and devices' ports that send.
    std::vector<std::string> sources();
    const JackLink& jack() const { return jack_; }

private:
    std::string name_;
    JackLink jack_;
    std::unique_ptr<RtMidiIn> probe_;
};

inline constexpr const char* midi_api_names = "auto alsa jack coremidi winmm none";

/// Wakes the thread that reads the ports. Ringing never blocks.
class Wakeup {
public:
    void ring() {
        const bool already_rung = rung_.exchange(true);
        if (!already_rung) semaphore_.release();
    }
    void wait_for(std::chrono::milliseconds longest) {
        if (semaphore_.try_acquire_for(longest)) rung_ = false;
    }

private:
    std::atomic<bool> rung_ = false;
    std::counting_semaphore<> semaphore_{0};
};

/// Opens an input, and the output of the same device if it has one. The driver's thread only queues each message.
class MidiPort {
public:
    struct Arrival {
        MidiMessage message;
        double wall_s = 0;  // This is the time that the driver gave it.
    };

    /// Opens the device named `source`, or if that is empty a pair of ports for others to connect to. Throws Error.
    MidiPort(const std::string& service, const std::string& source, Wakeup& wakeup);
    ~MidiPort();

    SpscQueue<Arrival>& arrivals() { return arrivals_; }
    /// Returns whether messages were lost since the last call.
    bool overflowed() { return overflowed_.exchange(false); }
    /// Sends to the device. A failure is ignored: it has been unplugged, and the next scan will find that.
    void send(const std::vector<MidiBytes>& messages);
    const JackLink& jack() const { return jack_; }

private:
    void open_output(const std::string& service, const std::string& source);

    static constexpr std::size_t longest_backlog_messages = 1 << 16;  // This is a minute of full-speed MIDI.

    Wakeup* wakeup_;
    SpscQueue<Arrival> arrivals_{longest_backlog_messages};
    std::atomic<bool> overflowed_ = false;
    JackLink jack_;
    std::unique_ptr<RtMidiOut> out_;
    std::unique_ptr<MidiInput> in_;  // It comes last, so that its thread stops first.
};

}  // namespace groovelight
