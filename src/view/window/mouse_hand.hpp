#pragma once

#include "core/base/geometry.hpp"
#include "core/state/action.hpp"
#include "core/state/snapshot.hpp"

#include <cstddef>
#include <optional>
#include <utility>

namespace groovelight {

/// Turns the mouse into a hand on a record. Places are on the disc, whose rim is at radius 1.
/// Only the main thread may call it.
class MouseHand {
public:
    explicit MouseHand(ActionSink send) : send_(std::move(send)) {}

    /// Takes hold of a record. `pixel` is the length on the disc of the pointer's smallest move.
    void grab(std::size_t deck, Point place, double pixel, const Snapshot& snapshot, double time_s);
    /// Moves the held record. `counts` is the mouse's own movement, which is used while the pointer is captured.
    void move(Point place, Point counts, double time_s);
    void release(double time_s);

    /// Returns the deck whose record is held, if any.
    std::optional<std::size_t> deck() const { return deck_; }
    /// Returns true while the pointer should be hidden and kept in the window, so that a drag has no end.
    bool wants_capture() const { return deck_ && mode_ != MouseMode::turn; }

private:
    void send(Control control, double value, double time_s) const;

    ActionSink send_;
    std::optional<std::size_t> deck_;
    MouseMode mode_ = MouseMode::turn;
    Point degrees_per_count_;
    Point place_;
    double turned_degrees_ = 0;
    double start_speed_ = 0;
};

}  // namespace groovelight
