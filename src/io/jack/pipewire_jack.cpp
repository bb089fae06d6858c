#include "io/jack/pipewire_jack.hpp"

#include "core/base/text.hpp"
#include "core/platform/loaded_function.hpp"

#include <string_view>

namespace groovelight {
namespace {

constexpr const char* properties_variable = "PIPEWIRE_PROPS";

}  // namespace

bool jack_is_pipewire() {
    // JACK 1 does not have this function. PipeWire's answer is like "3.0.0.0 (using PipeWire 1.4.2)".
    const auto version = reinterpret_cast<const char* (*)()>(find_loaded_function("jack_get_version_string"));
    return version != nullptr && std::string_view(version()).find("PipeWire") != std::string_view::npos;
}

bool environment_sets_pipewire_block() {
    const auto value_of = [](const char* name) { return environment_variable(name).value_or(""); };
    const std::string properties = value_of(properties_variable);
    return !value_of("PIPEWIRE_LATENCY").empty() || !value_of("PIPEWIRE_QUANTUM").empty() ||
           properties.find("node.latency") != std::string::npos ||
           properties.find("node.force-quantum") != std::string::npos;
}

std::unique_ptr<TemporaryVariable> give_pipewire_properties(const std::string& properties) {
    // The last value of a key is the one that counts, and the braces are optional.
    std::string all(trim(environment_variable(properties_variable).value_or("")));
    all.insert(all.starts_with('{') ? 1 : 0, " " + properties + " ");
    return std::make_unique<TemporaryVariable>(properties_variable, all);
}

std::unique_ptr<TemporaryVariable> hide_pipewire_server() {
    return std::make_unique<TemporaryVariable>("PIPEWIRE_NOJACK", "1");
}

}  // namespace groovelight
