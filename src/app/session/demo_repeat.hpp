#pragma once

#include "core/state/action.hpp"

#include <array>
#include <utility>

namespace groovelight {

/// Keeps REPEAT on while a deck has a demo record, which is only a few bars long, and gives the DJ's own choice back
/// for any other track. One thread at a time may call it.
class DemoRepeat {
public:
    /// `controls` are those of the settings.
    DemoRepeat(const ControlValues& controls, ActionSink send) : send_(std::move(send)) {
        for (std::size_t deck = 0; deck < deck_count; ++deck) chosen_[deck] = controls.get(Control::loop, deck);
    }

    /// It does nothing until this is called.
    void begin() { has_begun_ = true; }
    void note_choice(std::size_t deck, double repeat) { chosen_.at(deck) = repeat; }
    void note_placed(std::size_t deck, bool is_demo) {
        if (!has_begun_ || (!is_demo && !has_demo_.at(deck))) return;
        has_demo_.at(deck) = is_demo;
        send_({.id = {Control::loop, deck}, .value = is_demo ? 1 : chosen_[deck], .origin = Origin::restore});
    }
    /// Returns the controls as they would be with no demo record, which is how they may be saved.
    ControlValues without_demos(ControlValues controls) const {
        for (std::size_t deck = 0; deck < deck_count; ++deck)
            if (has_demo_[deck]) controls[{Control::loop, deck}] = chosen_[deck];
        return controls;
    }

private:
    ActionSink send_;
    bool has_begun_ = false;
    std::array<double, deck_count> chosen_{};
    std::array<bool, deck_count> has_demo_{};
};

}  // namespace groovelight
