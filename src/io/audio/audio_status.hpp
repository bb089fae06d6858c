#pragma once

#include <array>
#include <vector>

#include "io/audio/callback_meter.hpp"
#include "io/audio/card_choice.hpp"

namespace groovelight {

struct AudioStatus {
    bool audible = false;
    std::string description{};  // It names the card, or says why there is no sound.
    /// This is the card that plays or that the decks wait for. Its `api` is empty if there is neither.
    AudioDevice card{};
    OutputPairs pairs{};
    double sample_rate_hz = 0;
    /// It differs from the request's if a server has its own, or if that did not play cleanly.
    int block_frames = 0;
    double latency_s = 0;  // It runs from a move of the hand to its sound leaving the card.
    std::string input_name{};
    int input_channels = 0;
    double input_latency_s = 0;
    /// It says why inputs that are wanted are not open.
    std::string input_trouble{};
    /// Each input's recent peak, where 1 is full scale.
    std::array<float, most_input_channels> input_peaks{};
    CallbackStats callback{};
    AudioRequest request{};
    /// The request is still being tried. If it fails, it goes back to the last that worked.
    bool changing = false;
    std::vector<AudioDevice> devices{};        // These have outputs, or are busy.
    std::vector<AudioDevice> input_devices{};  // These could be opened beside the card.
};

}  // namespace groovelight
