#include "view/window/xrandr_displays.hpp"

#ifdef GROOVELIGHT_HAS_XRANDR

#include "core/base/text.hpp"
#include "view/window/edid.hpp"

#include <SDL.h>

#include <algorithm>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

// X's macros break other headers, so these come last, and this file is left out of the unity build.
#include <SDL_syswm.h>
#include <X11/Xlib.h>
#include <X11/extensions/Xrandr.h>

namespace groovelight {
namespace {

using XConnection = std::unique_ptr<Display, int (*)(Display*)>;
using RandrVersion = std::pair<int, int>;

/// From this version the outputs can be read without probing them, which can stall the screen.
constexpr RandrVersion least_randr_version{1, 3};
constexpr RandrVersion randr_version_with_monitors{1, 5};

/// Takes charge of what X has returned, which may be null.
template <typename Reply, typename Free> std::unique_ptr<Reply, Free> owned(Reply* reply, Free free) {
    return {reply, free};
}

template <typename Item> std::span<Item> items(Item* first, int count) {
    return {first, first != nullptr ? static_cast<std::size_t>(count) : 0};
}

template <typename Area> Rect rect_of(const Area& area) {
    return {static_cast<double>(area.x), static_cast<double>(area.y), static_cast<double>(area.width),
            static_cast<double>(area.height)};
}

/// An output may vanish between two questions about it, and Xlib's own answer to that error is to end the program.
class IgnoredErrors {
public:
    IgnoredErrors() : before_(XSetErrorHandler([](Display*, XErrorEvent*) { return 0; })) {}
    ~IgnoredErrors() { XSetErrorHandler(before_); }
    IgnoredErrors(const IgnoredErrors&) = delete;
    IgnoredErrors& operator=(const IgnoredErrors&) = delete;

private:
    XErrorHandler before_;
};

std::string monitor_name_on(Display* server, RROutput output) {
    constexpr long first_block_words = 32;
    Atom type = None;
    int item_bits = 0;
    unsigned long item_count = 0;
    unsigned long bytes_left = 0;
    unsigned char* bytes = nullptr;
    XRRGetOutputProperty(server, output, XInternAtom(server, RR_PROPERTY_RANDR_EDID, False), 0, first_block_words,
                         False, False, AnyPropertyType, &type, &item_bits, &item_count, &bytes_left, &bytes);
    const auto edid = owned(bytes, XFree);
    return edid ? monitor_name_in({edid.get(), item_count}) : "";
}

double refresh_hz_of(RRMode id, const XRRScreenResources& resources) {
    for (const XRRModeInfo& mode : items(resources.modes, resources.nmode)) {
        const double frame_dots = static_cast<double>(mode.hTotal) * mode.vTotal;
        if (mode.id == id && frame_dots > 0) return static_cast<double>(mode.dotClock) / frame_dots;
    }
    return 0;
}

struct LitOutput {
    RROutput id = None;
    ConnectedDisplay display;
};

/// Returns the outputs that show a part of the desktop, with the primary first as SDL has them. Whether one is said to
/// be connected does not matter, since some drivers and switchers deny it of an output that is showing a picture.
std::vector<LitOutput> lit_outputs(Display* server) {
    const Window root = XDefaultRootWindow(server);
    const auto resources = owned(XRRGetScreenResourcesCurrent(server, root), XRRFreeScreenResources);
    if (!resources) return {};
    const RROutput primary = XRRGetOutputPrimary(server, root);
    std::vector<LitOutput> outputs;
    for (const RROutput id : items(resources->outputs, resources->noutput)) {
        const auto output = owned(XRRGetOutputInfo(server, resources.get(), id), XRRFreeOutputInfo);
        if (!output || output->crtc == None) continue;
        const auto crtc = owned(XRRGetCrtcInfo(server, resources.get(), output->crtc), XRRFreeCrtcInfo);
        if (!crtc || crtc->mode == None) continue;
        const ConnectedDisplay display{.connector = printable(output->name),
                                       .monitor = monitor_name_on(server, id),
                                       .bounds = rect_of(*crtc),
                                       .refresh_hz = refresh_hz_of(crtc->mode, *resources)};
        outputs.insert(id == primary ? outputs.begin() : outputs.end(), {id, display});
    }
    return outputs;
}

/// A monitor that a user or the desktop has defined, which joins outputs or divides one.
struct DefinedMonitor {
    std::string name;
    Rect bounds;
    std::vector<RROutput> outputs;

