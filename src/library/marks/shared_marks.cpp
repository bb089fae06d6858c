#include "library/marks/shared_marks.hpp"

namespace groovelight {
namespace {

constexpr std::size_t most_undo_steps = 200;

}  // namespace

TrackMarks SharedMarks::now() const {
    const std::lock_guard lock(mutex_);
    return marks_;
}

bool SharedMarks::is_read() const {
    const std::lock_guard lock(mutex_);
    return is_read_;
}

void SharedMarks::wait_until_read() const {
    std::unique_lock lock(mutex_);
    arrived_.wait(lock, [this] { return is_read_; });
}

MarkEdit SharedMarks::apply(const MarkEdit& edit) {
    MarkEdit undoing = marks_.apply(edit);
    if (!undoing.empty() && !sound_.empty()) unstored_.push_back(edit);
    return undoing;
}

void SharedMarks::edit(MarkEdit edit, std::uint64_t gesture) {
    const std::lock_guard lock(mutex_);
    for (std::size_t pad = 0; pad < mark_pad_count; ++pad) {
        const auto place = edit.places.find(place_of_pad(pad));
        const bool is_cleared = place != edit.places.end() && is_off(place->second);
        if (is_cleared && marks_.labels.at(pad) != MarkLabel{})
            edit.fill_from({.names = {{pad, ""}}, .colours = {{pad, std::nullopt}}});
    }
    MarkEdit undoing = apply(edit);
    if (undoing.empty()) return;
    to_redo_.clear();
    if (!to_undo_.empty() && to_undo_.back().gesture == gesture) to_undo_.back().undoing.fill_from(undoing);
    else to_undo_.push_back({.undoing = std::move(undoing), .gesture = gesture});
    if (to_undo_.size() > most_undo_steps) to_undo_.pop_front();
}

void SharedMarks::take_imports(const ImportsByProgram& imports) {
    const std::lock_guard lock(mutex_);
    for (const auto& imported : imports) {
        if (!imported || marks_.has_import(*imported)) continue;
        marks_.apply({.imported = imported});
        if (!sound_.empty()) unstored_.push_back({.imported = imported});
        ++import_count_;
    }
}

std::uint64_t SharedMarks::import_count() const {
    const std::lock_guard lock(mutex_);
    return import_count_;
}

MarkEdit SharedMarks::step_between(std::deque<Step>& from, std::deque<Step>& to) {
    if (from.empty()) return {};
    MarkEdit edit = from.back().undoing;
    to.push_back({.undoing = apply(edit)});
    from.pop_back();
    return edit;
}

MarkEdit SharedMarks::undo() {
    const std::lock_guard lock(mutex_);
    return step_between(to_undo_, to_redo_);
}

MarkEdit SharedMarks::redo() {
    const std::lock_guard lock(mutex_);
    return step_between(to_redo_, to_undo_);
}

bool SharedMarks::can_undo() const {
    const std::lock_guard lock(mutex_);
    return !to_undo_.empty();
}

bool SharedMarks::can_redo() const {
    const std::lock_guard lock(mutex_);
    return !to_redo_.empty();
}

void SharedMarks::take_stored(const TrackMarks& stored) {
    const std::lock_guard lock(mutex_);
    marks_ = stored;
    // An import that came before the first reading may turn out to be stored already.
    if (!is_read_)
        std::erase_if(unstored_,
                      [&](const MarkEdit& edit) { return edit.imported && stored.has_import(*edit.imported); });
    for (const MarkEdit& edit : unstored_) marks_.apply(edit);
    is_read_ = true;
    arrived_.notify_all();
}

std::optional<MarkEdit> SharedMarks::oldest_unstored() const {
    const std::lock_guard lock(mutex_);
    return unstored_.empty() ? std::nullopt : std::optional(unstored_.front());
}

void SharedMarks::forget_oldest_unstored() {
    const std::lock_guard lock(mutex_);
    unstored_.pop_front();
}

}  // namespace groovelight
