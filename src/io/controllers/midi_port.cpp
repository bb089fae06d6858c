#include "io/controllers/midi_port.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/platform/quiet_stderr.hpp"
#include "io/audio/callback_clock.hpp"
#include "io/controllers/alsa_subscription.hpp"

#include <RtMidi.h>

#include <algorithm>
#include <array>

namespace groovelight {
namespace {

struct Api {
    RtMidi::Api id;
    std::string_view name;
};
constexpr std::array apis{Api{RtMidi::LINUX_ALSA, "alsa"}, Api{RtMidi::MACOSX_CORE, "coremidi"},
                          Api{RtMidi::WINDOWS_MM, "winmm"}, Api{RtMidi::UNIX_JACK, "jack"}};

RtMidi::Api api_named(const std::string& name) {
    const std::vector<std::string> compiled = MidiService::compiled();
    // Asked for a service that it lacks, RtMidi would quietly pick another.
    if (std::find(compiled.begin(), compiled.end(), name) == compiled.end())
        throw Error("this build has no " + name + " MIDI");
    return std::find_if(apis.begin(), apis.end(), [&](const Api& api) { return api.name == name; })->id;
}

/// Runs RtMidi calls that report some faults by throwing and others by printing.
template <typename Calls> void call_or_throw(RtMidi& midi, Calls calls) {
    std::string fault;
    midi.setErrorCallback(
        [](RtMidiError::Type /*type*/, const std::string& text, void* to) { *static_cast<std::string*>(to) = text; },
        &fault);
    calls();
    midi.setErrorCallback([](RtMidiError::Type /*type*/, const std::string& /*text*/, void* /*data*/) {});
    if (!fault.empty()) throw Error(printable(fault));
}

template <typename Client> std::unique_ptr<Client> make_client(const std::string& service, JackLink& jack) {
    const auto take_turn = [&] { return service == "jack" ? jack.take_turn_on_server() : JackLink::Turn(); };
    try {
        std::unique_ptr<Client> client;
        {
            const JackLink::Turn turn = take_turn();
            client = std::make_unique<Client>(api_named(service), midi_client_name);
        }
        // RtMidi only warns if its JACK client did not open, and then tries again in every call. That may open a
        // second client, which needs a turn of its own.
        const JackLink::Turn turn = take_turn();
        call_or_throw(*client, [&] { client->getPortCount(); });
        return client;
    } catch (const RtMidiError& error) {
        throw Error(printable(error.getMessage()));
    }
}

/// Destroys a client, unless that would close a JACK client that must be left open.
template <typename Client> void close_client(std::unique_ptr<Client>& client, const JackLink& jack) {
    const QuietStderr quiet;
    if (jack.may_close_clients()) client.reset();
    else [[maybe_unused]] const Client* left_open = client.release();
}

std::vector<std::string> port_names(RtMidi& midi) {
    std::vector<std::string> names(midi.getPortCount());
    for (unsigned index = 0; index < names.size(); ++index) names[index] = midi.getPortName(index);
    return names;
}

/// Reads an input of ALSA, CoreMIDI or WinMM.
class SystemMidiInput final : public MidiInput {
public:
    SystemMidiInput(const std::string& service, const std::string& source, JackLink& jack, MidiReceiver receiver)
        : receiver_(std::move(receiver)), in_(make_client<RtMidiIn>(service, jack)) {
        const auto receive = [](double since_last_s, MidiBytes* bytes, void* opaque) {
            auto& self = *static_cast<SystemMidiInput*>(opaque);
            self.thread_ = this_thread_handle();
            self.receiver_(*bytes, self.clock_.stamp_s(wall_clock_s(), since_last_s));
        };
        in_->setCallback(receive, this);
        call_or_throw(*in_, [&] {
            if (source.empty()) {
                in_->openVirtualPort(midi_input_name(source));
                return;
            }
            const std::vector<std::string> names = port_names(*in_);
            in_->openPort(static_cast<unsigned>(std::find(names.begin(), names.end(), source) - names.begin()),
                          midi_input_name(source));
        });
        if (service == "alsa" && !source.empty()) subscription_ = watch_alsa_subscription(source);
    }

