#pragma once

#include <vector>

namespace groovelight {

/// Returns how much of each column to take so that their sum comes nearest to `wanted`. The columns must be
/// independent, and each as long as `wanted`. It allocates, and so is for designing filters, not for the audio thread.
std::vector<double> least_squares(std::vector<std::vector<double>> columns, std::vector<double> wanted);

}  // namespace groovelight
