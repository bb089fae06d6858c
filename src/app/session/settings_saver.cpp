#include "app/session/settings_saver.hpp"

#include "app/settings/control_settings.hpp"
#include "app/settings/setting_table.hpp"
#include "core/base/error.hpp"
#include "core/base/units.hpp"
#include "core/base/worker_result.hpp"
#include "core/platform/user_folders.hpp"

#include <algorithm>
#include <chrono>
#include <memory>
#include <utility>

namespace groovelight {
namespace {

/// A save starts this long after the first change that it holds, so a fader that keeps moving is saved as it goes.
constexpr double gathering_s = 0.5;
constexpr double save_retry_s = 1;
/// A save that has not ended after this long is reported.
constexpr double longest_save_s = 5;

bool is_one_of(const std::vector<ControlId>& ids, ControlId id) {
    return std::find(ids.begin(), ids.end(), id) != ids.end();
}

/// A deck that follows a turntable changes its mode by itself, and OSC and the projector switch off when they fail.
bool may_be_programs_doing(Control control, double value) {
    return control == Control::input ||
           ((control == Control::osc_on || control == Control::projector_open) && value == 0);
}

}  // namespace

SettingsSaver::SettingsSaver(Settings settings, Notify notify)
    : chosen_(std::move(settings)), notify_(std::move(notify)) {
    // The thread is started now, since a save must not depend on there being memory for one later.
    writer_.post([] {});
}

void SettingsSaver::note(const std::string& key) {
    const Setting& setting = find_setting(key);
    const std::string value = setting.write(chosen_);
    try {
        Settings read_back = chosen_;
        setting.read(parse_toml("value = " + value, key).at(0), {}, read_back);
    } catch (const Error&) {
        return;  // Corners arrive one number at a time, and may not go round the disc until the last has.
    }
    unsaved_.values[key] = value;
}

void SettingsSaver::choose(ControlId id, double value) {
    if (!is_one_of(moved_by_hand_, id)) moved_by_hand_.push_back(id);
    chosen_.controls[id] = value;
    note(setting_key_of(id));
}

void SettingsSaver::choose_all(const ControlValues& controls) {
    for_each_control([&](ControlId id) {
        if (!spec_of(id.control).has(Flag::saved) || is_one_of(moved_by_hand_, id)) return;
        const double before = chosen_.controls[id];
        const double now = controls.get(id.control, id.index);
        if (now == before || (is_off(now) && is_off(before)) || may_be_programs_doing(id.control, now)) return;
        chosen_.controls[id] = now;
        note(setting_key_of(id));
    });
}

void SettingsSaver::choose_sound(const AudioRequest& request, const std::set<std::string>& keys) {
    chosen_.audio = request;
    for (const std::string& key : keys) note(key);
}

void SettingsSaver::choose_text(const std::string& key, const std::string& text) {
    find_setting(key).read({.key = key, .values = {text}}, home_folder(), chosen_);
    note(key);
}

void SettingsSaver::add_to_library(const Path& path) {
    SettingChanges added{.library_paths = {path}};
    added.add_earlier(unsaved_);
    unsaved_ = std::move(added);
}

void SettingsSaver::drop_from_library(const Path& path) {
    SettingChanges dropped{.dropped_library_paths = {path}};
    dropped.add_earlier(unsaved_);
    unsaved_ = std::move(dropped);
}

void SettingsSaver::save_now() { must_report_ = true; }

void SettingsSaver::finish() { finishing_ = true; }

void SettingsSaver::report(const std::string& trouble, bool again) {
    if (trouble == reported_trouble_ && !again) return;
    notify_(Severity::problem, "The set-up is not saved: " + trouble);
    reported_trouble_ = trouble;
}

void SettingsSaver::start_save() {
    std::future<std::string> outcome =
        post_for_result(writer_, [file = chosen_.file, changes = unsaved_] { return save_settings(file, changes); });
    save_ = Save{.changes = std::move(unsaved_),
                 .must_report = must_report_,
                 .started_s = wall_clock_s(),
                 .outcome = std::move(outcome)};
    unsaved_ = {};
    must_report_ = false;
    due_s_.reset();
}

void SettingsSaver::end_save(Save& save) {
    std::string refusal;
    try {
        refusal = save.outcome.get();
    } catch (const std::exception& error) {
        if (!finishing_) unsaved_.add_earlier(save.changes);
        due_s_ = wall_clock_s() + save_retry_s;
        report(error.what(), save.must_report);
        return;
    }
    if (!refusal.empty()) {
        report(refusal, save.must_report);
        return;
    }
    reported_trouble_.clear();
    if (save.must_report) notify_(Severity::news, "The set-up is saved in " + shown(chosen_.file));
}

void SettingsSaver::update() {
    const double now_s = wall_clock_s();
    if (!unsaved_.empty() && !due_s_) due_s_ = now_s + gathering_s;
    if (save_ && save_->outcome.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        Save ended = std::move(*save_);
        save_.reset();
        end_save(ended);
    }
    if (!save_) {
        const bool is_due = !unsaved_.empty() && (finishing_ || now_s >= due_s_);
        if (is_due || must_report_) start_save();
    } else if (now_s > save_->started_s + longest_save_s) {
        report(shown(chosen_.file) + ": the disk does not answer", must_report_);
        save_->must_report = save_->must_report || must_report_;
        must_report_ = false;
    }
}

}  // namespace groovelight
