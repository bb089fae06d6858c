#pragma once

#include "core/base/notices.hpp"
#include "core/state/action.hpp"

#include <string>
#include <utility>

namespace groovelight {

/// Turns a tempo that has been typed for a deck into a move of its pitch, an edit of its grid, or its echo's tempo. One
/// thread at a time may call it.
class TypedTempo {
public:
    /// What a typed tempo depends on.
    struct DeckState {
        bool has_track = false;
        bool has_tempo = false;
        bool on_vinyl = false;
    };

    TypedTempo(ActionSink send, Notify notify) : send_(std::move(send)), notify_(std::move(notify)) {}

    /// Keeps what has been typed until the field's control is pressed.
    void write(ControlId field, const std::string& text);
    void carry_out(const Action& action, const DeckState& deck);

private:
    ActionSink send_;
    Notify notify_;
    ControlId field_;
    std::string text_;
};

}  // namespace groovelight
