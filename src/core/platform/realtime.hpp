#pragma once

#include <cstdint>

namespace groovelight {

/// Marks the calling thread as making audio, and flushes denormals to zero meanwhile. Scopes may nest.
/// Test builds abort on any allocation, free or lock under the mark.
class RealtimeScope {
public:
    RealtimeScope() noexcept;
    ~RealtimeScope();
    RealtimeScope(const RealtimeScope&) = delete;
    RealtimeScope& operator=(const RealtimeScope&) = delete;

    static bool active() noexcept;

private:
    std::uint64_t saved_float_mode_;
};

}  // namespace groovelight
