#include "io/audio/input_keeper.hpp"

#include "core/base/changed.hpp"
#include "core/base/error.hpp"
#include "io/audio/card_choice.hpp"

namespace groovelight {

std::optional<InputPlan> InputKeeper::choose(const AudioRequest& request, const AudioDevice& card,
                                             const std::vector<AudioDevice>& devices) const {
    if (!known_ || !wanted_) return choose_inputs(request, card, devices);
    // An interface may take over from a microphone, but an unplugged one is waited for. A microphone that took its
    // place would howl through a deck that is set to thru.
    try {
        std::optional<InputPlan> best = choose_inputs(request, card, devices);
        if (best && best->device.inputs > known_->inputs) return best;
    } catch (const Error&) {
        // The one that is known may still be there, or else it is the one to name.
    }
    if (const auto same = find_again(*known_, devices); same && has_inputs(*same)) return all_inputs_of(*same);
    throw Error(known_->name + " has gone");
}

std::optional<InputPlan> InputKeeper::plan(const AudioRequest& request, const AudioDevice& card,
                                           const std::vector<AudioDevice>& devices) {
    wanted_ = asks_for_inputs(request);
    planning_trouble_.clear();
    try {
        std::optional<InputPlan> inputs = choose(request, card, devices);
        if (inputs) known_ = inputs->device;
        return inputs;
    } catch (const Error& error) {
        planning_trouble_ = error.what();
        return std::nullopt;
    }
}

void InputKeeper::report(const std::string& drivers_trouble) {
    const std::string& cause = planning_trouble_.empty() ? drivers_trouble : planning_trouble_;
    if (update_if_changed(reported_, wanted_ ? cause : std::string()) && !reported_.empty())
        notify_(Severity::problem, "No inputs: " + reported_ + ".");
}

bool are_same_inputs(const std::optional<InputPlan>& one, const std::optional<InputPlan>& other) {
    if (!one || !other) return !one && !other;
    return one->device.id == other->device.id && one->channels == other->channels;
}

}  // namespace groovelight
