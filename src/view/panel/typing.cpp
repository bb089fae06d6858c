#include "view/panel/typing.hpp"

#include <algorithm>
#include <utility>

namespace groovelight {
namespace {

/// The owner's text lags behind the typing. A change in it that comes this long after the last key is the owner's own.
constexpr double longest_echo_s = 1;

}  // namespace

void Typing::take_text(const std::string& text) {
    if (!focus_) return;
    focus_->line = {};
    focus_->line.insert(text);
    focus_->line.select_all();
}

void Typing::give_keys(ControlId id) {
    if (focus_ && focus_->id == id) return;
    focus_ = Focus{.id = id};
    owners_text_.reset();
    edited_s_.reset();
    for (const Shown& shown : shown_) {
        if (shown.field.id != id) continue;
        focus_->entered = shown.field.entered;
        focus_->escaped = shown.field.escaped;
        take_text(shown.field.text);
        owners_text_ = shown.field.text;
    }
}

void Typing::begin(ControlId id) {
    const std::lock_guard lock(mutex_);
    give_keys(id);
    if (focus_) focus_->line.select_all();
}

void Typing::end() {
    const std::lock_guard lock(mutex_);
    focus_.reset();
}

std::optional<Typing::Focus> Typing::focus() const {
    const std::lock_guard lock(mutex_);
    return focus_;
}

bool Typing::has_keys(ControlId id) const {
    const std::lock_guard lock(mutex_);
    return focus_ && focus_->id == id;
}

std::optional<std::string> Typing::edit(const std::function<void(TextLine& line)>& change) {
    const std::lock_guard lock(mutex_);
    if (!focus_) return std::nullopt;
    const std::string before = focus_->line.text();
    change(focus_->line);
    if (focus_->line.text() == before) return std::nullopt;
    edited_s_ = wall_clock_s();
    return focus_->line.text();
}

void Typing::compose(const std::string& composition) {
    const std::lock_guard lock(mutex_);
    if (focus_) focus_->composition = composition;
}

void Typing::click(Point place_px) {
    const std::lock_guard lock(mutex_);
    const auto clicked = std::find_if(shown_.begin(), shown_.end(),
                                      [&](const Shown& shown) { return shown.place_px.contains(place_px); });
    if (clicked == shown_.end()) focus_.reset();
    else give_keys(clicked->field.id);
}

std::optional<Typing::Focus> Typing::show(const TextField& field, const Rect& place_px) {
    const std::lock_guard lock(mutex_);
    being_shown_.push_back({.field = field, .place_px = place_px});
    if (!focus_ || focus_->id != field.id) return std::nullopt;
    focus_->entered = field.entered;
    focus_->escaped = field.escaped;
    focus_->place_px = place_px;
    const bool may_be_echo = edited_s_ && wall_clock_s() < *edited_s_ + longest_echo_s;
    if (owners_text_ != field.text && field.text != focus_->line.text() && !may_be_echo) take_text(field.text);
    owners_text_ = field.text;
    return focus_;
}

void Typing::end_frame() {
    const std::lock_guard lock(mutex_);
    shown_ = std::exchange(being_shown_, {});
    const auto has_keys = [&](const Shown& shown) { return focus_ && shown.field.id == focus_->id; };
    if (owners_text_ && std::none_of(shown_.begin(), shown_.end(), has_keys)) focus_.reset();
}

}  // namespace groovelight
