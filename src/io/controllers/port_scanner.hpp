#pragma once

#include "io/controllers/controller_mappings.hpp"
#include "io/controllers/midi_system.hpp"
#include "io/controllers/open_controllers.hpp"

#include <set>
#include <string>
#include <vector>

namespace groovelight {

/// Keeps the open controllers in step with the system's ports. Only the thread that changes their list may call it.
class PortScanner {
public:
    /// All that it is given by reference must outlive it.
    PortScanner(MidiSystem& system, OpenControllers& open, Wakeup& wakeup, Notify notify);

    /// Reports their problems, and gives each open controller its mapping from among them.
    void use_mappings(ControllerMappings mappings);
    /// Returns true if that is a change.
    bool set_synth_page_open(bool is_open);
    /// Opens the inputs for other programs to connect to, if they are not open.
    void open_inputs();
    /// Closes the ports that have gone or are no longer wanted, opens again those whose connection may have ended, and
    /// opens the new ones.
    void scan();

private:
    using Controller = OpenControllers::Controller;

    const MidiMapping* mapping_for(const std::string& source) const;
    /// Returns true if the computer has been suspended since the last call.
    bool has_woken();
    void close(Controller& controller);
    /// Closes the controllers that have gone or are not wanted, and only the ports of those that should open again.
    void close_stale(const std::vector<std::string>& sources, bool woken);
    void reopen_closed();
    void open_new(const std::vector<std::string>& sources);
    void plug_in(const std::string& service, const std::string& source);
    /// Returns null if it fails, and tells the DJ the first time.
    std::unique_ptr<MidiConnection> open_port(const std::string& service, const std::string& source);
    /// Returns true the first time that it is asked about a port, until that has been unplugged.
    bool is_first_report_of(const std::string& source);

    MidiSystem* system_;
    OpenControllers* open_;
    Wakeup* wakeup_;
    Notify notify_;
    std::string service_;
    ControllerMappings mappings_;
    bool synth_page_open_ = false;
    double suspended_s_;
    std::vector<std::string> last_sources_;
    /// The DJ has been told that these have no mapping or did not open. Their names are without device numbers.
    std::set<std::string> reported_ports_;
};

}  // namespace groovelight