    /// X lets an output belong to one monitor only, so the parts of a divided output are often defined with none.
    bool replaces(const LitOutput& output) const {
        if (outputs.empty()) return bounds.x == output.display.bounds.x && bounds.y == output.display.bounds.y;
        return std::find(outputs.begin(), outputs.end(), output.id) != outputs.end();
    }
};

std::vector<DefinedMonitor> defined_monitors(Display* server) {
    int count = 0;
    const auto all = owned(XRRGetMonitors(server, XDefaultRootWindow(server), True, &count), XRRFreeMonitors);
    std::vector<DefinedMonitor> monitors;
    for (const XRRMonitorInfo& monitor : items(all.get(), count)) {
        if (monitor.automatic != False) continue;
        const auto name = owned(XGetAtomName(server, monitor.name), XFree);
        const auto outputs = items(monitor.outputs, monitor.noutput);
        if (name) monitors.push_back({printable(name.get()), rect_of(monitor), {outputs.begin(), outputs.end()}});
    }
    return monitors;
}

/// A monitor takes the place in the list of the first output that it replaces. Those that replace none come last.
Displays merged(const std::vector<LitOutput>& outputs, std::vector<DefinedMonitor> monitors) {
    Displays displays;
    const std::vector<DefinedMonitor> all = monitors;
    for (const LitOutput& output : outputs) {
        const auto replaces = [&](const DefinedMonitor& monitor) { return monitor.replaces(output); };
        if (std::none_of(all.begin(), all.end(), replaces)) displays.push_back(output.display);
        for (const DefinedMonitor& monitor : monitors)
            if (replaces(monitor))
                displays.push_back({monitor.name, output.display.monitor, monitor.bounds, output.display.refresh_hz});
        std::erase_if(monitors, replaces);
    }
    for (const DefinedMonitor& monitor : monitors)
        displays.push_back({.connector = monitor.name, .bounds = monitor.bounds});
    return displays;
}

Window x_window_of(SDL_Window* window) {
    SDL_SysWMinfo system{};
    SDL_GetVersion(&system.version);
    SDL_GetWindowWMInfo(window, &system);
    return system.info.x11.window;
}

/// It has a connection of its own, so that it takes no events from SDL and never waits behind a frame.
class XrandrDisplays final : public DisplaySystem {
public:
    XrandrDisplays(XConnection server, bool has_monitors) : server_(std::move(server)), has_monitors_(has_monitors) {
        XRRSelectInput(server_.get(), root_,
                       RRScreenChangeNotifyMask | RRCrtcChangeNotifyMask | RROutputChangeNotifyMask);
        // A change of the defined monitors is told only as a change of the root window.
        XSelectInput(server_.get(), root_, StructureNotifyMask);
        read_displays();
    }

    Displays list() override {
        if (XPending(server_.get()) > 0) {
            XSync(server_.get(), True);  // This discards the events, which say only that it is time to ask again.
            read_displays();
        }
        return displays_;
    }

    Rect bounds_of(SDL_Window* window) const override {
        struct {
            int x, y, width, height;
        } area{};
        SDL_GetWindowPosition(window, &area.x, &area.y);
        SDL_GetWindowSize(window, &area.width, &area.height);
        return rect_of(area);
    }

    /// SDL's answer is stale after the pointer has been warped, as a remote desktop may do.
    Point pointer_in(SDL_Window* window) const override {
        Window ignored = 0;
        SDL_Point on_root{};
        SDL_Point place{};
        unsigned buttons = 0;
        XQueryPointer(server_.get(), x_window_of(window), &ignored, &ignored, &on_root.x, &on_root.y, &place.x,
                      &place.y, &buttons);
        return {static_cast<double>(place.x), static_cast<double>(place.y)};
    }

    void fill(SDL_Window* window, const Rect& display) override {
        // A window manager fills the display that the window is on. With none, the window is already the right size.
        show_at(window, display);
        ask_for_full_screen(x_window_of(window), true);
    }

    void show_at(SDL_Window* window, const Rect& bounds) override {
        const Window id = x_window_of(window);
        ask_for_full_screen(id, false);
        move(id, bounds);
        SDL_ShowWindow(window);
        move(id, bounds);  // A window manager may have chosen a place of its own for a window that has just appeared.
    }

    void keep_on_display(SDL_Window* window, const Rect& bounds) override {
        SDL_SetWindowPosition(window, static_cast<int>(bounds.x), static_cast<int>(bounds.y));
    }

private:
    void read_displays() {
        const IgnoredErrors ignored;
        displays_ = merged(lit_outputs(server_.get()),
                           has_monitors_ ? defined_monitors(server_.get()) : std::vector<DefinedMonitor>{});
    }

    void move(Window id, const Rect& bounds) const {
        XMoveResizeWindow(server_.get(), id, static_cast<int>(bounds.x), static_cast<int>(bounds.y),
                          static_cast<unsigned>(bounds.width), static_cast<unsigned>(bounds.height));
        XSync(server_.get(), False);
    }

    /// Sends the window manager the message that the Extended Window Manager Hints define for this.
    void ask_for_full_screen(Window id, bool full) const {
        constexpr int item_bits = 32;
        constexpr long from_application = 1;
        XEvent event{};
        event.xclient.type = ClientMessage;
        event.xclient.window = id;
        event.xclient.message_type = XInternAtom(server_.get(), "_NET_WM_STATE", False);
        event.xclient.format = item_bits;
        event.xclient.data.l[0] = full ? 1 : 0;
        event.xclient.data.l[1] = static_cast<long>(XInternAtom(server_.get(), "_NET_WM_STATE_FULLSCREEN", False));
        event.xclient.data.l[3] = from_application;
        XSendEvent(server_.get(), root_, False, SubstructureNotifyMask | SubstructureRedirectMask, &event);
        XSync(server_.get(), False);
    }

    XConnection server_;
    Window root_ = XDefaultRootWindow(server_.get());
    bool has_monitors_;
    Displays displays_;
};

}  // namespace

std::unique_ptr<DisplaySystem> open_xrandr_displays() {
    if (std::string_view(SDL_GetCurrentVideoDriver()) != "x11") return nullptr;
    XConnection server(XOpenDisplay(nullptr), XCloseDisplay);
    int event_base = 0;
    int error_base = 0;
    if (!server || XRRQueryExtension(server.get(), &event_base, &error_base) == False) return nullptr;
    RandrVersion version;
    XRRQueryVersion(server.get(), &version.first, &version.second);
    if (version < least_randr_version) return nullptr;
    auto system = std::make_unique<XrandrDisplays>(std::move(server), version >= randr_version_with_monitors);
    // Some servers for remote desktops have the extension but no outputs.
    if (system->list().empty()) return nullptr;
    return system;
}

}  // namespace groovelight

#else

namespace groovelight {

std::unique_ptr<DisplaySystem> open_xrandr_displays() { return nullptr; }

}  // namespace groovelight

#endif
