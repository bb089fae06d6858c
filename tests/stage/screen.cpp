#include "stage/screen.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <thread>

// X has a global type named Screen too, and macros that break other headers, so it comes last.
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <X11/extensions/XTest.h>
#include <X11/extensions/Xrandr.h>

namespace groovelight::testing {

struct Screen::Connection {
    Display* display = XOpenDisplay(nullptr);
    std::set<std::string> monitors;

    /// Returns the top-level windows that are on show, each under its title.
    std::multimap<std::string, ShownWindow> shown_windows() const;
    /// Returns a property that holds numbers, or nothing if the window lacks it.
    std::optional<std::vector<unsigned long>> numbers_of(::Window window, const char* property) const;
    /// Returns the programs' own top-level windows, and not the frames that a window manager puts round them.
    std::vector<::Window> top_windows() const;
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

void Screen::type_with(const char* modifier, const char* name) const {
    key(modifier, true);
    type(name);
    key(modifier, false);
}

void Screen::write(std::string_view text) const {
    for (const char letter : text) {
        // SDL takes a press that comes within 2 ms of the same key's release for the keyboard's own repeat.
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
        type(letter == ' ' ? "space" : std::string(1, letter).c_str());
    }
}

std::optional<std::vector<unsigned long>> Screen::Connection::numbers_of(::Window window, const char* property) const {
    constexpr long most_numbers = 1024;
    Atom type = None;
    int bits = 0;
    unsigned long count = 0;
    unsigned long left = 0;
    unsigned char* data = nullptr;
    XGetWindowProperty(display, window, XInternAtom(display, property, False), 0, most_numbers, False, AnyPropertyType,
                       &type, &bits, &count, &left, &data);
    const auto* first = reinterpret_cast<const unsigned long*>(data);
    std::vector<unsigned long> numbers(first, first + count);
    XFree(data);
    return type == None ? std::nullopt : std::optional(numbers);
}

std::vector<::Window> Screen::Connection::top_windows() const {
    if (const auto managed = numbers_of(XDefaultRootWindow(display), "_NET_CLIENT_LIST")) return *managed;
    ::Window ignored = 0;
    ::Window* children = nullptr;
    unsigned count = 0;
    XQueryTree(display, XDefaultRootWindow(display), &ignored, &ignored, &children, &count);
    std::vector<::Window> windows(children, children + count);
    XFree(children);
    return windows;
}

std::multimap<std::string, Screen::ShownWindow> Screen::Connection::shown_windows() const {
    XGrabServer(display);  // No window may close while it is being asked about.
    // The window manager's list may still name one that has closed.
    const XErrorHandler on_error = XSetErrorHandler([](Display*, XErrorEvent*) { return 0; });
    std::multimap<std::string, ShownWindow> shown;
    for (const ::Window window : top_windows()) {
        XWindowAttributes attributes{};
        if (XGetWindowAttributes(display, window, &attributes) == 0 || attributes.map_state != IsViewable) continue;
        ::Window ignored = 0;
        XTranslateCoordinates(display, window, attributes.root, 0, 0, &attributes.x, &attributes.y, &ignored);
        XTextProperty title{};
        XGetWMName(display, window, &title);
        const Rect bounds{static_cast<double>(attributes.x), static_cast<double>(attributes.y),
                          static_cast<double>(attributes.width), static_cast<double>(attributes.height)};
        shown.emplace(std::string(title.value, title.value + title.nitems), ShownWindow{window, bounds});
        XFree(title.value);
    }
    XSetErrorHandler(on_error);
    XUngrabServer(display);
    XFlush(display);
    return shown;
}

void Screen::start_window_manager() {
    window_manager_.emplace(std::vector<std::string>{"openbox", "--sm-disable", "--startup", "echo ready"}, "openbox");
    if (!eventually([&] { return window_manager_->out().find("ready") != std::string::npos; }))
        throw Error("openbox did not start: " + window_manager_->err());
}

void Screen::resize(const ShownWindow& window, PixelSize size) const {
    XMoveResizeWindow(connection_->display, window.id, 0, 0, static_cast<unsigned>(size.width),
                      static_cast<unsigned>(size.height));
    XSync(connection_->display, False);
}

void Screen::minimise(const ShownWindow& window) const {
    XIconifyWindow(connection_->display, window.id, 0);
    XSync(connection_->display, False);
}

void Screen::restore(const ShownWindow& window) const {
    XMapRaised(connection_->display, window.id);
    XSync(connection_->display, False);
}

bool Screen::has_icon(const ShownWindow& window) const {
    return connection_->numbers_of(window.id, "_NET_WM_ICON").has_value();
}

int Screen::window_count() const {
    constexpr int widest_ignored_px = 100;
    return static_cast<int>(std::ranges::count_if(
        connection_->shown_windows(), [](const auto& each) { return each.second.bounds.width > widest_ignored_px; }));
}

std::optional<Screen::ShownWindow> Screen::shown_window(const std::string& title) const {
    const auto shown = connection_->shown_windows();
    const auto found = shown.find(title);
    return found != shown.end() ? std::optional(found->second) : std::nullopt;
}

void Screen::set_monitor(const char* name, const Rect& bounds) const {
    Display* display = connection_->display;
    XRRMonitorInfo monitor{};
    monitor.name = XInternAtom(display, name, False);
    monitor.x = static_cast<int>(bounds.x);
    monitor.y = static_cast<int>(bounds.y);
    monitor.width = static_cast<int>(bounds.width);
    monitor.height = static_cast<int>(bounds.height);
    XGrabServer(display);  // Some servers refuse a name that is in use, and nobody is to see the monitor missing.
    remove_monitor(name);
    XRRSetMonitor(display, XDefaultRootWindow(display), &monitor);
    XUngrabServer(display);
    XSync(display, False);
    connection_->monitors.insert(name);
}

void Screen::remove_monitor(const char* name) const {
    if (connection_->monitors.erase(name) == 0) return;
    Display* display = connection_->display;
    XRRDeleteMonitor(display, XDefaultRootWindow(display), XInternAtom(display, name, False));
    XSync(display, False);
}

std::uint32_t Screen::colour_at(Point place) const {
    XImage* image = XGetImage(connection_->display, XDefaultRootWindow(connection_->display), static_cast<int>(place.x),
                              static_cast<int>(place.y), 1, 1, AllPlanes, ZPixmap);
    const auto colour = static_cast<std::uint32_t>(XGetPixel(image, 0, 0) & 0xFFFFFFU);
    XDestroyImage(image);
    return colour;
}

}  // namespace groovelight::testing
