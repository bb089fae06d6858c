#include "io/controllers/midi_system.hpp"

#include "core/base/error.hpp"
#include "core/platform/suspension.hpp"
#include "io/controllers/midi_port.hpp"

#include <fmt/format.h>

#include <optional>
#include <utility>

namespace groovelight {
namespace {

class RealMidiSystem final : public MidiSystem {
public:
    RealMidiSystem(const std::string& api, std::function<bool()> jack_audio, const Notify& notify)
        : jack_audio_(std::move(jack_audio)) {
        const bool automatic = api == "auto";
        for (const std::string& name : automatic ? MidiService::compiled() : std::vector{api}) {
            try {
                service_.emplace(name);
                break;
            } catch (const Error& error) {
                if (!automatic) notify(Severity::problem, fmt::format("No {} MIDI: {}", name, error.what()));
            }
        }
        service_name_ = service_ ? service_->name() : api;
    }

    std::string service() const override { return service_name_; }

    std::vector<std::string> services_with_open_input() override {
        std::vector<std::string> services;
        // Windows has no such inputs.
        if (service_ && !on_jack() && service_name_ != "winmm") services.push_back(service_name_);
        if (on_jack() || jack_audio_()) services.emplace_back("jack");
        return services;
    }

    std::vector<std::string> sources() override {
        follow_jack();
        return service_ ? service_->sources() : std::vector<std::string>{};
    }

    std::unique_ptr<MidiConnection> open(const std::string& service, const std::string& source,
                                         Wakeup& wakeup) override {
        return std::make_unique<MidiPort>(service, source, wakeup);
    }

    double suspended_s() const override { return time_suspended_s(); }

private:
    bool on_jack() const { return service_name_ == "jack"; }

    /// Lets go of a JACK server that is lost, and takes up one that has started.
    void follow_jack() {
        if (service_ && service_->jack().lost()) service_.reset();
        try {
            if (on_jack() && !service_) service_.emplace("jack");
        } catch (const Error&) {  // It is tried again at the next scan.
        }
    }

    std::function<bool()> jack_audio_;
    std::optional<MidiService> service_;
    std::string service_name_;
};

}  // namespace

std::unique_ptr<MidiSystem> open_midi_system(const std::string& api, std::function<bool()> jack_audio,
                                             const Notify& notify) {
    if (api == "none") return nullptr;
    return std::make_unique<RealMidiSystem>(api, std::move(jack_audio), notify);
}

}  // namespace groovelight
