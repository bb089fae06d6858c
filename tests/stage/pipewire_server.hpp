#pragma once

#include "support/sandbox.hpp"

namespace groovelight::testing {

/// Runs a PipeWire server with a clock but no cards and no session manager. It needs a Sandbox.
class PipeWireServer {
public:
    /// Waits until it takes clients. A virtual machine's server has a least block of 1024 frames.
    explicit PipeWireServer(int least_block_frames = 32, int rate_hz = 48'000);

    Process& process() { return *process_; }
    /// Makes a node the desktop's default output.
    static void set_default(const std::string& node);
    /// Returns every link, as `pw-link` lists them.
    static std::string links();

private:
    std::optional<Process> process_;
};

}  // namespace groovelight::testing
