#pragma once

#include <vector>

#include "core/base/notices.hpp"
#include "io/audio/audio_request.hpp"
#include "io/audio/sound_card.hpp"

namespace groovelight {

/// Decides which inputs should be open beside a card as devices come and go, and says when wanted ones are missing.
class InputKeeper {
public:
    explicit InputKeeper(Notify notify) : notify_(std::move(notify)) {}

    /// Returns the inputs that should be open now. `devices` are those of the card's driver.
    std::optional<InputPlan> plan(const AudioRequest& request, const AudioDevice& card,
                                  const std::vector<AudioDevice>& devices);
    /// Takes what a driver said of the inputs that it was given, and tells the DJ once of each new trouble.
    void report(const std::string& drivers_trouble);
    /// Lets the next plan choose afresh.
    void forget_device() { known_.reset(); }
    const std::string& trouble() const { return reported_; }

private:
    std::optional<InputPlan> choose(const AudioRequest& request, const AudioDevice& card,
                                    const std::vector<AudioDevice>& devices) const;

    Notify notify_;
    std::optional<AudioDevice> known_;
    bool wanted_ = false;
    std::string planning_trouble_;
    std::string reported_;
};

/// Returns true if both open the same channels of the same device, or none.
bool are_same_inputs(const std::optional<InputPlan>& one, const std::optional<InputPlan>& other);

}  // namespace groovelight
