#pragma once

#include <functional>
#include <string>

namespace groovelight {

enum class Severity { news, problem };

/// Tells the DJ something without stopping the music. Callable from any thread but the audio thread.
using Notify = std::function<void(Severity, const std::string&)>;

}  // namespace groovelight
