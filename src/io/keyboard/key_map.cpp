#include "io/keyboard/key_map.hpp"

#include "core/base/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace groovelight {
namespace {

bool is_letter_key(const std::string& key) { return key.size() == 1 && key[0] >= 'A' && key[0] <= 'Z'; }

/// Returns true for the keys that the juggling layout shares out between the decks.
bool is_in_a_half(const Chord& chord) {
    const bool is_digit_or_sign = chord.key.size() == 1 && chord.key.find_first_of("0123456789;',./") == 0;
    return !chord.control && (is_letter_key(chord.key) || is_digit_or_sign);
}

}  // namespace

KeyMap::KeyMap() {
    const Techniques techniques;
    for (const ShippedKeys& keys : key_table()) {
        rows_.push_back(
            {.group = keys.group, .help = std::string(keys.help), .job = KeyJob::parse(keys.job, techniques)});
        for (std::size_t column = 0; column < key_column_count; ++column) {
            const KeyJob job = rows_.back().job_in(column);
            for (const std::string& key : split_words(keys.standard[column])) {
                jobs(KeyLayout::standard)[key] = job;
                if (!is_in_a_half(Chord::parse(key))) jobs(KeyLayout::juggle)[key] = job;
            }
            for (const std::string& key : split_words(keys.juggle[column])) jobs(KeyLayout::juggle)[key] = job;
        }
    }
}

const std::shared_ptr<const KeyMap>& KeyMap::shipped() {
    static const auto map = std::make_shared<const KeyMap>(KeyMap());
    return map;
}

std::optional<KeyJob> KeyMap::job_of(KeyLayout layout, const std::string& key) const {
    const auto found = jobs(layout).find(key);
    return found != jobs(layout).end() ? std::optional(found->second) : std::nullopt;
}

std::vector<std::string> KeyMap::keys_of(KeyLayout layout, const KeyJob& job) const {
    std::vector<std::string> keys;
    for (const auto& [key, its_job] : jobs(layout))
        if (its_job == job) keys.push_back(key);
    return keys;
}

const JobRow* KeyMap::row_of(const KeyJob& job) const {
    const KeyJob wanted = is_per_deck(job.control) ? job.on({}) : job;
    const auto found = std::find_if(rows_.begin(), rows_.end(), [&](const JobRow& row) { return row.job == wanted; });
    return found != rows_.end() ? &*found : nullptr;
}

void KeyMap::set(KeyLayout layout, const std::string& key, const std::optional<KeyJob>& job,
                 const Techniques& techniques) {
    jobs(layout).erase(key);
    if (!job) return;
    jobs(layout)[key] = *job;
    const KeyJob general = is_per_deck(job->control) ? job->on({}) : *job;
    if (row_of(general) == nullptr) rows_.push_back({.help = general.text(techniques), .job = general});
}

std::optional<KeyJob> KeyMap::job_at(std::size_t entry) const {
    if (entry == 0) return std::nullopt;
    const std::size_t row = (entry - 1) / key_column_count;
    const std::size_t column = (entry - 1) % key_column_count;
    if (row >= rows_.size() || column >= rows_[row].column_count()) return std::nullopt;
    return rows_[row].job_in(column);
}

std::string KeyMap::describe(const KeyJob& job) const {
    const JobRow* row = row_of(job);
    const std::string help = in_quotes(row != nullptr ? row->help : spec_of(job.control).name);
    return is_per_deck(job.control) && job.copy ? fmt::format("{} on deck {}", help, deck_letter(*job.copy)) : help;
}

std::string KeyMap::label(const std::string& key) const {
    Chord chord = Chord::parse(key);
    const auto found = labels_.find(chord.key);
    if (found != labels_.end() && !(chord.control && is_letter_key(chord.key))) chord.key = found->second;
    return chord.name();
}

std::string KeyMap::labels_of(KeyLayout layout, const KeyJob& job) const {
    std::vector<std::string> keys = keys_of(layout, job);
    for (std::string& key : keys) key = label(key);
    return fmt::format("{}", fmt::join(keys, " or "));
}

std::string KeyMap::hint(ControlId id, const ControlValues& controls, std::optional<double> value) const {
    constexpr std::size_t most_listed = 4;
    const KeyLayout layout = key_layout(controls);
    const auto labels_for = [&](std::optional<std::size_t> copy) {
        std::vector<std::string> labels;
        for (const JobRow& row : rows_) {
            const bool has_value = !value || (row.job.change == Change::set && row.job.value == value);
            if (row.job.control != id.control || !has_value || (row.job.copy && row.job.copy != copy)) continue;
            if (std::string keys = labels_of(layout, row.job.on(copy)); !keys.empty()) labels.push_back(keys);
        }
        return labels;
    };
    // The keys of the chosen deck move this control only while it is that deck's.
    std::vector<std::string> labels = labels_for(spec_of(id.control).copies == one_only ? 0 : id.index);
    const bool is_chosen = is_per_deck(id.control) && id.index == controls.chosen(Control::deck);
    const bool prefers_chosen = labels.empty() || layout == KeyLayout::standard;
    if (is_chosen && prefers_chosen && !labels_for({}).empty()) labels = labels_for({});
    if (labels.size() > most_listed) return labels.front() + " … " + labels.back();
    // One of the keys may be the comma.
    return fmt::format("{}", fmt::join(labels, "  "));
}

}  // namespace groovelight
