#pragma once

#include "core/base/files.hpp"
#include "core/base/notices.hpp"
#include "core/state/snapshot.hpp"
#include "io/controllers/midi_learn.hpp"
#include "io/controllers/midi_lights.hpp"
#include "io/controllers/midi_port.hpp"
#include "io/controllers/midi_translator.hpp"

#include <list>
#include <set>
#include <thread>

namespace groovelight {

struct MidiRequest {
    std::string api = "auto";
    std::string mapping{};    // a name or a path; empty to choose by each port's name
    Techniques techniques{};  // that a mapping may name
};

/// Every MIDI controller that is plugged in, now or later. One thread translates what arrives; another looks for
/// ports and sends lights, since both of those can block. Faults go to `notify`, and nothing here stops the music.
class Controllers {
public:
    /// While `jack_audio` is true there is an always-open input on JACK too, whichever service the controllers use.
    Controllers(MidiRequest request, std::function<bool()> jack_audio, ActionSink sink,
                std::function<Snapshot()> snapshot, Notify notify);
    ~Controllers();

    /// While the learn panel is open, every port is listened to, and its messages go here and not to the decks.
    MidiLearn& learn() { return learn_; }
    /// Saves what was learnt and puts it to use. Says how that went.
    void save_learnt();
    /// The names of the mappings in use by plugged-in controllers.
    std::vector<std::string> connected() const;

private:
    struct Controller {
        std::string source;  // empty for an always-open input
        std::unique_ptr<MidiPort> port;
        std::unique_ptr<MidiTranslator> translator{};  // null if no mapping fits
        std::optional<MidiLights> lights{};
        double connected_s = wall_clock_s() + 0.15;  // what is sent before its connection has taken effect is lost
    };

    void open_service();
    void follow_jack();
    void load_mappings();
    const MidiMapping* mapping_for(const std::string& source) const;
    void assign_mapping(Controller& controller);
    void plug_in(const std::string& service, const std::string& source);
    void scan();
    void run_port_thread(const std::stop_token& stop);
    void run_input_thread(const std::stop_token& stop);
    void drain(Controller& controller);

    MidiRequest request_;
    std::function<bool()> jack_audio_;
    ActionSink sink_;
    std::function<Snapshot()> snapshot_;
    Notify notify_;
    MidiLearn learn_;
    std::atomic<bool> learning_ = false;
    std::atomic<bool> learnt_saved_ = false;
    Wakeup wakeup_;

    // The tending thread's own.
    std::unique_ptr<MidiService> service_;
    bool on_jack_ = false;  // that is the service, even while there is no server
    std::vector<MidiMapping> mappings_;
    std::optional<MidiMapping> named_mapping_;
    std::optional<MidiMapping> open_input_mapping_;
    std::optional<MidiMapping> keyboard_mapping_;
    bool synth_page_open_ = false;          // the cutting room is open
    std::set<std::string> reported_ports_;  // ports already reported as unmapped or unopenable
    std::vector<std::string> last_sources_;

    mutable std::mutex mutex_;  // guards the list and its translators; only the tending thread changes the list
    std::list<Controller> controllers_;
    std::jthread input_thread_;
    std::jthread port_thread_;
};

}  // namespace groovelight
