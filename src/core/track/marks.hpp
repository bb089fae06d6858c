#pragma once

#include "core/controls/controls.hpp"

namespace groovelight {

/// These are the colours of `marks.colour` as 0xRRGGBB, after `auto`. The hot cues' pads have the first eight. Red
/// belongs to the onsets, so none of these comes near it.
inline constexpr std::array<std::uint32_t, 9> mark_colours{0xFFE14D, 0x5CE68A, 0x4DC3FF, 0xFF9BE6, 0xFFB066,
                                                           0xB8F04D, 0x9BA6FF, 0x66F0E0, 0xFFFFFF};

/// Compares two values of a mark, either of which may be `off`.
inline bool is_same_mark(double a, double b) noexcept { return a == b || (is_off(a) && is_off(b)); }

/// A track's cues, its saved loops and the corrections to its beat grid: the values of the controls that are flagged
/// `with_track`. Each is `off` until it is set.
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
    bool is(Control mark, double value) const noexcept { return is_same_mark(get(mark), value); }

private:
    static std::size_t index_of(Control mark) noexcept {
        const auto* const found = std::find(mark_controls.begin(), mark_controls.end(), mark);
        return static_cast<std::size_t>(found - mark_controls.begin());
    }

    std::array<double, mark_count> values_{};
};

}  // namespace groovelight
