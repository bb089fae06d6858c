#include "io/audio/alsa_devices.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>

#include "core/base/text.hpp"
#include "core/base/units.hpp"
#include "core/platform/quiet_stderr.hpp"
#include "io/audio/digital_socket.hpp"

namespace groovelight {
namespace {

/// ALSA defines these as parts from which to build other PCMs.
constexpr std::array alsa_building_blocks{"cards", "dsnoop", "file",         "hw",  "null",
                                          "plug",  "plughw", "rate_convert", "shm", "tee"};
constexpr std::array alsa_stock_plugins{"a52",        "jack",  "lavrate",   "modem", "oss",       "phoneline",
                                        "samplerate", "speex", "speexrate", "upmix", "usbstream", "vdownmix"};
/// ALSA's names for sets of speakers and for digital outputs would only repeat their card's inputs.
constexpr std::array alsa_output_names{"center_lfe", "front",      "hdmi",       "iec958",     "rear",
                                       "side",       "spdif",      "surround21", "surround40", "surround41",
                                       "surround50", "surround51", "surround71"};
/// Only these may be replaced by their server's own driver. Any other name is the DJ's, and is played as it is written.
constexpr std::array alsa_server_names{"default", "pipewire", "pulse"};
/// A plugin that claims this many channels takes any number, and mixes them into what it really has.
constexpr int alsa_boundless_channels = 32;
constexpr int alsa_stereo = 2;
/// Some devices never open, and the kernel logs each try, so one that has failed is left alone for this long.
constexpr double alsa_retry_s = 5;
/// A named PCM is not opened to learn its rate. If it ends at no card, it is listed with this one.
constexpr double alsa_usual_rate_hz = 48'000;

bool is_alsa_name_among(const std::string& name, const auto& names) {
    return std::find(names.begin(), names.end(), name) != names.end();
}

/// Leaves out the words at the start of a device's name that repeat its card's. Settings hold the names that PortAudio
/// makes in this way, so each step must agree with it, even where the result is odd.
std::string_view alsa_name_beyond_card(std::string_view name, std::string_view card) {
    while (!card.empty()) {
        const auto in_name = std::mismatch(name.begin(), name.end(), card.begin(), card.end()).first;
        const auto alike = static_cast<std::size_t>(in_name - name.begin());
        const std::size_t last_word_end = alike == name.size() ? alike : name.rfind(' ', alike);
        if (last_word_end != std::string_view::npos) name.remove_prefix(last_word_end);
        const std::size_t blank = card.find(' ', alike);
        card.remove_prefix(blank != std::string_view::npos ? blank + 1 : card.size());
    }
    if (name.empty()) return "-";
    name.remove_prefix(std::min(name.find_first_not_of(' '), name.size()));
    if (name.starts_with("- ") || name.starts_with(": ")) name.remove_prefix(2);
    return name;
}

/// A card on USB says so in its driver or long name, and one on FireWire gives its GUID there.
bool is_alsa_card_external(const AlsaPcm& pcm) {
    const std::string details = lower_case(pcm.card_details);
    return details.find("usb") != std::string::npos || details.find("guid") != std::string::npos;
}

/// Tells a device from another that has its numbers later.
std::string alsa_identity(const AlsaPcm& pcm) { return pcm.id() + " " + pcm.card_name + " " + pcm.card_details; }

int alsa_listed_channels(const std::optional<AlsaRoute>& route) {
    if (!route) return 0;
    return route->channels == AlsaRoute::any_channels ? alsa_stereo : route->channels;
}

}  // namespace

std::vector<AudioDevice> AlsaDevices::list(AudioDriver::Search search) {
    const QuietStderr quiet;
    const bool is_thorough = search == AudioDriver::Search::thorough;
    if (is_thorough) forget_alsa_configuration();

    std::vector<AlsaPcm> pcms = hardware_->pcms();
    Probes kept;
    for (AlsaPcm& pcm : pcms) {
        complete(pcm, AlsaDirection::playback, search, kept);
        complete(pcm, AlsaDirection::capture, search, kept);
    }
    probes_ = std::move(kept);
    const bool have_cards_changed = pcms != pcms_;
    pcms_ = std::move(pcms);

    if (is_thorough || have_cards_changed || !named_) {
        std::vector<AudioDevice> named;
        for (const std::string& name : alsa_pcm_names())
            if (const auto device = describe_name(name, search)) named.push_back(*device);
        named_ = std::move(named);
    }
    std::vector<AudioDevice> devices;
    devices.reserve(pcms_.size() + named_->size());
    for (const AlsaPcm& pcm : pcms_) devices.push_back(describe_card(pcm));
    devices.insert(devices.end(), named_->begin(), named_->end());
    return devices;
}

/// Gives one side of a device the channels that opening it showed, and frees it if it is we who have taken it.
void AlsaDevices::complete(AlsaPcm& pcm, AlsaDirection direction, AudioDriver::Search search, Probes& kept) {
    const bool plays = direction == AlsaDirection::playback;
    std::optional<AlsaPcm::Side>& side = plays ? pcm.playback : pcm.capture;
    if (!side) return;
    const Probes::key_type key{alsa_identity(pcm), direction};
    std::optional<Probe> probe;
    if (const auto known = probes_.find(key); known != probes_.end()) probe = known->second;

    const bool is_thorough = search == AudioDriver::Search::thorough;
    const bool is_due = probe ? is_thorough && !probe->abilities && wall_clock_s() - probe->made_s > alsa_retry_s
                              : is_thorough || plays;
    if (is_ours(pcm.id())) side->is_taken = false;
    else if (is_due && !side->is_taken) probe = Probe{hardware_->probe(pcm.id(), direction), wall_clock_s()};
    if (!probe) return;
    if (probe->abilities) side->channels = probe->abilities->channels;
    kept.emplace(key, *probe);
}

AudioDevice AlsaDevices::describe_card(const AlsaPcm& pcm) const {
    const auto probe =
        probes_.find({alsa_identity(pcm), pcm.playback ? AlsaDirection::playback : AlsaDirection::capture});
    const bool has_opened = probe != probes_.end() && probe->second.abilities;
    const bool is_built_in = !is_alsa_card_external(pcm);
    return {.api = "alsa",
            .name = printable(
                fmt::format("{}: {} ({})", pcm.card_name, alsa_name_beyond_card(pcm.name, pcm.card_name), pcm.id())),
            .outputs = pcm.playback ? pcm.playback->channels : 0,
            .inputs = pcm.capture ? pcm.capture->channels : 0,
            .sample_rate_hz = has_opened ? probe->second.abilities->sample_rate_hz : alsa_usual_rate_hz,
            .id = pcm.id(),
            .hardware = printable(pcm.card_id),
            .is_built_in = is_built_in,
            .is_digital = is_built_in && (names_digital_socket(pcm.name) || names_digital_socket(pcm.card_name)),
            .is_busy = pcm.playback && pcm.playback->is_taken,
            .has_harmless_inputs = true};
}

std::optional<AudioDevice> AlsaDevices::describe_name(const std::string& name, AudioDriver::Search search) {
    if (is_alsa_name_among(name, alsa_building_blocks)) return std::nullopt;
    const std::optional<AlsaRoute> playback = follow_alsa_name(name, AlsaDirection::playback, pcms_);
    const std::optional<AlsaRoute> capture = follow_alsa_name(name, AlsaDirection::capture, pcms_);
    AudioDevice device{.api = "alsa",
                       .name = printable(name),
                       .outputs = alsa_listed_channels(playback),
                       .inputs = is_alsa_name_among(name, alsa_output_names) ? 0 : alsa_listed_channels(capture),
                       .sample_rate_hz = alsa_usual_rate_hz,
                       .id = name,
                       .is_unlisted = is_alsa_name_among(name, alsa_stock_plugins)};
    if (playback && playback->ends_unknown) {
        const int claimed = probe_unknown_plugin(name, search);
        if (claimed < alsa_boundless_channels) device.outputs = std::min(claimed, playback->channels);
        if (claimed == 0 && capture && capture->ends_unknown) device.inputs = 0;
    }
    if (device.outputs == 0 && device.inputs == 0) return std::nullopt;
    device.is_default = name == "default" && device.outputs > 0;
    device.is_default_input = name == "default" && device.inputs > 0;
    if (!playback) return device;

    if (is_alsa_name_among(name, alsa_server_names)) device.leads_to = playback->leads_to;
    for (const AlsaPcm& pcm : playback->pcms) {
        const AudioDevice card = describe_card(pcm);
        if (card.is_busy && !playback->is_shared) device.is_busy = true;
        // A PCM that joins several cards takes after none of them.
        if (playback->pcms.size() > 1) continue;
        device.sample_rate_hz = card.sample_rate_hz;
        device.hardware = card.hardware;
        device.is_built_in = card.is_built_in;
        device.is_digital = card.is_digital;
    }
    return device;
}

/// Returns how many outputs a name claims, or 0 if it does not open. Where it may not be opened, the last answer holds.
int AlsaDevices::probe_unknown_plugin(const std::string& name, AudioDriver::Search search) {
    if (search == AudioDriver::Search::thorough && !is_ours(name)) {
        const auto abilities = hardware_->probe(name, AlsaDirection::playback);
        return abilities ? abilities->channels : 0;
    }
    if (!named_) return 0;
    const auto before =
        std::find_if(named_->begin(), named_->end(), [&](const AudioDevice& each) { return each.id == name; });
    return before != named_->end() ? before->outputs : 0;
}

AlsaDevices::Claim AlsaDevices::claim(const AudioDevice& output) {
    const QuietStderr quiet;
    auto ids = std::make_shared<std::set<std::string>>();
    ids->insert(output.id);
    if (const auto route = follow_alsa_name(output.id, AlsaDirection::playback, pcms_))
        for (const AlsaPcm& pcm : route->pcms) ids->insert(pcm.id());
    std::erase_if(claims_, [](const auto& each) { return each.expired(); });
    claims_.push_back(ids);
    return ids;
}

bool AlsaDevices::is_ours(const std::string& id) const {
    return std::any_of(claims_.begin(), claims_.end(), [&](const auto& each) {
        const Claim ids = each.lock();
        return ids && ids->contains(id);
    });
}

bool AlsaDevices::goes_through_server(const AudioDevice& device) const {
    const QuietStderr quiet;
    const auto route = follow_alsa_name(device.id, AlsaDirection::playback, pcms_);
    return route && route->goes_through_server;
}

}  // namespace groovelight
