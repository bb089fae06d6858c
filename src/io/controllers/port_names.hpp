#pragma once

#include <string>
#include <vector>

namespace groovelight {

/// Returns a port's name without the number that the service gave its device, which can change while the program runs.
/// Two devices of one model may share the result.
std::string without_device_number(const std::string& service, const std::string& port);

/// Returns, for each of the `open` ports, its name among `sources`, or an empty one if its device has gone. No source
/// is given twice.
std::vector<std::string> present_names(const std::string& service, const std::vector<std::string>& open,
                                       const std::vector<std::string>& sources);

/// Returns false if the change from one list of sources to the next shows that an open port, which is now named `name`,
/// may have lost its device meanwhile.
bool has_stayed_plugged_in(const std::string& service, const std::string& old_name, const std::string& name,
                           const std::vector<std::string>& old_sources, const std::vector<std::string>& sources);

}  // namespace groovelight
