#pragma once

#include "io/controllers/midi_mapping.hpp"

#include <optional>
#include <string>
#include <vector>

namespace groovelight {

struct MidiRequest {
    std::string api = "auto";
    std::string mapping{};    // It is a name or a path, or is empty to choose by each port's name.
    Techniques techniques{};  // A mapping may name any of these.
};

/// Holds the mappings as they were read from the disk, and says which one a port should use.
class ControllerMappings {
public:
    struct Circumstances {
        bool synth_page_open = false;
        bool on_jack = false;
    };

    ControllerMappings() = default;
    /// Reads them. What cannot be read is left out, and is listed in `problems`.
    explicit ControllerMappings(const MidiRequest& request);

    const std::vector<std::string>& problems() const { return problems_; }
    /// Returns null if the port should be left alone. An empty `source` is an always-open input.
    const MidiMapping* for_port(const std::string& source, Circumstances circumstances) const;

private:
    std::vector<MidiMapping> all_;
    std::optional<MidiMapping> named_;
    std::optional<MidiMapping> for_open_input_;
    std::optional<MidiMapping> for_keyboards_;
    std::vector<std::string> problems_;
};

}  // namespace groovelight
