#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace groovelight {

enum class AlsaDirection { playback, capture };

/// Describes one device of a card, which ALSA calls a PCM, as the card's control interface tells it.
struct AlsaPcm {
    struct Side {
        /// Some program, which may be this one, has it open.
        bool is_taken = false;
        /// It is 0 if the card does not say.
        int channels = 0;

        bool operator==(const Side&) const = default;
    };

    int card_number = 0;
    int device_number = 0;
    /// This is a word such as "PCH", which no other card in the computer has.
    std::string card_id{};
    std::string card_name{};
    /// This is the card's driver and long name, which tell how it is connected.
    std::string card_details{};
    std::string name{};
    std::optional<Side> playback{};
    std::optional<Side> capture{};

    /// Returns the name that opens it, such as "hw:1,0".
    std::string id() const { return "hw:" + std::to_string(card_number) + "," + std::to_string(device_number); }
    const std::optional<Side>& side(AlsaDirection direction) const {
        return direction == AlsaDirection::playback ? playback : capture;
    }
    bool operator==(const AlsaPcm&) const = default;
};

/// Reads the computer's sound cards. Tests put a pretence in its place.
class AlsaHardware {
public:
    struct Abilities {
        int channels = 0;
        double sample_rate_hz = 0;
    };

    virtual ~AlsaHardware() = default;

    /// Opens no PCM, so it disturbs nothing.
    virtual std::vector<AlsaPcm> pcms() = 0;
    /// Opens a PCM for a moment, without starting it or waiting for it. Returns nothing if it does not open.
    virtual std::optional<Abilities> probe(const std::string& id, AlsaDirection direction) = 0;
};

/// Returns null if this build does not have ALSA's library.
std::unique_ptr<AlsaHardware> make_alsa_hardware();

}  // namespace groovelight
