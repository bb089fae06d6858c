#pragma once

#include "io/controllers/midi_system.hpp"

#include <list>

namespace groovelight::testing {

/// Pretends a MIDI service. As on WinMM, a port can be open only once. Only ALSA and JACK tell that a connection has
/// ended. Only one thread at a time may change it.
class PretendedMidi final : public MidiSystem {
public:
    class Connection;
    struct Device {
        std::string name;  // It is empty for the always-open input.
        bool is_plugged_in = true;
        bool is_ready = true;
        int times_opened = 0;
        ThreadHandle driver_thread = no_thread;
        std::vector<MidiBytes> received{};
        Connection* connection = nullptr;

        /// Sends bytes to the program, if that has the device open.
        void play(const MidiBytes& bytes) const;
    };

    explicit PretendedMidi(std::string service);

    Device& plug_in(const std::string& name) { return devices_.emplace_back(Device{.name = name}); }
    void unplug(const std::string& name) { device(name).is_plugged_in = false; }
    /// Throws Error if none of that name is plugged in.
    Device& device(const std::string& name);

    std::string service() const override { return service_; }
    std::vector<std::string> services_with_open_input() override { return {service_}; }
    std::vector<std::string> sources() override;
    std::unique_ptr<MidiConnection> open(const std::string& service, const std::string& source,
                                         Wakeup& wakeup) override;
    double suspended_s() const override { return slept_s; }

    double slept_s = 0;

private:
    std::string service_;
    std::list<Device> devices_;
};

}  // namespace groovelight::testing
