#pragma once

#include <map>
#include <set>

#include "io/audio/alsa_routes.hpp"
#include "io/audio/audio_driver.hpp"

namespace groovelight {

/// Lists ALSA's cards and named PCMs, under the names that PortAudio gives them. PortAudio's own list will not do: it
/// leaves out busy cards, believes a plugin that claims 128 channels, and opens every PCM to make it.
class AlsaDevices {
public:
    /// The devices of an open card count as ours while this lives.
    using Claim = std::shared_ptr<const std::set<std::string>>;

    explicit AlsaDevices(std::unique_ptr<AlsaHardware> hardware) : hardware_(std::move(hardware)) {}

    /// A free card's outputs are opened once, to count them, and so are its inputs in a thorough search. Only a
    /// thorough search reads the configuration's files again.
    std::vector<AudioDevice> list(AudioDriver::Search search);

    // These go by what the last search found.
    /// Keeps an output, and the cards behind it, from being opened or listed as busy.
    [[nodiscard]] Claim claim(const AudioDevice& output);
    bool goes_through_server(const AudioDevice& device) const;

private:
    struct Probe {
        /// This is empty if the device did not open.
        std::optional<AlsaHardware::Abilities> abilities;
        double made_s = 0;
    };
    using Probes = std::map<std::pair<std::string, AlsaDirection>, Probe>;

    bool is_ours(const std::string& id) const;
    void complete(AlsaPcm& pcm, AlsaDirection direction, AudioDriver::Search search, Probes& kept);
    AudioDevice describe_card(const AlsaPcm& pcm) const;
    std::optional<AudioDevice> describe_name(const std::string& name, AudioDriver::Search search);
    int probe_unknown_plugin(const std::string& name, AudioDriver::Search search);

    std::unique_ptr<AlsaHardware> hardware_;
    std::vector<std::weak_ptr<const std::set<std::string>>> claims_;
    /// This holds what was learnt by opening the cards that are there now.
    Probes probes_;
    std::vector<AlsaPcm> pcms_;
    std::optional<std::vector<AudioDevice>> named_;
};

}  // namespace groovelight
