#pragma once

#include "core/base/chore.hpp"
#include "core/base/files.hpp"
#include "core/base/notices.hpp"
#include "core/base/worker.hpp"
#include "core/state/snapshot.hpp"
#include "io/controllers/midi_learn.hpp"
#include "io/controllers/midi_lights.hpp"
#include "io/controllers/midi_port.hpp"
#include "io/controllers/midi_translator.hpp"

#include <atomic>
#include <functional>
#include <future>
#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <stop_token>
#include <string>
#include <thread>
#include <vector>

namespace groovelight {

struct MidiRequest {
    std::string api = "auto";
    std::string mapping{};    // It is a name or a path, or is empty to choose by each port's name.
    Techniques techniques{};  // A mapping may name any of these.
};

/// Plays every MIDI controller that is plugged in, now or later. Its input thread translates what arrives. Its port
/// thread looks for ports and sends lights, since both of those can block. Faults go to `notify`, and nothing here
/// stops the music. Any thread but the audio thread may call it.
class Controllers {
public:
    /// While `jack_audio` is true there is an always-open input on JACK too, whichever service the controllers use.
    Controllers(MidiRequest request, std::function<bool()> jack_audio, ActionSink sink,
                std::function<Snapshot()> snapshot, Notify notify);

    /// While the learn panel is open, every port is listened to, and its messages go here and not to the decks.
    MidiLearn& learn() { return learn_; }
    /// Starts to save what was learnt, and then puts it to use. A notice says how that went.
    void save_learnt();
    /// Has the lights put out and the ports closed, and returns at once.
    void stop() { port_thread_.request_stop(); }
    /// Returns true once that is done, and no mapping is being saved.
    bool stopped() const { return (closed_ || !port_thread_.joinable()) && writer_.idle(); }
    /// Returns the names of the mappings in use by plugged-in controllers.
    std::vector<std::string> connected() const;

private:
    /// What is sent to a port before its connection has taken effect is lost, so the lights wait this long.
    static constexpr double connecting_s = 0.15;

    struct Controller {
        std::string source;  // It is empty for an always-open input.
        std::unique_ptr<MidiPort> port;
        std::unique_ptr<MidiTranslator> translator{};  // It is null if no mapping fits.
        std::optional<MidiLights> lights{};
        double connected_s = wall_clock_s() + connecting_s;

        bool is_open_input() const { return source.empty(); }
        /// Lets go of every button and wheel that it holds.
        void release_all() const;
    };

    /// The mappings as they were read from the disk.
    struct Mappings {
        std::vector<MidiMapping> all{};
        std::optional<MidiMapping> named{};
        std::optional<MidiMapping> for_open_input{};
        std::optional<MidiMapping> for_keyboards{};
        std::vector<std::string> problems{};
    };
    struct SavedMapping {
        Path path;
        /// These were read afterwards, so they include it.
        Mappings mappings;
    };

    static Mappings read_mappings(const MidiRequest& request);
    void use_mappings(Mappings mappings);
    /// Takes up a mapping that has now been saved, and returns true if there is one.
    bool take_saved_mapping();
    void open_service();
    /// Lets go of a JACK server that is lost, and takes up one that has started. `scan` closes the lost one's ports.
    void follow_jack();
    /// Returns the mapping that a port should use now, or null if the port should be left alone.
    const MidiMapping* mapping_for(const std::string& source) const;
    /// Returns the first of the synthesizer's MIDI inputs that no keyboard plays, or else the last one.
    std::size_t free_keyboard() const;
    void assign_mapping(Controller& controller);
    void plug_in(const std::string& service, const std::string& source);
    /// Closes the ports that have gone or are no longer wanted, and opens the new ones.
    void scan();
    /// Removes the controllers that should close, and returns them so that they can be closed with the lock let go.
    std::list<Controller> remove_unwanted(const std::vector<std::string>& sources);
    void open_wanted(const std::vector<std::string>& sources);
    /// Takes up a change of page or a newly saved mapping. Returns true if that calls for a scan at once.
    bool follow_panel(Panel panel);
    void send_lights(const Snapshot& snapshot);
    void run_port_thread(const std::stop_token& stop);
    /// This is the port thread's last job.
    void close_all();
    void run_input_thread(const std::stop_token& stop);
    /// Passes on every message that is waiting at the controller's port. The caller must hold `mutex_`.
    void drain(Controller& controller);

    MidiRequest request_;
    std::function<bool()> jack_audio_;
    ActionSink sink_;
    std::function<Snapshot()> snapshot_;
    Notify notify_;
    MidiLearn learn_;
    std::atomic<bool> learning_ = false;
    std::atomic<bool> closed_ = false;
    Wakeup wakeup_;
    Worker writer_{"mapping saver"};
    std::mutex saving_mutex_;
    std::future<SavedMapping> saving_;
    Chore translating_{"Taking a MIDI message", notify_};
    Chore scanning_{"Looking for MIDI controllers", notify_};
    Chore lighting_{"Lighting a MIDI controller", notify_};

    // Once the threads have started, only the port thread uses these.
    std::unique_ptr<MidiService> service_;
    bool on_jack_ = false;  // JACK is the service, even while there is no server.
    Mappings mappings_;
    bool synth_page_open_ = false;
    std::set<std::string> reported_ports_;  // The DJ has been told that these have no mapping or did not open.
    std::vector<std::string> last_sources_;

    mutable std::mutex mutex_;  // It guards the list and its translators. Only the port thread changes the list.
    std::list<Controller> controllers_;
    std::jthread input_thread_;
    std::jthread port_thread_;  // It is last, so that it has closed everything before the rest is destroyed.
};

}  // namespace groovelight
