#pragma once

#include "core/base/files.hpp"
#include "core/state/snapshot.hpp"

#include <array>
#include <optional>
#include <string>

namespace groovelight {

/// Finds a place for a dropped file when it is not known which deck it was dropped on, as on Wayland. The file goes
/// where it replaces nothing. Failing that, the DJ is told of a deck that is at rest, and a second drop replaces that.
class BlindDrop {
public:
    struct Outcome {
        /// This is the control that loads the file, if it is to be loaded.
        std::optional<ControlId> target{};
        std::string notice{};
    };

    Outcome take(const Path& path, const Snapshot& snapshot, const std::array<bool, deck_count>& playing,
                 double time_s);

private:
    struct Offer {
        Path path;
        std::size_t deck = 0;
        double until_s = 0;
    };
    std::optional<Offer> offer_;
};

}  // namespace groovelight
