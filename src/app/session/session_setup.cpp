#include "app/session/changed_value.hpp"
#include "app/session/session.hpp"
#include "core/base/error.hpp"
#include "core/controls/input_use.hpp"

// This is how a session's set-up is changed and saved: the sound card, the projector's display and typed settings.
namespace groovelight {

void Session::save_changes(bool last) {
    if (sound_trial_.running()) {
        const AudioStatus sound = audio_.status();
        if (last || !sound.changing) sound_trial_.end(sound.request, saver_);
    }
    if (save_asked_ && !sound_trial_.running()) {
        saver_.save_now();
        save_asked_ = false;
    }
    saver_.update();
    keys_->update();
}

void Session::watch_sound() {
    audio_.supervise();
    const Snapshot now = snapshot();
    watch_turntables(now);
    const ControlValues& controls = now.controls;
    const auto panel = controls.chosen<Panel>(Control::panel);
    const bool shows_inputs = panel == Panel::vinyl || (panel == Panel::sound && controls.on(Control::sound_meters));
    const bool is_busy = music_plays() || controls.on(Control::record);
    audio_.want_inputs(script_uses_inputs_ || uses_inputs(controls) || shows_inputs, is_busy);
}

void Session::change_sound(const Action& action) {
    if (action.id.control == Control::sound_meters) return;
    if (action.id.control == Control::sound_test) {
        const auto tone = value_after(action, {.present = test_tone_, .high = spec_of(Control::sound_test).high});
        test_tone_ = tone.value_or(test_tone_);
        audio_.set_test_tone(static_cast<TestTone>(static_cast<int>(test_tone_)));
        return;
    }
    try {
        const AudioStatus status = audio_.status();
        const std::optional<AudioRequest> request = choose_sound(action, status);
        if (!request) return;
        audio_.reopen(*request);
        if (action.origin == Origin::hand) sound_trial_.begin(action, status.request, *request);
    } catch (const Error& error) {
        notify(Severity::problem, error.what());
    }
}

void Session::save() {
    saver_.choose_all(demo_repeat_.without_demos(snapshot().controls));
    save_asked_ = true;
}

void Session::change_setting(const Action& action) {
    if (!typed_settings_.carry_out(action)) return;
    osc_.set_ports(saver_.chosen().osc.port, saver_.chosen().osc.send_port);
    recorder_.set_folder(saver_.chosen().recordings_folder());
    browser_.set_recordings_folder(saver_.chosen().recordings_folder());
}

void Session::take_text(ControlId field, const std::string& text) {
    if (spec_of(field.control).owner == Owner::settings) typed_settings_.write(field.control, text);
    else browser_.write(field.control, text);
}

void Session::pick_display(const Action& action) {
    try {
        if (!displays_.pick(action)) return;
    } catch (const Error& error) {
        notify(Severity::problem, error.what());
        return;
    }
    // A number would outrank the name.
    send({.id = {Control::projector_display}, .value = 0, .time_s = wall_clock_s(), .origin = Origin::restore});
    if (action.origin != Origin::hand) return;
    saver_.choose({Control::projector_display}, 0);
    saver_.choose_text("projector.display_name", displays_.name());
}

}  // namespace groovelight
