#include "support/pretended_midi.hpp"

#include "core/base/error.hpp"
#include "core/base/units.hpp"

namespace groovelight::testing {

class PretendedMidi::Connection final : public MidiConnection {
public:
    Connection(Device& device, bool tells_when_cut_off, Wakeup& wakeup)
        : MidiConnection(wakeup), device_(&device), tells_when_cut_off_(tells_when_cut_off) {
        device.connection = this;
        ++device.times_opened;
    }
    ~Connection() override { device_->connection = nullptr; }

    bool can_send() const override { return true; }
    void send(const std::vector<MidiBytes>& messages) override {
        device_->received.insert(device_->received.end(), messages.begin(), messages.end());
    }
    bool is_cut_off() override { return tells_when_cut_off_ && !device_->is_plugged_in; }
    bool has_lost_server() const override { return false; }
    ThreadHandle driver_thread() const override { return device_->driver_thread; }
    using MidiConnection::receive;

private:
    Device* device_;
    bool tells_when_cut_off_;
};

void PretendedMidi::Device::play(const MidiBytes& bytes) const {
    if (connection != nullptr) connection->receive(bytes, wall_clock_s());
}

PretendedMidi::PretendedMidi(std::string service) : service_(std::move(service)) { plug_in(""); }

PretendedMidi::Device& PretendedMidi::device(const std::string& name) {
    for (Device& each : devices_)
        if (each.is_plugged_in && each.name == name) return each;
    throw Error("there is no such port");
}

std::vector<std::string> PretendedMidi::sources() {
    std::vector<std::string> names;
    for (const Device& each : devices_)
        if (each.is_plugged_in && !each.name.empty()) names.push_back(each.name);
    return names;
}

std::unique_ptr<MidiConnection> PretendedMidi::open(const std::string& service, const std::string& source,
                                                    Wakeup& wakeup) {
    Device& wanted = device(source);
    if (wanted.connection != nullptr || !wanted.is_ready) throw Error("it is busy");
    return std::make_unique<Connection>(wanted, service == "alsa" || service == "jack", wakeup);
}

}  // namespace groovelight::testing
