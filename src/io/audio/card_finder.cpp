#include "io/audio/card_finder.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/platform/quiet_stderr.hpp"
#include "io/audio/card_choice.hpp"

namespace groovelight {
namespace {

using Search = AudioDriver::Search;

constexpr std::array desktop_servers{"pipewire", "pulse"};

bool is_desktop_server(const std::string& api) {
    return std::find(desktop_servers.begin(), desktop_servers.end(), api) != desktop_servers.end();
}

const AudioDevice& unless_busy(const AudioDevice& device) {
    if (device.is_busy) throw Error(device.name + " is busy: another program or the desktop's sound server has it");
    return device;
}

std::string why_not_found(const AudioRequest& request, bool has_devices) {
    if (!has_devices && request.api == "jack") return "no JACK server is running";
    if (!request.device.empty())
        return fmt::format("no sound card is named {}; `groovelight devices` lists them", in_quotes(request.device));
    if (has_devices) return "no sound card is free for the system's default; choose one on the Sound page";
    return request.api == "auto" ? "no sound card was found" : "no " + request.api + " device was found";
}

}  // namespace

CardFinder::CardFinder(DriverList drivers) {
    for (auto& driver : drivers) sources_.push_back({std::move(driver)});
}

std::vector<AudioDevice> CardFinder::search(Source& source, Search search, const std::string& api) {
    const QuietStderr quiet;
    source.devices.clear();
    source.devices = source.driver->devices(search);
    tell_twins_apart(source.devices);
    std::vector<AudioDevice> found = source.devices;
    std::erase_if(found, [&](const AudioDevice& device) { return api != "auto" && device.api != api; });
    return found;
}

std::vector<AudioDevice> CardFinder::search(const std::string& api, Search search) {
    for (Source& source : sources_)
        if (source.driver->serves(api)) return CardFinder::search(source, search, api);
    return {};
}

std::vector<std::string> CardFinder::search_all(Search search) {
    std::vector<std::string> troubles;
    for (Source& source : sources_) {
        try {
            CardFinder::search(source, search, "auto");
        } catch (const Error& error) {
            troubles.emplace_back(error.what());
        }
    }
    return troubles;
}

std::optional<AudioDevice> CardFinder::find_on_server(const std::string& api, const std::string& name,
                                                      const AudioRequest& request) {
    const std::vector<AudioDevice> devices = search(api, Search::thorough);
    const bool input_needs_alsa = !request.input_device.empty() && !find_input(request.input_device, devices) &&
                                  find_input(request.input_device, search("alsa", Search::quick));
    if (input_needs_alsa && request.api != api) return std::nullopt;
    return find_output(name, devices);
}

std::optional<AudioDevice> CardFinder::find_in(Source& source, const AudioRequest& request) {
    for (const char* server : desktop_servers)
        if (source.driver->serves(server)) return find_on_server(server, request.device, request);

    // An ALSA name that only leads to a server means that server's default, which is better played directly.
    if (source.driver->serves("alsa")) {
        const auto alias = find_output(request.device, search(source, Search::quick, request.api));
        if (alias && !alias->leads_to.empty())
            if (auto direct = find_on_server(alias->leads_to, "", request)) return direct;
    }
    std::vector<AudioDevice> devices = search(source, Search::thorough, request.api);
    if (request.device.empty()) {
        const auto leads_nowhere = [&](const AudioDevice& device) {
            return !device.leads_to.empty() && !find_output("", devices_of(device.leads_to));
        };
        std::erase_if(devices, leads_nowhere);
    }
    return find_output(request.device, devices);
}

AudioDevice CardFinder::find(const AudioRequest& request) {
    if (request.api == "none") throw Error("audio.api is set to none");
    bool has_devices = false;
    for (Source& source : sources_) {
        if (request.api != "auto" && !source.driver->serves(request.api)) continue;
        if (const auto output = find_in(source, request)) return unless_busy(*output);
        const auto is_card = [](const AudioDevice& device) {
            return can_play(device) && device.leads_to.empty() && !device.is_unlisted;
        };
        has_devices = has_devices || std::any_of(source.devices.begin(), source.devices.end(), is_card);
    }
    throw Error(why_not_found(request, has_devices));
}

AudioDevice CardFinder::find(const AudioDevice& known) {
    const std::vector<AudioDevice> devices = search(known.api, Search::thorough);
    if (const auto found = find_again(known, devices)) return unless_busy(*found);
    if (devices.empty() && known.api == "jack") throw Error("the JACK server has stopped");
    const bool server_may_have_gone = devices.empty() && is_desktop_server(known.api);
    throw Error(known.name + (server_may_have_gone ? " or its sound server has gone" : " has gone"));
}

std::unique_ptr<SoundCard> CardFinder::open(const CardPlan& plan, AudioSource& source) {
    const QuietStderr quiet;
    for (Source& each : sources_)
        if (each.driver->serves(plan.output.api)) return each.driver->open(plan, source);
    throw Error("this build has no " + plan.output.api);
}

const std::vector<AudioDevice>& CardFinder::devices_of(const std::string& api) const {
    static const std::vector<AudioDevice> none;
    for (const Source& source : sources_)
        if (source.driver->serves(api)) return source.devices;
    return none;
}

std::vector<AudioDevice> CardFinder::devices(const std::string& api_in_use) const {
    // PipeWire also answers as JACK and as PulseAudio, under the same names.
    const std::vector<AudioDevice>& own = devices_of("pipewire");
    const auto is_second_way = [&](const AudioDevice& device) {
        if (!device.leads_to.empty()) return !devices_of(device.leads_to).empty();
        const auto has_its_name = [&](const AudioDevice& other) { return other.name == device.name; };
        return (device.api == "jack" || device.api == "pulse") && std::any_of(own.begin(), own.end(), has_its_name);
    };
    std::vector<AudioDevice> all;
    for (const Source& source : sources_)
        for (const AudioDevice& device : source.devices)
            if (!device.is_unlisted && (device.api == api_in_use || !is_second_way(device))) all.push_back(device);
    return all;
}

}  // namespace groovelight
