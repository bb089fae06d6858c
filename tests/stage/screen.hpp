#pragma once

#include "core/base/geometry.hpp"
#include "support/sandbox.hpp"

namespace groovelight::testing {

/// Runs an X server of its own as the DISPLAY, and works its mouse and keyboard. It needs a Sandbox.
class Screen {
public:
    explicit Screen(PixelSize size);
    ~Screen();

    void move_to(Point place) const;
    void move_by(int right, int down) const;
    void button(bool down) const;
    void click(Point place) const;
    /// Presses or releases a key by X's name for it, such as "space" or "F6".
    void key(const char* name, bool down) const;
    void type(const char* name) const;
    /// Types a key while another, such as "Control_L", is held.
    void type_with(const char* modifier, const char* name) const;
    /// Types lower-case letters, digits and spaces.
    void write(std::string_view text) const;
    /// Counts how many top-level windows are on show.
    int window_count() const;
    /// Returns a pixel's colour as 0xRRGGBB.
    std::uint32_t colour_at(Point place) const;

    struct ShownWindow {
        unsigned long id = 0;
        Rect bounds;
    };
    /// Returns the top-level window that has this title, if it is on show.
    std::optional<ShownWindow> shown_window(const std::string& title) const;
    /// Starts a window manager, which is needed to minimise a window or to fill the screen with it.
    void start_window_manager();
    void resize(const ShownWindow& window, PixelSize size) const;
    void minimise(const ShownWindow& window) const;
    void restore(const ShownWindow& window) const;
    bool has_icon(const ShownWindow& window) const;
    /// Makes a part of the screen a RandR monitor, in place of any that has that name.
    void set_monitor(const char* name, const Rect& bounds) const;
    void remove_monitor(const char* name) const;

private:
    struct Connection;
    Process server_;
    std::optional<Variable> display_;
    std::unique_ptr<Connection> connection_;
    std::optional<Process> window_manager_;
};

}  // namespace groovelight::testing
