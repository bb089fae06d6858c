#include "deck/saved_loops.hpp"

namespace groovelight {

Region SavedLoops::saved(std::size_t number) const noexcept {
    const auto [start, end] = saved_loops[number - 1];
    const Region loop{.start_s = values_[start], .end_s = values_[end]};
    return transport_->track() != nullptr && loop.length_s() >= same_place_s ? loop : Region{};
}

void SavedLoops::save(std::size_t number, Region loop) noexcept {
    if (transport_->track() == nullptr) return;
    const auto [start, end] = saved_loops[number - 1];
    values_[start] = loop.start_s;
    values_[end] = loop.end_s;
}

void SavedLoops::press(std::size_t number) noexcept {
    const Region loop = saved(number);
    if (loop.exists()) navigator_->toggle_loop(loop);
    else set(number);
}

void SavedLoops::set(std::size_t number) noexcept {
    if (navigator_->loop().exists()) save(number, navigator_->loop());
}

void SavedLoops::jump(std::size_t number) noexcept {
    const Region loop = saved(number);
    if (loop.exists()) navigator_->jump_to_loop(loop);
}

void SavedLoops::clear(std::size_t number) noexcept { save(number, {}); }

}  // namespace groovelight
