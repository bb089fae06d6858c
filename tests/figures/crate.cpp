#include <fmt/format.h>

#include "app/session/browser.hpp"
#include "figures/figures.hpp"
#include "support/offscreen_scene.hpp"
#include "support/sandbox.hpp"

#include <thread>

namespace groovelight::testing {
namespace {

/// Does the work of the housekeeping and drawing threads for a browser, and times what they would wait for.
class TimedBrowser {
public:
    TimedBrowser()
        : browser_({.library_paths = {"music"}}, {[](const Action&) {}, [](std::size_t, const Path&, const Action&) {},
                                                  [](const Path&, bool) {}, [](Severity, const std::string&) {}}) {}

    /// Sends the action, and returns how long it takes until the view is as `wanted`.
    double shown_after_s(const Action& action, const std::function<bool(const CrateView&)>& wanted) {
        const double start_s = wall_clock_s();
        timed([&] { browser_.carry_out(action); });
        do {
            std::this_thread::sleep_for(std::chrono::microseconds(500));
            timed([&] {
                browser_.update();
                view = browser_.view();
            });
        } while (!wanted(view));
        return wall_clock_s() - start_s;
    }
    /// Does the same for an action that changes the rows.
    double rows_after_s(Control control, double value) {
        return shown_after_s({{control}, value},
                             [before = view.rows](const CrateView& now) { return now.rows != before; });
    }
    double scan_s(std::size_t count) {
        return shown_after_s({{Control::library_analyse}, 0},
                             [&](const CrateView& now) { return now.track_count == count && now.status.empty(); });
    }

    CrateView view;
    std::vector<double> calls_s;

private:
    void timed(const std::function<void()>& call) {
        const double start_s = wall_clock_s();
        call();
        calls_s.push_back(wall_clock_s() - start_s);
    }

    Browser browser_;
};

void print_crate_times(const char* what, std::vector<double> times_s) {
    std::sort(times_s.begin(), times_s.end());
    fmt::print("| {} | {:.3f} ms | {:.3f} ms |\n", what, 1000 * times_s[times_s.size() / 2], 1000 * times_s.back());
}

/// Times frames that each scroll the list by one notch of the wheel.
std::vector<double> scrolling_frames_s(const CrateView& view) {
    constexpr PixelSize size{1366, 768};
    OffscreenScene offscreen(View::window, size);
    offscreen.set("panel", static_cast<double>(Panel::crate));
    offscreen.scene.crate = view;
    const Layout layout(View::window, size, Panel::crate);
    offscreen.draw();
    std::vector<double> times_s(30);
    for (double& time_s : times_s) {
        const double start_s = wall_clock_s();
        offscreen.draw({layout.to_pixels(layout.crate().centre()), {}, -1});
        time_s = wall_clock_s() - start_s;
    }
    return times_s;
}

}  // namespace

void crate_figures() {
    constexpr std::size_t count = 50'000;
    constexpr std::size_t few = 200;
    write_wav("track.wav", tone(440, 0.1));
    for (std::size_t n = 0; n < count; ++n) {
        const Path path = fmt::format("music/Album {}/Song {}.wav", n / 12, n * 7919 % count);
        std::filesystem::create_directories(path.parent_path());
        std::filesystem::create_hard_link("track.wav", path);
    }
    std::optional<TimedBrowser> browser(std::in_place);
    const double first_s = browser->scan_s(count);
    const std::vector<double> calls_in_scan_s = browser->calls_s;
    browser.emplace();
    const double again_s = browser->scan_s(count);
    fmt::print("{} tracks: the first scan takes {:.1f} s, and the next start {:.1f} s.\n\n", count, first_s, again_s);

    browser->calls_s.clear();
    std::vector<double> keys_s;
    std::vector<double> sorts_s;
    std::vector<double> nodes_s;
    for (const char letter : std::string_view("song 12\b\b\b\b\b\b\b"))
        keys_s.push_back(browser->rows_after_s(Control::crate_type, letter));
    for (int order = static_cast<int>(CrateOrder::number); order >= 0; --order)
        sorts_s.push_back(browser->rows_after_s(Control::crate_sort, order));
    for (const int lines : {1, -1, 1, -1, 1, -1, 1, -1, 1, -1})
        nodes_s.push_back(browser->rows_after_s(Control::crate_node_move, lines));
    fmt::print("| Time | Median | Worst |\n|---|---|---|\n");
    print_crate_times("From a keystroke to its rows", keys_s);
    print_crate_times("From a sort to its rows", sorts_s);
    print_crate_times("From a change of node to its rows", nodes_s);
    print_crate_times("A caller's wait during these", browser->calls_s);
    print_crate_times("A caller's wait during the first scan", calls_in_scan_s);
    CrateView view = browser->view;
    print_crate_times("A frame while scrolling", scrolling_frames_s(view));
    view.rows = std::make_shared<const CrateRows>(view.rows->begin(), view.rows->begin() + few);
    print_crate_times("The same with 200 tracks", scrolling_frames_s(view));
}

}  // namespace groovelight::testing
