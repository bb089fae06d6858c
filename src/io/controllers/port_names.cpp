#include "io/controllers/port_names.hpp"

#include <algorithm>

namespace groovelight {
namespace {

/// Removes the digits that follow the last `opening` in `name`.
std::string without_digits_after(std::string name, const std::string& opening) {
    const std::size_t found = name.rfind(opening);
    if (found == std::string::npos) return name;
    const std::size_t start = found + opening.size();
    return name.erase(start, name.find_first_not_of("0123456789", start) - start);
}

}  // namespace

std::string without_device_number(const std::string& service, const std::string& port) {
    // ALSA's names end in the client's number and the port's, as in "Name 24:0", and WinMM's in a place in its list.
    if (service == "alsa" || service == "winmm") return without_digits_after(port, " ");
    // JACK's bridge to ALSA passes the client's number on, as in "a2j:Name [24] (capture): Name".
    return port.starts_with("a2j:") ? without_digits_after(port, " [") : port;
}

std::vector<std::string> present_names(const std::string& service, const std::vector<std::string>& open,
                                       const std::vector<std::string>& sources) {
    std::vector<std::string> unclaimed = sources;
    std::vector<std::string> names(open.size());
    const auto claim_each = [&](const auto& is_same) {
        for (std::size_t index = 0; index < open.size(); ++index) {
            if (!names[index].empty()) continue;
            const auto source = std::find_if(unclaimed.begin(), unclaimed.end(),
                                             [&](const std::string& each) { return is_same(each, open[index]); });
            if (source == unclaimed.end()) continue;
            names[index] = *source;
            unclaimed.erase(source);
        }
    };
    // Whole names go first, so that a controller that was unplugged cannot claim the port of its twin.
    claim_each([](const std::string& one, const std::string& other) { return one == other; });
    claim_each([&](const std::string& one, const std::string& other) {
        return without_device_number(service, one) == without_device_number(service, other);
    });
    return names;
}

bool has_stayed_plugged_in(const std::string& service, const std::string& old_name, const std::string& name,
                           const std::vector<std::string>& old_sources, const std::vector<std::string>& sources) {
    if (service != "winmm") return name == old_name;
    // WinMM renumbers the ports when another device comes or goes, and those that are open stay open. Its names cannot
    // tell which of two twins has gone, nor which device has moved if none has come or gone.
    const auto twins_among = [&](const std::vector<std::string>& list) {
        return std::count_if(list.begin(), list.end(), [&](const std::string& each) {
            return without_device_number(service, each) == without_device_number(service, name);
        });
    };
    if (twins_among(sources) != twins_among(old_sources)) return false;
    return name == old_name || sources.size() != old_sources.size();
}

}  // namespace groovelight
