#pragma once

#include "core/controls/technique.hpp"

#include <memory>

namespace groovelight {

/// The techniques that a DJ can choose from. It never changes once it is made, so any thread may read it, and a copy
/// is cheap.
class Techniques {
public:
    /// Holds the shipped techniques.
    Techniques();
    /// Adds those of a techniques file, each in place of a shipped one of the same name. `file` names the text in
    /// messages. Throws Error with the line.
    Techniques(std::string_view text, const std::string& file);

    /// Returns the technique that this value of `scratch` or `scratch.technique` chooses, or the last if it is beyond.
    const Technique& chosen(double value) const noexcept;
    /// Returns the control's row. If it names a technique, its choices are these techniques.
    const ControlSpec& spec_of(Control control) const noexcept;

private:
    struct Contents;
    std::shared_ptr<const Contents> contents_;
};

}  // namespace groovelight
