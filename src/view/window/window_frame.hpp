#pragma once

#include "view/graphics/gl_window.hpp"
#include "view/window/host.hpp"

#include <optional>

namespace groovelight {

/// Returns the size that the controls remember, or else one that suits the screen. It never exceeds the screen.
PixelSize opening_size(View view, const ControlValues& controls);

/// Keeps the main window and the `window` controls in step, whichever of them changes. Since those are saved, the
/// window opens as it was left. Only the main thread may call it.
class WindowFrame {
public:
    struct Memory {
        /// Without this the controls are not told what the DJ does to the window.
        bool is_remembered = true;
        /// With this the window starts maximised or full screen if the controls say so.
        bool is_restored = true;
    };

    /// `window` and `host` must outlive it.
    WindowFrame(const GlWindow& window, const Host& host, Memory memory);
    /// Call it every few hundredths of a second.
    void follow(const ControlValues& controls, double now_s);

private:
    struct State {
        bool is_full = false;
        bool is_maximised = false;
        /// This is the size of the ordinary window, in the system's points.
        PixelSize size;

        friend bool operator==(const State& a, const State& b) = default;
    };

    static State state_of(const ControlValues& controls);
    State measure() const;
    /// Makes the window follow the controls that have changed.
    void obey(const State& wanted);
    /// Makes the controls follow what has changed about the window.
    void report(const State& now);

    const GlWindow* window_;
    const Host* host_;
    bool is_remembered_;
    State wanted_;
    /// The window has been in the `latest_` state since `latest_since_s_`, and was last at rest in `settled_`.
    State latest_;
    State settled_;
    double latest_since_s_ = 0;
};

}  // namespace groovelight
