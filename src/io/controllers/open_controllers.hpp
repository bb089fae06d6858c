#pragma once

#include "core/base/chore.hpp"
#include "core/state/snapshot.hpp"
#include "io/controllers/midi_connection.hpp"
#include "io/controllers/midi_learn.hpp"
#include "io/controllers/midi_lights.hpp"
#include "io/controllers/midi_translator.hpp"

#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

namespace groovelight {

/// Holds the controllers whose ports are open, and passes their messages on. Any thread may call `drain_all` and
/// `mapping_names`. The rest is for the one thread that changes the list, which may read it without the lock.
class OpenControllers {
public:
    struct Controller {
        std::string service;
        std::string source;  // It is empty for an always-open input.
        /// While messages are learnt, they come under the name that the port first had.
        std::string first_source = source;
        std::unique_ptr<MidiConnection> port{};        // It is null while it is being opened again.
        std::unique_ptr<MidiTranslator> translator{};  // It is null if no mapping fits.
        std::optional<MidiLights> lights{};
        double connected_s = 0;  // The connection has taken effect by this time.
        bool has_asked_for_priority = false;

        bool is_open_input() const { return source.empty(); }
    };

    OpenControllers(ActionSink sink, MidiLearn& learn, const Notify& notify);

    std::list<Controller>& all() { return controllers_; }
    /// Adds a controller that has no port yet.
    Controller& add(const std::string& service, const std::string& source, const MidiMapping* mapping);
    void remove(const Controller& controller);
    void attach(Controller& controller, std::unique_ptr<MidiConnection> port);
    /// Passes on what is waiting, lets go of all that the controller holds, and returns its port, so that it can be
    /// closed without the lock.
    std::unique_ptr<MidiConnection> detach(Controller& controller);
    /// Lets go of all that the controller holds. With `mapping`, which may be null, it starts again as if it were new.
    void assign_mapping(Controller& controller, const MidiMapping* mapping);

    /// While this is on, messages go to the `MidiLearn` and not to the decks. A change lets go of all that is held.
    void set_learning(bool learning);
    bool is_learning() const { return learning_; }
    void send_lights(const Snapshot& snapshot);
    /// Raises each driver's thread that has become known, which can take a second.
    void raise_driver_threads();
    /// Puts out the lights and closes every port.
    void close_all();

    void drain_all();
    /// Returns the names of the mappings in use by plugged-in controllers.
    std::vector<std::string> mapping_names() const;

private:
    // The caller of these must hold `mutex_`.
    void drain(Controller& controller);
    /// Returns the first of the synthesizer's MIDI inputs that no keyboard plays, or else the last one.
    std::size_t free_keyboard() const;

    ActionSink sink_;
    MidiLearn* learn_;
    Chore translating_;
    mutable std::mutex mutex_;  // It guards the list, its ports' queues, its translators and `learning_`.
    std::list<Controller> controllers_;
    bool learning_ = false;
};

}  // namespace groovelight
