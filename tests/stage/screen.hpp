#pragma once

#include "core/base/geometry.hpp"
#include "support/sandbox.hpp"

namespace groovelight::testing {

/// An X server of its own, made the DISPLAY, and its mouse and keyboard. Needs a Sandbox.
class Screen {
public:
    explicit Screen(PixelSize size);
    ~Screen();

    void move_to(Point place) const;
    void move_by(int right, int down) const;
    void button(bool down) const;
    void click(Point place) const;
    /// By X's name, such as "space" or "F6".
    void key(const char* name, bool down) const;
    void type(const char* name) const;
    /// How many top-level windows are on show.
    int window_count() const;
    /// 0xRRGGBB.
    std::uint32_t colour_at(Point place) const;

private:
    struct Connection;
    Process server_;
    std::optional<Variable> display_;
    std::unique_ptr<Connection> connection_;
};

}  // namespace groovelight::testing