    bool is_cut_off() override { return subscription_ && !subscription_->holds(); }
    ThreadHandle thread() const override { return thread_; }

private:
    MidiReceiver receiver_;
    MessageClock clock_;
    std::atomic<ThreadHandle> thread_ = no_thread;
    std::unique_ptr<AlsaSubscription> subscription_;
    std::unique_ptr<RtMidiIn> in_;  // It comes last, so that its thread stops first.
};

/// Returns the name that a device's input and output share.
std::string device_name(const std::string& port) {
    std::string name = lower_case(port);
    for (const std::string_view word :
         {"capture", "playback", "midiin", "midiout", "input", "output", "_in", "_out", ":in", ":out"})
        for (std::size_t at = name.find(word); at != std::string::npos; at = name.find(word))
            name.erase(at, word.size());
    return name;
}

}  // namespace

std::vector<std::string> MidiService::compiled() {
    std::vector<RtMidi::Api> ids;
    RtMidi::getCompiledApi(ids);
    std::vector<std::string> names;
    for (const Api& api : apis)
        if (std::find(ids.begin(), ids.end(), api.id) != ids.end()) names.emplace_back(api.name);
    return names;
}

MidiService::MidiService(const std::string& name) : name_(name) {
    const QuietStderr quiet;
    probe_ = make_client<RtMidiIn>(name, jack_);
}

MidiService::~MidiService() { close_client(probe_, jack_); }

std::vector<std::string> MidiService::sources() {
    std::vector<std::string> names = port_names(*probe_);
    std::erase_if(names, [](const std::string& name) {
        return name.empty() || name.starts_with("groovelight") || name.find("Midi Through") != std::string::npos;
    });
    return names;
}

MidiPort::MidiPort(const std::string& service, const std::string& source, Wakeup& wakeup) : MidiConnection(wakeup) {
    const QuietStderr quiet;
    const auto queue = [this](std::span<const std::uint8_t> bytes, double wall_s) { receive(bytes, wall_s); };
    if (service == "jack") in_ = open_jack_midi_input(source, jack_, queue);
    else in_ = std::make_unique<SystemMidiInput>(service, source, jack_, queue);
    try {
        open_output(service, source);
    } catch (const Error&) {
        close_client(out_, jack_);  // The controller still plays, without its lights.
    }
}

void MidiPort::open_output(const std::string& service, const std::string& source) {
    out_ = make_client<RtMidiOut>(service, jack_);
    if (source.empty()) {
        call_or_throw(*out_, [&] { out_->openVirtualPort("lights"); });
        return;
    }

    // Windows numbers inputs and outputs apart, at the end of the name, so the last word may differ.
    const std::string wanted = device_name(source);
    const std::string stem = wanted.substr(0, wanted.rfind(' '));
    std::vector<std::string> names;
    call_or_throw(*out_, [&] { names = port_names(*out_); });
    std::transform(names.begin(), names.end(), names.begin(), device_name);
    auto match = std::find(names.begin(), names.end(), wanted);
    if (match == names.end())
        match = std::find_if(names.begin(), names.end(),
                             [&](auto& name) { return name.substr(0, name.rfind(' ')) == stem; });
    if (match == names.end()) throw Error("it has no output");
    call_or_throw(*out_, [&] { out_->openPort(static_cast<unsigned>(match - names.begin()), "lights"); });
}

MidiPort::~MidiPort() {
    const QuietStderr quiet;
    in_.reset();
    close_client(out_, jack_);
}

void MidiPort::send(const std::vector<MidiBytes>& messages) {
    if (!out_) return;
    for (const MidiBytes& message : messages) out_->sendMessage(&message);
}

}  // namespace groovelight
