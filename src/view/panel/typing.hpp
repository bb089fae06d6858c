#pragma once

#include "core/base/geometry.hpp"
#include "core/state/action.hpp"
#include "view/panel/text_line.hpp"

#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

namespace groovelight {

/// What a page says of one of its text fields, in each frame.
struct TextField {
    /// It names the field, and says who gets the text.
    ControlId id{};
    /// This is the text as its owner has it.
    std::string text{};
    /// An empty field shows this.
    std::string prompt{};
    /// Return sends this.
    std::optional<Action> entered{};
    /// Escape sends this.
    std::optional<Action> escaped{};
};

/// Knows which text field has the keys, and holds its text while it does. The main thread edits and the drawing thread
/// shows, so a key goes to the right place however slow the frames are.
class Typing {
public:
    /// The field that has the keys.
    struct Focus {
        ControlId id{};
        TextLine line{};
        /// An input method is still composing this, at the cursor.
        std::string composition{};
        std::optional<Action> entered{};
        std::optional<Action> escaped{};
        Rect place_px{};
    };

    /// Gives the keys to a field, with its text selected. It need not be on show yet.
    void begin(ControlId id);
    void end();
    std::optional<Focus> focus() const;
    bool has_keys(ControlId id) const;
    /// Lets `change` edit the field that has the keys, and returns the new text if it differs.
    std::optional<std::string> edit(const std::function<void(TextLine& line)>& change);
    void compose(const std::string& composition);
    /// A click gives the keys to the field that it falls on, or else back to the decks.
    void click(Point place_px);

    // The drawing thread calls these.
    /// Takes note that a field is on show, and returns it as it is being edited if it has the keys.
    std::optional<Focus> show(const TextField& field, const Rect& place_px);
    /// A field that has gone from the window loses the keys.
    void end_frame();

private:
    struct Shown {
        TextField field;
        Rect place_px;
    };

    // The caller of these holds `mutex_`.
    void give_keys(ControlId id);
    void take_text(const std::string& text);

    mutable std::mutex mutex_;
    std::optional<Focus> focus_;
    /// This is what the owner of the field with the keys last had. It is nothing until that field is shown.
    std::optional<std::string> owners_text_;
    std::optional<double> edited_s_;
    std::vector<Shown> shown_;
    std::vector<Shown> being_shown_;
};

}  // namespace groovelight
