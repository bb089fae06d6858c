#include "io/audio/alsa_routes.hpp"

#ifdef GROOVELIGHT_HAS_ALSA
#include <alsa/asoundlib.h>
#include <algorithm>
#include <cstdlib>
#include <set>

#include "core/base/text.hpp"
#endif

namespace groovelight {

#ifdef GROOVELIGHT_HAS_ALSA
namespace {

using AlsaTree = std::unique_ptr<snd_config_t, decltype(&snd_config_unref)>;

/// Returns null if the configuration cannot be read.
AlsaTree alsa_configuration() {
    snd_config_t* root = nullptr;
    return {snd_config_update_ref(&root) >= 0 ? root : nullptr, snd_config_unref};
}

// These three take null for a node that is absent.

snd_config_t* alsa_child(snd_config_t* node, const char* key) {
    snd_config_t* child = nullptr;
    return node != nullptr && snd_config_search(node, key, &child) >= 0 ? child : nullptr;
}

std::vector<snd_config_t*> alsa_children(snd_config_t* node) {
    std::vector<snd_config_t*> children;
    if (node == nullptr || snd_config_get_type(node) != SND_CONFIG_TYPE_COMPOUND) return children;
    for (auto* at = snd_config_iterator_first(node); at != snd_config_iterator_end(node);
         at = snd_config_iterator_next(at))
        children.push_back(snd_config_iterator_entry(at));
    return children;
}

/// Returns a string or a number as text, and otherwise nothing.
std::string alsa_text(snd_config_t* node) {
    char* text = nullptr;
    if (node == nullptr || snd_config_get_ascii(node, &text) < 0) return {};
    const std::unique_ptr<char, decltype(&std::free)> owner(text, std::free);
    return text;
}

std::string alsa_key(snd_config_t* node) {
    const char* key = nullptr;
    return snd_config_get_id(node, &key) >= 0 && key != nullptr ? key : "";
}

std::optional<int> alsa_integer(snd_config_t* node) {
    long value = 0;
    if (node == nullptr || snd_config_get_integer(node, &value) < 0) return std::nullopt;
    return static_cast<int>(value);
}

/// Returns how many of a routing table's first channels reach the slave, each on channels that no other uses.
int alsa_unmixed_channels(snd_config_t* table) {
    std::set<std::string> used;
    int channels = 0;
    while (snd_config_t* row = alsa_child(table, std::to_string(channels).c_str())) {
        for (snd_config_t* gain : alsa_children(row))
            if (parse_number(alsa_text(gain)) != 0.0 && !used.insert(alsa_key(gain)).second) return channels;
        ++channels;
    }
    return channels;
}

bool is_alsa_type_among(const std::string& type, std::initializer_list<std::string_view> types) {
    return std::find(types.begin(), types.end(), type) != types.end();
}

/// Follows definitions from slave to slave, as snd_pcm_open would.
class AlsaRouteFinder {
public:
    AlsaRouteFinder(snd_config_t* root, AlsaDirection direction, const std::vector<AlsaPcm>& pcms)
        : root_(root), direction_(direction), pcms_(&pcms) {}

    // NOLINTBEGIN(misc-no-recursion): definitions nest, and `look_up` ends a circle of them.
    std::optional<AlsaRoute> follow_name(const std::string& name) { return follow_pcm(look_up("pcm", name)); }

private:
    static constexpr int stereo = 2;

    std::optional<AlsaRoute> follow_pcm(snd_config_t* pcm) {
        if (pcm == nullptr) return std::nullopt;
        if (snd_config_get_type(pcm) != SND_CONFIG_TYPE_COMPOUND) return follow_name(alsa_text(pcm));
        const std::string type = alsa_text(alsa_child(pcm, "type"));
        if (type.empty()) return std::nullopt;
        if (type == "hw") return end_at_card(pcm);
        if (type == "null") return AlsaRoute{};
        if (type == "pulse" || type == "pipewire") return end_at_server(pcm, type);
        if (type == "jack") return end_at_jack(pcm);
        if (type == "asym") return follow_slave(alsa_child(pcm, plays() ? "playback" : "capture"));
        if (type == "multi") return follow_multi(pcm);
        if (is_alsa_type_among(type, {"dmix", "dshare", "dsnoop"})) return follow_shared(pcm, type);
        if (alsa_child(pcm, "slave") != nullptr) return follow_filter(pcm, type);
        return AlsaRoute{.ends_unknown = true};
    }

    std::optional<AlsaRoute> follow_slave(snd_config_t* slave, int usual_channels = AlsaRoute::any_channels) {
        if (slave != nullptr && snd_config_get_type(slave) == SND_CONFIG_TYPE_STRING)
            slave = look_up("pcm_slave", alsa_text(slave));
        std::optional<AlsaRoute> route = follow_pcm(alsa_child(slave, "pcm"));
        if (!route) return route;
        const std::optional<int> channels = alsa_integer(alsa_child(slave, "channels"));
        if (channels && *channels > route->channels && !route->adapts_channels) return std::nullopt;
        route->channels = std::min(route->channels, channels.value_or(usual_channels));
        return route;
    }

    /// Follows a plugin that passes the sound to one slave.
    std::optional<AlsaRoute> follow_filter(snd_config_t* pcm, const std::string& type) {
        std::optional<AlsaRoute> route = follow_slave(alsa_child(pcm, "slave"));
        if (!route) return route;
        snd_config_t* table = alsa_child(pcm, "ttable");
        if (table != nullptr || !is_alsa_type_among(type, {"plug", "empty", "copy"})) route->leads_to.clear();
        if (table != nullptr || type == "plug") route->adapts_channels = true;
        // A table that makes mono of stereo is the DJ's wish, and has no cue to leak.
        if (table != nullptr)
            route->channels = std::max(stereo, std::min(route->channels, alsa_unmixed_channels(table)));
        if (is_alsa_type_among(type, {"upmix", "vdownmix"})) route->channels = stereo;
        return route;
    }

