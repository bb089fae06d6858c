#include "io/keyboard/key_store.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/base/text_rewriting.hpp"
#include "core/base/worker_result.hpp"

#include <fmt/format.h>

#include <utility>

namespace groovelight {
namespace {

/// Returns nothing for a file that is missing.
std::string bytes_of_keys(const Path& file) {
    constexpr std::size_t longest_megabytes = 1;
    std::error_code ignored;
    return std::filesystem::exists(file, ignored) ? read_bytes(file, longest_megabytes) : "";
}

}  // namespace

KeyStore::KeyStore(const Path& settings_file, Techniques techniques, Notify notify)
    : file_(settings_file.parent_path() / "keys.toml"), techniques_(std::move(techniques)), notify_(std::move(notify)) {
    try {
        KeyMap map = *map_;
        for (const std::string& slip : read_keys(decode_text(bytes_of_keys(file_)), shown(file_), techniques_, map))
            notify_(Severity::problem, slip);
        map_ = std::make_shared<const KeyMap>(std::move(map));
    } catch (const Error& error) {
        notify_(Severity::problem, error.what());
    }
}

std::shared_ptr<const KeyMap> KeyStore::map() const {
    const std::lock_guard lock(mutex_);
    return map_;
}

void KeyStore::set_labels(KeyMap::Labels labels) {
    const std::lock_guard lock(mutex_);
    KeyMap map = *map_;
    map.set_labels(std::move(labels));
    map_ = std::make_shared<const KeyMap>(std::move(map));
}

void KeyStore::bind(KeyLayout layout, std::size_t entry, const std::string& key) {
    const std::lock_guard lock(mutex_);
    const std::optional<KeyJob> job = map_->job_at(entry);
    if (!job) return;
    const std::vector<std::string> old_keys = map_->keys_of(layout, *job);
    const std::optional<KeyJob> ousted = map_->job_of(layout, key);
    const bool is_taken = ousted && ousted != job;
    Changes changes;
    for (const std::string& old_key : old_keys) changes[old_key] = std::nullopt;
    if (is_taken && !old_keys.empty()) changes[old_keys.front()] = ousted;
    changes[key] = job;
    change(layout, changes);

    std::string words = fmt::format("{} is now {}.", map_->label(key), map_->describe(*job));
    if (is_taken) {
        const std::string left = map_->labels_of(layout, *ousted);
        words += fmt::format(" It was {}, which now has {}.", map_->describe(*ousted), left.empty() ? "no key" : left);
    }
    notify_(Severity::news, words);
}

void KeyStore::carry_out(const Action& action, KeyLayout layout) {
    const std::lock_guard lock(mutex_);
    if (action.id.control == Control::keyboard_unbind)
        unbind(layout, static_cast<std::size_t>(std::max(action.value, 0.0)));
    else if (action.id.control == Control::keyboard_reset) reset(layout, action.is_pressed());
}

void KeyStore::unbind(KeyLayout layout, std::size_t entry) {
    const std::optional<KeyJob> job = map_->job_at(entry);
    if (!job) return;
    Changes changes;
    for (const std::string& key : map_->keys_of(layout, *job)) changes[key] = std::nullopt;
    if (changes.empty()) return;
    change(layout, changes);
    notify_(Severity::news, map_->describe(*job) + " now has no key.");
}

void KeyStore::reset(KeyLayout layout, bool by_hand) {
    if (by_hand && !resetting_.confirms({.time_s = wall_clock_s()})) {
        notify_(Severity::news, "Press again to undo all your changes to this layout of keys.");
        return;
    }
    KeyMap map = *map_;
    map.reset(layout);
    map_ = std::make_shared<const KeyMap>(std::move(map));
    save({.layout = layout, .removes_all = true});
    notify_(Severity::news, "This layout's keys are as they were at first.");
}

void KeyStore::change(KeyLayout layout, const Changes& changes) {
    KeyMap map = *map_;
    KeyEdit edit{.layout = layout};
    for (const auto& [key, job] : changes) {
        map.set(layout, key, job, techniques_);
        std::optional<std::string>& line = edit.lines[key];
        if (job != KeyMap::shipped()->job_of(layout, key)) line = job ? job->text(techniques_) : "";
    }
    map_ = std::make_shared<const KeyMap>(std::move(map));
    save(std::move(edit));
}

void KeyStore::save(KeyEdit edit) {
    if (file_.empty()) return;
    // The file is read afresh, since the DJ may have edited it meanwhile.
    saves_.push_back(post_for_result(saver_, [file = file_, edit = std::move(edit)] {
        const std::string bytes = bytes_of_keys(file);
        replace_file(file, rewritten_bytes(bytes, with_keys(decode_text(bytes), shown(file), edit)));
    }));
}

void KeyStore::update() {
    const std::lock_guard lock(mutex_);
    if (saves_.empty() || !has_result(saves_.front())) return;
    std::future<void> outcome = std::move(saves_.front());
    saves_.pop_front();
    try {
        outcome.get();
    } catch (const std::exception& error) {
        notify_(Severity::problem, fmt::format("The keys are not saved: {}", error.what()));
    }
}

}  // namespace groovelight
