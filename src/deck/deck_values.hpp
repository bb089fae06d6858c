#pragma once

#include "core/controls/controls.hpp"

namespace groovelight {

/// One deck's view of the control values. A deck moves some of its controls itself, as the cue button does `play`.
class DeckValues {
public:
    DeckValues(ControlValues& values, std::size_t deck) noexcept : values_(&values), deck_(deck) {}

    /// Returns this deck's copy of the control, or the one that both decks share.
    double& operator[](Control control) const noexcept { return (*values_)[{control, deck_}]; }
    bool on(Control control) const noexcept { return values_->on(control, deck_); }
    template <typename Choice> Choice chosen(Control control) const noexcept {
        return values_->chosen<Choice>(control, deck_);
    }

    DeckValues other() const noexcept { return {*values_, other_deck(deck_)}; }
    ControlValues& all() const noexcept { return *values_; }
    std::size_t deck() const noexcept { return deck_; }

private:
    ControlValues* values_;
    std::size_t deck_;
};

}  // namespace groovelight
