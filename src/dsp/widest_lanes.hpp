#pragma once

#include "dsp/lanes.hpp"

namespace groovelight::lanes {

#ifdef __x86_64__
/// Flattening puts all that `work` calls inside this function, so that it is compiled for AVX2 too.
template <typename Work> [[gnu::target("avx2,fma"), gnu::flatten]] void run_with_avx2(const Work& work) {
    work(Wide{});
}
#endif

/// Calls `work` with `Wide` or `Narrow`, compiled for the fastest instructions that this processor has. The two differ
/// only in rounding.
template <typename Work> void run_widest(const Work& work) {
#ifdef __x86_64__
    if (can_run_wide()) return run_with_avx2(work);
#endif
    work(Narrow{});
}

}  // namespace groovelight::lanes
