#pragma once

#include "io/controllers/midi_connection.hpp"
#include "io/controllers/midi_input.hpp"
#include "io/jack/jack_link.hpp"

#include <memory>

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

/// Opens an input of one of those services, and the output of the same device if it has one.
class MidiPort final : public MidiConnection {
public:
    /// Opens the device named `source`, or if that is empty a pair of ports for others to connect to. Throws Error.
    MidiPort(const std::string& service, const std::string& source, Wakeup& wakeup);
    ~MidiPort() override;

    /// With its queue full, RtMidi would wait for a stalled server for ever.
    bool can_send() const override { return !jack_.stalled(); }
    void send(const std::vector<MidiBytes>& messages) override;
    bool is_cut_off() override { return !jack_.lost() && !jack_.stalled() && in_->is_cut_off(); }
    bool has_lost_server() const override { return jack_.lost(); }
    ThreadHandle driver_thread() const override { return in_->thread(); }
    const JackLink& jack() const { return jack_; }

private:
    void open_output(const std::string& service, const std::string& source);

    JackLink jack_;
    std::unique_ptr<RtMidiOut> out_;
    std::unique_ptr<MidiInput> in_;  // It comes last, so that its thread stops first.
};

}  // namespace groovelight
