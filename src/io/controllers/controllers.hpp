#pragma once

#include "core/base/chore.hpp"
#include "core/base/files.hpp"
#include "core/base/notices.hpp"
#include "core/base/worker.hpp"
#include "core/state/snapshot.hpp"
#include "io/controllers/port_scanner.hpp"

#include <atomic>
#include <functional>
#include <future>
#include <memory>
#include <mutex>
#include <stop_token>
#include <string>
#include <thread>
#include <vector>

namespace groovelight {

/// Plays every MIDI controller that is plugged in, now or later. Its input thread translates what arrives. Its port
/// thread looks for ports and sends lights, since both of those can block. Faults go to `notify`, and nothing here
/// stops the music. Any thread but the audio thread may call it.
class Controllers {
public:
    /// While `jack_audio` is true there is an always-open input on JACK too, whichever service the controllers use.
    Controllers(const MidiRequest& request, std::function<bool()> jack_audio, ActionSink sink,
                std::function<Snapshot()> snapshot, const Notify& notify);
    /// Plays the controllers of `system`, or none if that is null.
    Controllers(MidiRequest request, std::unique_ptr<MidiSystem> system, ActionSink sink,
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
    std::vector<std::string> connected() const { return open_.mapping_names(); }

private:
    struct SavedMapping {
        Path path;
        /// These were read afterwards, so they include it.
        ControllerMappings mappings;
    };

    /// Takes up a mapping that has now been saved, and returns true if there is one.
    bool take_saved_mapping();
    /// Takes up a change of page or a newly saved mapping. Returns true if that calls for a scan at once.
    bool follow_panel(Panel panel);
    void run_port_thread(const std::stop_token& stop);
    /// This is the port thread's last job.
    void close_all();
    void run_input_thread(const std::stop_token& stop);

    MidiRequest request_;
    ActionSink sink_;
    std::function<Snapshot()> snapshot_;
    Notify notify_;
    MidiLearn learn_;
    std::atomic<bool> closed_ = false;
    Wakeup wakeup_;
    Worker writer_{"mapping saver"};
    std::mutex saving_mutex_;
    std::future<SavedMapping> saving_;
    Chore scanning_{"Looking for MIDI controllers", notify_};
    Chore lighting_{"Lighting a MIDI controller", notify_};
    OpenControllers open_{sink_, learn_, notify_};

    // Once the threads have started, only the port thread uses these.
    std::unique_ptr<MidiSystem> system_;
    std::unique_ptr<PortScanner> scanner_;

    std::jthread input_thread_;
    std::jthread port_thread_;  // It is last, so that it has closed everything before the rest is destroyed.
};

}  // namespace groovelight
