#pragma once

#include "core/state/snapshot.hpp"

namespace groovelight {

/// Returns the stretch of a deck's slice, which is numbered from 1 and runs up to the next. It is empty if that pad is.
inline Region slice_of(const ControlValues& values, std::size_t deck, std::size_t number) noexcept {
    const double next_s = number < slice_starts.size() ? values.get(slice_starts[number], deck) : off;
    return {.start_s = values.get(slice_starts[number - 1], deck),
            .end_s = is_off(next_s) ? values.get(Control::slice_end, deck) : next_s};
}

}  // namespace groovelight
