#pragma once

#include <atomic>
#include <cstddef>
#include <vector>

namespace groovelight {

/// Carries items from one thread to one other. It is bounded and wait-free, and only the constructor allocates.
template <typename Item> class SpscQueue {
public:
    explicit SpscQueue(std::size_t capacity) : slots_(capacity) {}

    /// Adds an item, or returns false if the queue is full. Only the producer may call it.
    bool try_push(const Item& item) noexcept {
        const std::size_t pushed = pushed_.load(std::memory_order_relaxed);
        if (pushed - popped_.load(std::memory_order_acquire) == slots_.size()) return false;
        slots_[pushed % slots_.size()] = item;
        pushed_.store(pushed + 1, std::memory_order_release);
        return true;
    }

    /// Returns the oldest item, or null if the queue is empty. Only the consumer may call it.
    const Item* front() const noexcept {
        const std::size_t popped = popped_.load(std::memory_order_relaxed);
        return popped == pushed_.load(std::memory_order_acquire) ? nullptr : &slots_[popped % slots_.size()];
    }

    /// Removes the oldest item. Only the consumer may call it, and only after `front` has given an item.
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
