#pragma once

#include "core/base/spsc_queue.hpp"
#include "core/platform/threads.hpp"
#include "io/controllers/midi_mapping.hpp"
#include "io/controllers/midi_message.hpp"
#include "io/controllers/wakeup.hpp"

#include <atomic>
#include <cstdint>
#include <span>
#include <vector>

namespace groovelight {

/// Stands for an open MIDI input, and the output of the same device. The driver's thread only queues each message.
class MidiConnection {
public:
    struct Arrival {
        MidiMessage message;
        double wall_s = 0;  // This is the time that the driver gave it.
    };

    explicit MidiConnection(Wakeup& wakeup) : wakeup_(&wakeup) {}
    virtual ~MidiConnection() = default;

    SpscQueue<Arrival>& arrivals() { return arrivals_; }
    /// Returns whether messages were lost since the last call.
    bool overflowed() { return overflowed_.exchange(false); }

    /// Returns false while `send` would wait for a stalled server.
    virtual bool can_send() const = 0;
    /// Sends to the device. A failure is ignored: it has been unplugged, and the next scan will find that.
    virtual void send(const std::vector<MidiBytes>& messages) = 0;
    /// Returns true if the service says that the device no longer feeds this input, as after it was plugged in again.
    virtual bool is_cut_off() = 0;
    /// Returns true if the server that it was opened on has gone.
    virtual bool has_lost_server() const = 0;
    /// Returns the thread that reads the input, once it is known and if the service leaves its priority to us.
    virtual ThreadHandle driver_thread() const = 0;

protected:
    /// This is for the driver's thread. It neither waits nor allocates.
    void receive(std::span<const std::uint8_t> bytes, double wall_s) {
        for_each_message(bytes, [&](const MidiMessage& message) {
            if (!arrivals_.try_push({message, wall_s})) overflowed_ = true;
        });
        wakeup_->ring();
    }

private:
    static constexpr std::size_t longest_backlog_messages = 1 << 16;  // This is a minute of full-speed MIDI.

    Wakeup* wakeup_;
    SpscQueue<Arrival> arrivals_{longest_backlog_messages};
    std::atomic<bool> overflowed_ = false;
};

}  // namespace groovelight
