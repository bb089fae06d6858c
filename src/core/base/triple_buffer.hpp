#pragma once

#include <array>
#include <atomic>
#include <mutex>

namespace groovelight {

/// Hands the latest value from one writer, which never waits, to any number of readers, which may skip values.
template <typename Value> class TripleBuffer {
public:
    /// Returns the slot that the writer fills next. It holds an old value, so fill all of it, and then call `publish`.
    Value& draft() noexcept { return slots_[back_]; }
    void publish() noexcept { back_ = middle_.exchange(back_ | fresh, std::memory_order_acq_rel) & ~fresh; }

    /// Returns the value that was last published. Readers lock one another out, so the audio thread may not be one.
    Value latest() const {
        const std::lock_guard lock(readers_);
        if ((middle_.load(std::memory_order_relaxed) & fresh) != 0)
            front_ = middle_.exchange(front_, std::memory_order_acq_rel) & ~fresh;
        return slots_[front_];
    }

private:
    /// This bit is set beside the index in `middle_` until a reader has taken that slot.
    static constexpr unsigned fresh = 4;
    std::array<Value, 3> slots_{};
    unsigned back_ = 0;
    mutable std::atomic<unsigned> middle_ = 1;
    mutable unsigned front_ = 2;
    mutable std::mutex readers_;
};

}  // namespace groovelight
