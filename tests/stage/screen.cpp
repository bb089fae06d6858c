#include "stage/screen.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

// X has a global type named Screen too, and macros that break other headers, so it comes last.
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <X11/extensions/XTest.h>

namespace groovelight::testing {

struct Screen::Connection {
    Display* display = XOpenDisplay(nullptr);
};

Screen::Screen(PixelSize size)
    : server_({"Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0",
               fmt::format("{}x{}x24", size.width, size.height)},
              "xvfb") {
    if (!eventually([&] { return server_.out().ends_with('\n'); })) throw Error("Xvfb did not start: " + server_.err());
    display_.emplace("DISPLAY", fmt::format(":{}", trim(server_.out())));
    XInitThreads();
    connection_ = std::make_unique<Connection>();
    if (connection_->display == nullptr) throw Error("Xvfb does not answer");
    XChangePointerControl(connection_->display, True, True, 1, 1, 0);  // This turns acceleration off.
}

Screen::~Screen() { XCloseDisplay(connection_->display); }

void Screen::move_to(Point place) const {
    XTestFakeMotionEvent(connection_->display, 0, static_cast<int>(place.x), static_cast<int>(place.y), 0);
    XFlush(connection_->display);
}

void Screen::move_by(int right, int down) const {
    XTestFakeRelativeMotionEvent(connection_->display, right, down, 0);
    XFlush(connection_->display);
}

void Screen::button(bool down) const {
    XTestFakeButtonEvent(connection_->display, 1, down ? True : False, 0);
    XSync(connection_->display, False);
}

void Screen::click(Point place) const {
    move_to(place);
    button(true);
    button(false);
}

void Screen::key(const char* name, bool down) const {
    XTestFakeKeyEvent(connection_->display, XKeysymToKeycode(connection_->display, XStringToKeysym(name)),
                      down ? True : False, 0);
    XSync(connection_->display, False);
}

void Screen::type(const char* name) const {
    key(name, true);
    key(name, false);
}

int Screen::window_count() const {
    Display* display = connection_->display;
    ::Window ignored = 0;
    ::Window* children = nullptr;
    unsigned count = 0;
    XGrabServer(display);  // No window may close while it is being asked about.
    XQueryTree(display, XDefaultRootWindow(display), &ignored, &ignored, &children, &count);
    constexpr int widest_ignored_px = 100;
    int shown = 0;
    for (unsigned n = 0; n < count; ++n) {
        XWindowAttributes attributes{};
        XGetWindowAttributes(display, children[n], &attributes);
        if (attributes.map_state == IsViewable && attributes.width > widest_ignored_px) ++shown;
    }
    XUngrabServer(display);
    XFlush(display);
    XFree(children);
    return shown;
}

std::uint32_t Screen::colour_at(Point place) const {
    XImage* image = XGetImage(connection_->display, XDefaultRootWindow(connection_->display), static_cast<int>(place.x),
                              static_cast<int>(place.y), 1, 1, AllPlanes, ZPixmap);
    const auto colour = static_cast<std::uint32_t>(XGetPixel(image, 0, 0) & 0xFFFFFFU);
    XDestroyImage(image);
    return colour;
}

}  // namespace groovelight::testing
