#include "app/session/browser.hpp"

#include "core/base/changed.hpp"
#include "core/base/error.hpp"
#include "core/track/beat_grid.hpp"

#include <utility>

namespace groovelight {
namespace {

/// The decks are looked at this often, and so is what the disk has given.
constexpr double browser_period_s = 0.03;

}  // namespace

Browser::Browser(const BrowserSetup& setup, const BrowserLinks& links)
    : notify_(links.notify), state_(setup, deferred(links)) {
    view_ = state_.view();
}

Browser::~Browser() {
    // Its jobs use this object, and none of them waits for a disk.
    while (!worker_.idle()) worker_.wait(1);
}

BrowserLinks Browser::deferred(const BrowserLinks& links) {
    const auto later = [this](auto call) {
        return [this, call](const auto&... arguments) {
            const std::lock_guard lock(mutex_);
            due_calls_.emplace_back([call, arguments...] { call(arguments...); });
        };
    };
    return {.send = later(links.send),
            .load = later(links.load),
            .set_in_library = later(links.set_in_library),
            .notify = links.notify};
}

void Browser::post(std::function<void()> work) {
    worker_.post([this, work = std::move(work)] {
        browsing_.attempt([&] {
            try {
                work();
            } catch (const Error& error) {
                notify_(Severity::problem, error.what());
            }
            CrateView view = state_.view();
            std::erase_if(shown_rows_, [](const auto& rows) { return rows.use_count() == 1; });
            if (shown_rows_.empty() || shown_rows_.back() != view.rows) shown_rows_.push_back(view.rows);
            const std::lock_guard lock(mutex_);
            std::swap(view_, view);
        });
    });
}

void Browser::carry_out(const Action& action, std::size_t free_deck) {
    post([this, action, free_deck] { state_.carry_out(action, free_deck); });
}

void Browser::write(Control field, const std::string& text) {
    post([this, field, text] { state_.write(field, text); });
}

void Browser::add(const Path& path, Origin origin) {
    post([this, path, origin] { state_.add_to_library({path}, origin); });
}

void Browser::drop(const Path& path) {
    post([this, path] { state_.drop(path); });
}

void Browser::set_recordings_folder(const Path& folder) {
    post([this, folder] { state_.set_recordings_folder(folder); });
}

void Browser::follow(const Snapshot& now, const LoadedTracks& tracks, bool is_recording) {
    if (update_if_changed(was_recording_, is_recording) && !is_recording) post([this] { state_.ask_for_scan(); });
    if (wall_clock_s() < look_due_s_) return;
    look_due_s_ = wall_clock_s() + browser_period_s;
    const bool is_on_show = now.controls.chosen<Panel>(Control::panel) == Panel::crate;
    if (update_if_changed(followed_, std::pair(tempo_range_of(now.controls), is_on_show)))
        post([this, followed = followed_] { state_.follow(followed.first, followed.second); });
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        if (const std::optional<DeckNews> news = decks_[deck].look(now.decks[deck], now.time_s, tracks))
            post([this, news = *news] { state_.take(news); });
}

void Browser::make_due_calls() {
    std::vector<std::function<void()>> calls;
    {
        const std::lock_guard lock(mutex_);
        calls.swap(due_calls_);
    }
    for (const std::function<void()>& call : calls) call();
}

void Browser::update() {
    make_due_calls();
    if (wall_clock_s() < update_due_s_ || !worker_.idle()) return;
    update_due_s_ = wall_clock_s() + browser_period_s;
    post([this] { state_.update(); });
}

CrateView Browser::view() const {
    const std::lock_guard lock(mutex_);
    return view_;
}

void Browser::stop() {
    post([this] { state_.stop(); });
    // The settings must hear of a folder that was added in the last moment.
    worker_.wait(1);
    make_due_calls();
}

bool Browser::stopped() const { return worker_.idle() && state_.stopped(); }

}  // namespace groovelight
