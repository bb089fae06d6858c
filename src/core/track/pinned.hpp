#pragma once

#include <atomic>
#include <cstdint>
#include <utility>

namespace groovelight {

/// A thing that is lent to the audio thread, which may not free it. Its owner does that, once it is not `pinned`.
class Pinnable {
public:
    Pinnable(const Pinnable&) = delete;
    Pinnable& operator=(const Pinnable&) = delete;

    /// Returns a number above 0 that nothing else has had. A thing that was made later has a higher one.
    std::uint64_t id() const noexcept { return id_; }
    int pin_count() const noexcept { return pins_.load(std::memory_order_acquire); }
    bool pinned() const noexcept { return pin_count() > 0; }

protected:
    Pinnable() = default;
    ~Pinnable() = default;

private:
    template <typename Thing> friend class Pinned;
    static inline std::atomic<std::uint64_t> next_id_ = 1;

    std::uint64_t id_ = next_id_.fetch_add(1);
    mutable std::atomic<int> pins_ = 0;
};

/// This is how the audio thread holds a `Pinnable`. Copying it and letting go never allocate or free.
template <typename Thing> class Pinned {
public:
    Pinned() = default;
    explicit Pinned(Thing* thing) noexcept : thing_(thing) {
        if (thing_ != nullptr) thing_->pins_.fetch_add(1, std::memory_order_relaxed);
    }
    Pinned(const Pinned& other) noexcept : Pinned(other.thing_) {}
    Pinned& operator=(Pinned other) noexcept {
        std::swap(thing_, other.thing_);
        return *this;
    }
    ~Pinned() {
        if (thing_ != nullptr) thing_->pins_.fetch_sub(1, std::memory_order_release);
    }

    Thing* get() const noexcept { return thing_; }
    Thing* operator->() const noexcept { return thing_; }
    explicit operator bool() const noexcept { return thing_ != nullptr; }

private:
    Thing* thing_ = nullptr;
};

}  // namespace groovelight
