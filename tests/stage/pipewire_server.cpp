#include "stage/pipewire_server.hpp"

#include "core/base/error.hpp"

#include <fmt/format.h>

namespace groovelight::testing {
namespace {

constexpr const char* server_configuration = R"(
context.properties = {{
    core.daemon = true  core.name = pipewire-0  support.dbus = false  link.max-buffers = 16
    default.clock.min-quantum = {}  default.clock.rate = {}
}}
context.spa-libs = {{ audio.convert.* = audioconvert/libspa-audioconvert  support.* = support/libspa-support }}
context.modules = [
    {{ name = libpipewire-module-rt  flags = [ ifexists nofail ] }}
    {{ name = libpipewire-module-protocol-native }}
    {{ name = libpipewire-module-access }}
    {{ name = libpipewire-module-metadata }}
    {{ name = libpipewire-module-spa-node-factory }}
    {{ name = libpipewire-module-client-node }}
    {{ name = libpipewire-module-adapter }}
    {{ name = libpipewire-module-link-factory }}
]
context.objects = [
    {{ factory = metadata  args = {{ metadata.name = default }} }}
    {{ factory = spa-node-factory
       args = {{ factory.name = support.node.driver  node.name = clock  priority.driver = 20000 }} }}
]
)";

std::string output_of(const std::vector<std::string>& command) {
    Process process(command, command[0]);
    if (process.wait() != 0) throw Error(command[0] + ": " + process.err());
    return process.out();
}

}  // namespace

PipeWireServer::PipeWireServer(int least_block_frames, int rate_hz) {
    const Path file = std::filesystem::absolute("pipewire.conf");
    write_file(file, fmt::format(server_configuration, least_block_frames, rate_hz));
    // A server that was killed leaves its socket behind.
    std::filesystem::remove("pipewire-0");
    process_.emplace(std::vector<std::string>{"setpriv", "--pdeathsig", "KILL", "pipewire", "-c", file}, "pipewire");
    if (!eventually([] { return std::filesystem::exists("pipewire-0"); }))
        throw Error("pipewire did not start: " + process_->err());
}

void PipeWireServer::set_default(const std::string& node) {
    output_of({"pw-metadata", "0", "default.audio.sink", fmt::format(R"({{"name":"{}"}})", node), "Spa:String:JSON"});
}

std::string PipeWireServer::links() { return output_of({"pw-link", "--links"}); }

}  // namespace groovelight::testing
