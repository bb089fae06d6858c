#pragma once

#include "core/base/files.hpp"
#include "support/fidelity.hpp"

#include <algorithm>
#include <vector>

// Each prints one table of docs/performance.md. They run in a Sandbox.
namespace groovelight::testing {

void needle_figures();
void hand_figures();
void live_hand_figures();
void pointer_figures();
void callback_figures();
void echo_figures();
void latency_figures();
void loading_figures();
void analysis_figures();
void drawing_figures();
void projector_figures();
void timecode_figures();
void crate_figures();
void scale_figures();
void import_figures();
void soak_figures(bool live);
/// The same scratch through linear, cubic and our needle, side by side.
void draw_spectrograms(const Path& path);

struct ProgramCost {
    double time_s;
    double peak_mb;
};
/// Runs the program with those arguments. Throws Error if it fails.
ProgramCost cost_of_program(const std::string& arguments);

}  // namespace groovelight::testing
