#pragma once

#include "io/keyboard/key_job.hpp"
#include "io/keyboard/key_name.hpp"
#include "io/keyboard/key_table.hpp"

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace groovelight {

/// A line of the page of keys.
struct JobRow {
    KeyGroup group = KeyGroup::own;
    std::string help;
    KeyJob job;

    std::size_t column_count() const { return is_per_deck(job.control) ? key_column_count : 1; }
    KeyJob job_in(std::size_t column) const { return column == 0 ? job : job.on(column - 1); }
};

/// Which key has which job, in each layout. Keys are named by `Chord::name`.
class KeyMap {
public:
    /// It gives what the DJ's keyboard has printed on a key, by the key's name.
    using Labels = std::map<std::string, std::string>;

    /// Returns the keys as they are before the DJ changes any.
    static const std::shared_ptr<const KeyMap>& shipped();

    std::optional<KeyJob> job_of(KeyLayout layout, const std::string& key) const;
    std::vector<std::string> keys_of(KeyLayout layout, const KeyJob& job) const;
    /// Gives a key that job, or none. A job that has no row gets one.
    void set(KeyLayout layout, const std::string& key, const std::optional<KeyJob>& job, const Techniques& techniques);
    void reset(KeyLayout layout) { jobs(layout) = shipped()->jobs(layout); }

    const std::vector<JobRow>& rows() const { return rows_; }
    /// An entry is one column of one row. They are counted from 1, as `keyboard.entry` has them.
    static std::size_t entry_at(std::size_t row, std::size_t column) { return row * key_column_count + column + 1; }
    std::optional<KeyJob> job_at(std::size_t entry) const;
    /// Returns the job's help in quotes, with its deck if it names one.
    std::string describe(const KeyJob& job) const;

    void set_labels(Labels labels) { labels_ = std::move(labels); }
    /// Returns the key's name as the DJ's own keyboard would have it.
    std::string label(const std::string& key) const;
    /// Returns the labels of all the job's keys, or nothing if it has none.
    std::string labels_of(KeyLayout layout, const KeyJob& job) const;
    /// Returns the labels of the keys that now move a control, for a hint. With a `value`, only the keys that set that
    /// count. The text is empty if there are none.
    std::string hint(ControlId id, const ControlValues& controls, std::optional<double> value = {}) const;

private:
    using Jobs = std::map<std::string, KeyJob>;

    KeyMap();
    Jobs& jobs(KeyLayout layout) { return jobs_.at(static_cast<std::size_t>(layout)); }
    const Jobs& jobs(KeyLayout layout) const { return jobs_.at(static_cast<std::size_t>(layout)); }
    const JobRow* row_of(const KeyJob& job) const;

    std::vector<JobRow> rows_;
    std::array<Jobs, key_layouts.size()> jobs_;
    Labels labels_;
};

inline KeyLayout key_layout(const ControlValues& controls) {
    return controls.chosen<KeyLayout>(Control::keyboard_layout);
}

}  // namespace groovelight
