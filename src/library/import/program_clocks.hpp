#pragma once

#include "core/base/files.hpp"
#include "library/marks/imported_marks.hpp"

namespace groovelight {

/// Returns how much later than on our clock that program finds an instant of the file's sound. Throws Error if the file
/// cannot be read.
double lead_of_program_s(DjProgram program, const Path& file);

}  // namespace groovelight
