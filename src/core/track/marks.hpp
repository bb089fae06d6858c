#pragma once

#include "core/controls/controls.hpp"

namespace groovelight {

/// A track's cues and the corrections to its beat grid: the values of the controls that are flagged `with_track`.
/// Each is `off` until it is set.
class Marks {
public:
    Marks() noexcept { values_.fill(off); }
    /// Takes the marks that a deck has now.
    Marks(const ControlValues& controls, std::size_t deck) noexcept {
        for (std::size_t n = 0; n < mark_count; ++n) values_[n] = controls.get(mark_controls[n], deck);
    }

    // `mark` must be one of `mark_controls`.
    double get(Control mark) const noexcept { return values_[index_of(mark)]; }
    void set(Control mark, double value) noexcept { values_[index_of(mark)] = value; }
    /// Returns true if the mark has that value, which may be `off`.
    bool is(Control mark, double value) const noexcept {
        return get(mark) == value || (is_off(get(mark)) && is_off(value));
    }

private:
    static std::size_t index_of(Control mark) noexcept {
        const auto* const found = std::find(mark_controls.begin(), mark_controls.end(), mark);
        return static_cast<std::size_t>(found - mark_controls.begin());
    }

    std::array<double, mark_count> values_{};
};

}  // namespace groovelight
