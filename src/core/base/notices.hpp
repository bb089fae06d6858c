#pragma once

#include <functional>
#include <string>

namespace groovelight {

enum class Severity { news, problem };

/// Tells the DJ something without stopping the music. Any thread but the audio thread may call it.
using Notify = std::function<void(Severity, const std::string&)>;

}  // namespace groovelight