    /// Follows a plugin that lets several programs use one card.
    std::optional<AlsaRoute> follow_shared(snd_config_t* pcm, const std::string& type) {
        if (plays() == (type == "dsnoop")) return std::nullopt;
        std::optional<AlsaRoute> route = follow_slave(alsa_child(pcm, "slave"), stereo);
        if (!route) return route;
        route->is_shared = true;
        keep_bound_channels(pcm, *route);
        return route;
    }

    /// Follows a plugin that joins several slaves side by side.
    std::optional<AlsaRoute> follow_multi(snd_config_t* pcm) {
        AlsaRoute joined{.channels = 0, .is_shared = true};
        for (snd_config_t* slave : alsa_children(alsa_child(pcm, "slaves"))) {
            const std::optional<AlsaRoute> part = follow_slave(slave, stereo);
            if (!part) return std::nullopt;
            joined.channels += part->channels;
            joined.pcms.insert(joined.pcms.end(), part->pcms.begin(), part->pcms.end());
            joined.is_shared = joined.is_shared && (part->is_shared || part->pcms.empty());
            joined.goes_through_server = joined.goes_through_server || part->goes_through_server;
            joined.ends_unknown = joined.ends_unknown || part->ends_unknown;
        }
        keep_bound_channels(pcm, joined);
        return joined;
    }
    // NOLINTEND(misc-no-recursion)

    static void keep_bound_channels(snd_config_t* pcm, AlsaRoute& route) {
        const auto bound = static_cast<int>(alsa_children(alsa_child(pcm, "bindings")).size());
        if (bound > 0) route.channels = std::min(route.channels, bound);
    }

    std::optional<AlsaRoute> end_at_card(snd_config_t* definition) const {
        const std::string card = alsa_text(alsa_child(definition, "card"));
        const int device_number = alsa_integer(alsa_child(definition, "device")).value_or(0);
        for (const AlsaPcm& pcm : *pcms_) {
            const bool is_card = card == pcm.card_id || card == std::to_string(pcm.card_number);
            const std::optional<AlsaPcm::Side>& side = pcm.side(direction_);
            if (!is_card || pcm.device_number != device_number || !side) continue;
            const int channels = side->channels > 0 ? side->channels : AlsaRoute::any_channels;
            return AlsaRoute{.channels = alsa_integer(alsa_child(definition, "channels")).value_or(channels),
                             .pcms = {pcm}};
        }
        return std::nullopt;
    }

    /// A server takes any number of channels, and folds them into as many as its device has. Two are always safe.
    AlsaRoute end_at_server(snd_config_t* pcm, const std::string& type) const {
        const char* device_key = type == "pulse" ? "device" : plays() ? "playback_node" : "capture_node";
        const std::string device = alsa_text(alsa_child(pcm, device_key));
        const std::string server = alsa_text(alsa_child(pcm, "server"));
        // PipeWire's own files spell out its defaults.
        const bool is_default = (device.empty() || device == "-1") && (server.empty() || server == "pipewire-0");
        return {.channels = stereo,
                .adapts_channels = true,
                .goes_through_server = true,
                .leads_to = is_default ? type : ""};
    }

    AlsaRoute end_at_jack(snd_config_t* pcm) const {
        const auto ports = alsa_children(alsa_child(pcm, plays() ? "playback_ports" : "capture_ports"));
        return {.channels = static_cast<int>(ports.size()), .goes_through_server = true};
    }

    /// Returns a definition with its arguments filled in, or null. It lasts as long as the finder.
    snd_config_t* look_up(const char* kind, const std::string& name) {
        constexpr std::size_t most_definitions = 64;  // Only definitions that refer to each other need more.
        snd_config_t* found = nullptr;
        if (definitions_.size() == most_definitions) return nullptr;
        if (snd_config_search_definition(root_, kind, name.c_str(), &found) < 0) return nullptr;
        return definitions_.emplace_back(found, snd_config_unref).get();
    }

    bool plays() const { return direction_ == AlsaDirection::playback; }

    snd_config_t* root_;
    AlsaDirection direction_;
    const std::vector<AlsaPcm>* pcms_;
    std::vector<AlsaTree> definitions_;
};

}  // namespace

void forget_alsa_configuration() { snd_config_update_free_global(); }

std::vector<std::string> alsa_pcm_names() {
    const AlsaTree root = alsa_configuration();
    std::vector<std::string> names;
    for (snd_config_t* pcm : alsa_children(alsa_child(root.get(), "pcm"))) names.push_back(alsa_key(pcm));
    return names;
}

std::optional<AlsaRoute> follow_alsa_name(const std::string& name, AlsaDirection direction,
                                          const std::vector<AlsaPcm>& pcms) {
    const AlsaTree root = alsa_configuration();
    if (!root) return std::nullopt;
    return AlsaRouteFinder(root.get(), direction, pcms).follow_name(name);
}
#else
void forget_alsa_configuration() {}
std::vector<std::string> alsa_pcm_names() { return {}; }
std::optional<AlsaRoute> follow_alsa_name(const std::string& /*name*/, AlsaDirection /*direction*/,
                                          const std::vector<AlsaPcm>& /*pcms*/) {
    return std::nullopt;
}
#endif

}  // namespace groovelight
