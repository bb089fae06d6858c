#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/audio/audio_request.hpp"
#include "io/audio/sound_card.hpp"

namespace groovelight {

/// Says which of a card's pairs of outputs carries what.
struct OutputPairs {
    int master = 0;
    /// This is never the master's pair.
    std::optional<int> headphones{};
    /// It says why the request was not met in full.
    std::string trouble{};

    /// Returns how many of the card's outputs it takes to reach both.
    int channels() const;
};

bool can_play(const AudioDevice& device);
bool has_inputs(const AudioDevice& device);
/// Fills in each device's twins, and adds its id to its name if nothing else tells it from one.
void tell_twins_apart(std::vector<AudioDevice>& devices);

/// Returns the output that best fits a name, or for an empty name the default. It may be busy.
std::optional<AudioDevice> find_output(const std::string& name, const std::vector<AudioDevice>& devices);
std::optional<AudioDevice> find_input(const std::string& name, const std::vector<AudioDevice>& devices);
/// Returns the device that `known` was, though it may have another number now. No other will do.
std::optional<AudioDevice> find_again(const AudioDevice& known, const std::vector<AudioDevice>& devices);

/// Returns a name such as "3-4" for a pair of channels that is counted from 0.
std::string pair_name(int pair);
/// Returns how many pairs of its outputs can be used, which is at least one.
int pair_count_of(const AudioDevice& card);
OutputPairs choose_pairs(const AudioRequest& request, const AudioDevice& card);
bool asks_for_inputs(const AudioRequest& request);
/// Picks the inputs to open beside a card, from among the devices of its API. Throws Error if they are asked for and
/// there are none.
std::optional<InputPlan> choose_inputs(const AudioRequest& request, const AudioDevice& card,
                                       std::vector<AudioDevice> devices);
/// Returns the plan that opens as many of a device's inputs as can be used.
InputPlan all_inputs_of(const AudioDevice& device);

}  // namespace groovelight
