#include "app/session/typed_settings.hpp"

#include "app/session/changed_value.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <utility>

namespace groovelight {

TypedSettings::TypedSettings(SettingsSaver& saver, Notify notify) : saver_(&saver), notify_(std::move(notify)) {
    refresh();
}

void TypedSettings::refresh() {
    const Settings& settings = saver_->chosen();
    const std::lock_guard lock(mutex_);
    shown_ = {{Control::record_folder, utf8_of(settings.recordings_folder())},
              {Control::osc_port, std::to_string(settings.osc.port)},
              {Control::osc_send_port, std::to_string(settings.osc.send_port)},
              {Control::platter_model, std::string(settings.platter.model.name)}};
}

bool TypedSettings::carry_out(const Action& action) {
    const ControlSpec& spec = spec_of(action.id.control);
    // A replay must not change what is stored.
    if (action.origin != Origin::hand) return false;
    if (spec.kind == ValueKind::choice) {
        const Travel choices{.present = parse_value(spec, shown().at(spec.control)), .high = spec.high};
        if (const auto choice = value_after(action, choices)) write(spec.control, format_value(spec, *choice));
    }
    const auto typed = typed_.extract(spec.control);
    if (!typed) return false;
    try {
        saver_->choose_text(std::string(spec.name), std::string(trim(typed.mapped())));
    } catch (const Error& error) {
        notify_(Severity::problem, error.what());
        return false;
    }
    refresh();
    if (spec.control == Control::platter_model)
        notify_(Severity::news, "The turntables will be of that model from the next start.");
    return true;
}

std::map<Control, std::string> TypedSettings::shown() const {
    const std::lock_guard lock(mutex_);
    return shown_;
}

}  // namespace groovelight
