#include "io/audio/card_choice.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <tuple>

#include "core/base/error.hpp"
#include "core/base/text.hpp"

namespace groovelight {
namespace {

/// Two turntables need this many inputs, and a master with headphones this many outputs.
constexpr int two_pairs = 4;

/// Returns the first of the devices that pass `fits` with the highest `rank`.
template <typename Fits, typename Rank>
std::optional<AudioDevice> best_of(const std::vector<AudioDevice>& devices, Fits fits, Rank rank) {
    std::optional<AudioDevice> best;
    for (const AudioDevice& device : devices)
        if (fits(device) && (!best || rank(device) > rank(*best))) best = device;
    return best;
}

/// Takes the card's number out of an ALSA name, which ends in "(hw:CARD,DEVICE)". Cards are numbered as they come.
std::string without_card_number(std::string name) {
    constexpr std::string_view opening = "(hw:";
    const std::size_t start = name.rfind(opening);
    const std::size_t comma = name.find(',', start);
    if (comma != std::string::npos) name.erase(start + opening.size(), comma - start - opening.size());
    return name;
}

std::string name_with_id(const AudioDevice& device) { return fmt::format("{} ({})", device.name, device.id); }

enum class NameFit { none, part, renumbered, whole };

NameFit fit_of(const std::string& name, const AudioDevice& device) {
    const std::string wanted = lower_case(name);
    const std::string own = lower_case(device.name);
    if (wanted == own || name == device.id || name == name_with_id(device)) return NameFit::whole;
    if (without_card_number(wanted) == without_card_number(own)) return NameFit::renumbered;
    return own.find(wanted) != std::string::npos ? NameFit::part : NameFit::none;
}

bool are_of_one_kind(const AudioDevice& one, const AudioDevice& other) {
    return one.api == other.api && ((can_play(one) && can_play(other)) || (has_inputs(one) && has_inputs(other)));
}

bool are_one_card(const AudioDevice& one, const AudioDevice& other) {
    return one.name == other.name || (!one.hardware.empty() && one.hardware == other.hardware);
}

/// These are ALSA's names for whatever a sound server records by default.
bool means_usual_input(const std::string& name) { return name == "default" || name == "pipewire" || name == "pulse"; }

}  // namespace

int OutputPairs::channels() const { return 2 * (std::max(master, headphones.value_or(0)) + 1); }

bool can_play(const AudioDevice& device) { return device.outputs >= 2 || device.is_busy; }

bool has_inputs(const AudioDevice& device) { return device.inputs >= 2; }

void tell_twins_apart(std::vector<AudioDevice>& devices) {
    const std::vector<AudioDevice> before = devices;
    for (AudioDevice& device : devices) {
        bool is_same_name = false;
        for (const AudioDevice& other : before) {
            const bool is_alike = without_card_number(other.name) == without_card_number(device.name);
            if (!is_alike || other.id == device.id || !are_of_one_kind(other, device)) continue;
            device.twins.push_back(other.id);
            is_same_name = is_same_name || other.name == device.name;
        }
        if (is_same_name) device.name = name_with_id(device);
    }
}

std::optional<AudioDevice> find_output(const std::string& name, const std::vector<AudioDevice>& devices) {
    if (name.empty()) {
        // Nobody may be listening at a digital socket, so it is played only if the system or the DJ says so.
        const auto will_do = [](const AudioDevice& device) {
            return can_play(device) && !device.is_busy && !device.is_unlisted &&
                   (device.is_default || !device.is_digital);
        };
        return best_of(devices, will_do, [](const AudioDevice& device) { return device.is_default; });
    }
    return best_of(
        devices, [&](const AudioDevice& device) { return can_play(device) && fit_of(name, device) != NameFit::none; },
        [&](const AudioDevice& device) { return std::tuple(fit_of(name, device), !device.is_busy); });
}

std::optional<AudioDevice> find_input(const std::string& name, const std::vector<AudioDevice>& devices) {
    const auto fits = [&](const AudioDevice& device) {
        const bool is_usual = device.is_default_input && means_usual_input(name);
        return has_inputs(device) && (is_usual || fit_of(name, device) != NameFit::none);
    };
    return best_of(devices, fits, [&](const AudioDevice& device) { return fit_of(name, device); });
}

std::optional<AudioDevice> find_again(const AudioDevice& known, const std::vector<AudioDevice>& devices) {
    const auto is_same = [&](const AudioDevice& device) {
        const bool is_twin = std::count(known.twins.begin(), known.twins.end(), device.id) > 0;
        return are_of_one_kind(device, known) && !is_twin &&
               (fit_of(known.name, device) >= NameFit::renumbered || device.name == name_with_id(known));
    };
    return best_of(devices, is_same, [&](const AudioDevice& device) { return device.id == known.id; });
}

std::string pair_name(int pair) { return fmt::format("{}-{}", 2 * pair + 1, 2 * pair + 2); }

int pair_count_of(const AudioDevice& card) { return std::clamp(card.outputs, 2, most_output_channels) / 2; }

OutputPairs choose_pairs(const AudioRequest& request, const AudioDevice& card) {
    const int pair_count = pair_count_of(card);
    if (request.master_pair >= pair_count)
        return {.trouble = fmt::format("{} has no outputs {}, so the master is on 1-2 and there are no headphones.",
                                       card.name, pair_name(request.master_pair))};

    OutputPairs pairs{.master = request.master_pair};
    const bool is_named = request.headphones_pair != AudioRequest::any_pair;
    // A card with six or more outputs is often a surround system, whose rear speakers should not get the cue.
    const bool is_controller = card.outputs == two_pairs && !card.is_built_in;
    if (request.channels == 2 || (request.channels == 0 && !is_named && !is_controller)) return pairs;

    const int first_free = pairs.master == 0 ? 1 : 0;
    const int headphones = is_named ? request.headphones_pair : first_free;
    if (headphones == pairs.master)
        pairs.trouble = fmt::format("Outputs {} carry the master, so there are no headphones.", pair_name(headphones));
    else if (headphones >= pair_count)
        pairs.trouble =
            fmt::format("{} has no outputs {}, so there are no headphones.", card.name, pair_name(headphones));
    else pairs.headphones = headphones;
    return pairs;
}

bool asks_for_inputs(const AudioRequest& request) { return request.wants_inputs || !request.input_device.empty(); }

InputPlan all_inputs_of(const AudioDevice& device) {
    return {.device = device, .channels = std::min(device.inputs / 2 * 2, most_input_channels)};
}

std::optional<InputPlan> choose_inputs(const AudioRequest& request, const AudioDevice& card,
                                       std::vector<AudioDevice> devices) {
    if (!asks_for_inputs(request)) {
        const bool suits_turntables = card.api == "jack" || card.api == "asio" || card.inputs >= two_pairs;
        if (card.has_harmless_inputs && has_inputs(card) && suits_turntables) return all_inputs_of(card);
        return std::nullopt;
    }
    std::erase_if(devices, [&](const AudioDevice& device) { return device.api != card.api; });
    if (!request.input_device.empty()) {
        if (const auto named = find_input(request.input_device, devices)) return all_inputs_of(*named);
        throw Error(fmt::format("no {} input is named {}", card.api, in_quotes(request.input_device)));
    }
    // A laptop's own inputs are its microphone, so any interface that can take two turntables comes before them.
    const auto rank = [&](const AudioDevice& device) {
        const bool is_own = are_one_card(device, card);
        const bool is_interface = !device.is_built_in && device.inputs >= two_pairs;
        return std::tuple(is_own && !device.is_built_in, is_interface, device.is_default_input, is_own);
    };
    const auto is_likely = [&](const AudioDevice& device) {
        return has_inputs(device) && rank(device) > std::tuple(false, false, false, false);
    };
    if (const auto likely = best_of(devices, is_likely, rank)) return all_inputs_of(*likely);
    throw Error(card.name + " has none; choose others on the Sound page");
}

}  // namespace groovelight
