#pragma once

#include "stage/screen.hpp"
#include "stage/stage.hpp"
#include "support/gestures.hpp"

namespace groovelight::testing {

/// Runs the real program in a real window on JACK, with a record whose sound tells where the needle is: a tone whose
/// channels are a quarter of a cycle apart. It needs a Sandbox.
class LiveHand {
public:
    /// Throws Error if the program does not come up.
    LiveHand(const std::string& program, int block_frames);

    // Each moves the record along `path`, and returns the travel that was heard at each millisecond.
    /// Drags the pointer on a circle of 220 pixels. Times are the wall clock's.
    std::vector<double> drag(const HandPath& path, double seconds, int reports_per_s);
    /// Sends a DDJ-400's ticks, each at its own frame. Times are JACK's.
    std::vector<double> turn_wheel(const HandPath& path, double seconds);

private:
    Screen screen_;
    JackServer jack_;
    Patch patch_;
    std::optional<Process> program_;
};

}  // namespace groovelight::testing
