#pragma once

#include "engine/command.hpp"
#include "library/tracks/load_job.hpp"

namespace groovelight {

/// Returns the command that gives a job's result to the control that asked for it, which is a deck's or a bank's
/// `load`, or `wavetable.load`. The job must have a result.
Command load_command(ControlId id, const LoadJob::State& state, double time_s);
/// Sends the commands that put the stored marks of a job's track on a deck. They change no mark that has been edited
/// there. A deck starts with its marks empty, so those are sent only `with_empty`.
void send_stored_marks(std::size_t deck, const LoadJob& job, double time_s, const CommandSink& send,
                       bool with_empty = false);

}  // namespace groovelight
