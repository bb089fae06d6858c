#pragma once

#include <atomic>
#include <cstddef>
#include <vector>

namespace groovelight {

/// A bounded, wait-free queue from one thread to one other. Only the constructor allocates.
template <typename Item> class SpscQueue {
public:
    explicit SpscQueue(std::size_t capacity) : slots_(capacity) {}

    /// Producer. Returns false when full; the caller keeps the item.
    bool try_push(const Item& item) noexcept {
        const std::size_t pushed = pushed_.load(std::memory_order_relaxed);
        if (pushed - popped_.load(std::memory_order_acquire) == slots_.size()) return false;
        slots_[pushed % slots_.size()] = item;
        pushed_.store(pushed + 1, std::memory_order_release);
        return true;
    }

    /// Consumer. Null when empty.
    const Item* front() const noexcept {
        const std::size_t popped = popped_.load(std::memory_order_relaxed);
        return popped == pushed_.load(std::memory_order_acquire) ? nullptr : &slots_[popped % slots_.size()];
    }

    /// Consumer, after `front` gave an item.
    void pop() noexcept {
        const std::size_t popped = popped_.load(std::memory_order_relaxed);
        slots_[popped % slots_.size()] = Item{};
        popped_.store(popped + 1, std::memory_order_release);
    }

private:
    std::vector<Item> slots_;
    std::atomic<std::size_t> pushed_ = 0;
    std::atomic<std::size_t> popped_ = 0;
};

}  // namespace groovelight
