#pragma once

#include "deck/navigator.hpp"

#include <cstddef>

namespace groovelight {

/// The pads of a track's saved loops. Their ends are the values of controls. Audio thread only.
class SavedLoops {
public:
    SavedLoops(DeckValues values, const Transport& transport, Navigator& navigator) noexcept
        : values_(values), transport_(&transport), navigator_(&navigator) {}

    // Saved loops are numbered from 1, as on the pads. On an empty deck these do nothing.
    /// Goes into the saved loop, or leaves it if it is running. An empty pad keeps the deck's loop.
    void press(std::size_t number) noexcept;
    /// Keeps the deck's loop, whether it is running or not. With no loop, the pad stays as it was.
    void set(std::size_t number) noexcept;
    /// Jumps to the start of the saved loop, even from inside it, and repeats it.
    void jump(std::size_t number) noexcept;
    void clear(std::size_t number) noexcept;

private:
    /// Returns an empty region if the pad's ends make no loop.
    Region saved(std::size_t number) const noexcept;
    void save(std::size_t number, Region loop) noexcept;

    DeckValues values_;
    const Transport* transport_;
    Navigator* navigator_;
};

}  // namespace groovelight
