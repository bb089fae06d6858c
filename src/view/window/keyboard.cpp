#include "view/window/keyboard.hpp"

#include "core/base/changed.hpp"
#include "core/base/text.hpp"
#include "view/panel/key_labels.hpp"
#include "view/panel/key_remarks.hpp"

#include <SDL.h>

#include <memory>

namespace groovelight {
namespace {

using SdlText = std::unique_ptr<char, void (*)(void*)>;

/// macOS has its shortcuts on the Command key.
bool is_shortcut(const SDL_Keysym& key) { return (key.mod & (KMOD_CTRL | KMOD_GUI)) != 0; }
bool is_shifted(const SDL_Keysym& key) { return (key.mod & KMOD_SHIFT) != 0; }

bool is_in_letters_place(const SDL_Keysym& key) {
    return key.scancode >= SDL_SCANCODE_A && key.scancode <= SDL_SCANCODE_Z;
}

/// Shortcuts go by their letter, so that Ctrl+A on a French keyboard does not quit. A layout that has no Latin letters
/// has them in their places on a US keyboard.
SDL_Keycode letter_of(const SDL_Keysym& key) {
    constexpr SDL_Keycode last_latin = 0x24F;
    return is_in_letters_place(key) && key.sym > last_latin ? SDLK_a + (key.scancode - SDL_SCANCODE_A) : key.sym;
}

Chord chord_of(const SDL_Keysym& key) {
    const bool concerns_a_letter = is_in_letters_place(key) || (key.sym >= SDLK_a && key.sym <= SDLK_z);
    const bool goes_by_letter = is_shortcut(key) && concerns_a_letter;
    return {.key = goes_by_letter ? SDL_GetKeyName(letter_of(key)) : SDL_GetScancodeName(key.scancode),
            .shift = is_shifted(key),
            .control = is_shortcut(key)};
}

/// SDL names keys without their Shift, so these are the places of "?" on US, German and Nordic, and French keyboards.
bool is_question_mark(const SDL_Keysym& key) {
    if (!is_shifted(key)) return false;
    return key.scancode == SDL_SCANCODE_SLASH || (key.scancode == SDL_SCANCODE_MINUS && key.sym != SDLK_MINUS) ||
           (key.scancode == SDL_SCANCODE_M && key.sym == SDLK_COMMA);
}

/// Returns true for what a key may do while one is typing. None of it plays a deck.
bool may_interrupt_typing(const Action& action) {
    const ControlSpec& spec = spec_of(action.id.control);
    if (spec.control == Control::pad) return false;
    return spec.owner == Owner::view || spec.owner == Owner::recorder || spec.owner == Owner::settings ||
           spec.owner == Owner::session || (spec.owner == Owner::crate && !is_per_deck(action.id.control));
}

}  // namespace

Keyboard::Keyboard(const Host& host, Typing& typing)
    : host_(&host), typing_(&typing), bindings_([this](const Action& action) { send_from_key(action); }, host.keys) {
    host_->keys->set_labels(read_key_labels());
}

void Keyboard::send_from_key(const Action& action) {
    if (is_interrupting_ && !may_interrupt_typing(action)) return;
    if (spec_of(action.id.control).owner == Owner::typed_tempo) {
        // The field has to be on show, and only its Return sends the control.
        const bool is_in_drawer = action.id.control == Control::echo_type;
        if (is_in_drawer || !shows_decks(host_->snapshot().controls.chosen<Panel>(Control::panel)))
            host_->send(
                {.id = {Control::panel}, .value = static_cast<double>(is_in_drawer ? Panel::battle : Panel::decks)});
        return typing_->begin(action.id);
    }
    const bool opens_crate = action.id.control == Control::panel && action.value == static_cast<double>(Panel::crate);
    // The search takes the keys here and now, so that not even the first letter of it can reach a deck.
    if (opens_crate || action.id.control == Control::crate_search) typing_->begin({Control::crate_type});
    else if (action.id.control == Control::panel) typing_->end();
    const std::string remark = remark_on(action, host_->snapshot().controls, host_->techniques);
    host_->send(action);
    if (!remark.empty()) host_->notify(Severity::news, remark);
}

void Keyboard::edit(const std::function<void(TextLine& line)>& change) {
    const std::optional<Typing::Focus> focus = typing_->focus();
    const std::optional<std::string> text = typing_->edit(change);
    if (focus && text) host_->write(focus->id, *text);
}

void Keyboard::handle(const SDL_Event& event, double time_s) {
    switch (event.type) {
    case SDL_KEYDOWN: return key_down(event, time_s);
    case SDL_KEYUP: return bindings_.release(SDL_GetScancodeName(event.key.keysym.scancode), time_s);
    case SDL_KEYMAPCHANGED: return host_->keys->set_labels(read_key_labels());
    case SDL_TEXTINPUT: typing_->compose(""); return edit([&](TextLine& line) { line.insert(event.text.text); });
    case SDL_TEXTEDITING: return typing_->compose(event.edit.text);
    case SDL_TEXTEDITING_EXT: return typing_->compose(SdlText(event.editExt.text, SDL_free).get());
    default: return;
    }
}

void Keyboard::press_shortcut_in_field(const SDL_Keysym& key, const Typing::Focus& focus) {
    const SDL_Keycode letter = letter_of(key);
    const std::string selection = focus.line.selection();
    if ((letter == SDLK_c || letter == SDLK_x) && !selection.empty()) SDL_SetClipboardText(selection.c_str());
    if (letter == SDLK_x) edit([](TextLine& line) { line.insert(""); });
    if (letter == SDLK_a) edit([](TextLine& line) { line.select_all(); });
    if (letter == SDLK_v) {
        const SdlText pasted(SDL_GetClipboardText(), SDL_free);
        if (pasted) edit([&](TextLine& line) { line.insert(trim(pasted.get())); });
    }
}

bool Keyboard::press_in_field(const SDL_Keysym& key, bool is_repeat, const Typing::Focus& focus) {
    using enum TextLine::Way;
    using enum TextLine::Step;
    if (!focus.composition.empty()) return true;  // The keys are the input method's.
    const bool is_search = focus.id.control == Control::crate_type;
    const TextLine::Step step = is_shortcut(key) ? word : letter;
    const auto move = [&](TextLine::Way way, TextLine::Step by) {
        edit([&](TextLine& text) { text.move(way, by, is_shifted(key)); });
    };
    switch (key.sym) {
    case SDLK_LEFT: move(back, step); break;
    case SDLK_RIGHT: move(on, step); break;
    case SDLK_HOME: move(back, line); break;
    case SDLK_END: move(on, line); break;
    case SDLK_BACKSPACE: edit([&](TextLine& text) { text.erase(back, step); }); break;
    case SDLK_DELETE: edit([&](TextLine& text) { text.erase(on, step); }); break;
    case SDLK_ESCAPE:
        if (focus.escaped) host_->send(*focus.escaped);
        typing_->end();
        break;
    case SDLK_TAB: typing_->end(); break;
    case SDLK_RETURN:
    case SDLK_KP_ENTER:
        if (is_repeat) break;
        // The owner may still hold an edit that was given up, so it is told what is being entered.
        if (!is_search) host_->write(focus.id, focus.line.text());
        if (focus.entered) host_->send(*focus.entered);
        // The search keeps the keys, so that the next search cannot be typed into the decks.
        if (is_search) typing_->begin(focus.id);
        else typing_->end();
        break;
    case SDLK_UP:
    case SDLK_DOWN:
    case SDLK_PAGEUP:
    case SDLK_PAGEDOWN: return !is_search;
    default:
        if (is_shortcut(key)) press_shortcut_in_field(key, focus);
        return !is_shortcut(key) && (key.sym < SDLK_F1 || key.sym > SDLK_F12);
    }
    return true;
}

void Keyboard::key_down(const SDL_Event& event, double time_s) {
    const SDL_Keysym& key = event.key.keysym;
    const bool is_repeat = event.key.repeat != 0;
    // With Alt, all other keys belong to the desktop, as Alt+Tab does.
    if ((key.mod & KMOD_LALT) != 0) {
        if (key.sym == SDLK_RETURN && !is_repeat) host_->send({.id = {Control::window_full}, .change = Change::cycle});
        return;
    }
    const std::optional<Typing::Focus> focus = typing_->focus();
    if (focus && press_in_field(key, is_repeat, *focus)) return;

    const KeyBindings::Press press{.chord = chord_of(key),
                                   .repeat = is_repeat,
                                   .time_s = time_s,
                                   .place = SDL_GetScancodeName(key.scancode),
                                   .is_question_mark = !is_shortcut(key) && is_question_mark(key)};
    is_interrupting_ = focus.has_value();
    bindings_.press(press, host_->snapshot().controls);
    // A press that was kept from the decks must not let go of what a controller may be holding there.
    if (is_interrupting_ && !is_repeat) bindings_.release(press.place, time_s);
    is_interrupting_ = false;
}

void Keyboard::follow_typing(double pixels_per_point) {
    const std::optional<Typing::Focus> focus = typing_->focus();
    if (update_if_changed(field_, focus ? std::optional(focus->id) : std::nullopt)) {
        // Stopping also drops what an input method was composing for the last field.
        SDL_StopTextInput();
        if (focus) SDL_StartTextInput();
        field_px_ = {};
    }
    if (!focus || !update_if_changed(field_px_, focus->place_px)) return;
    const auto points = [&](double pixels) { return static_cast<int>(pixels / pixels_per_point); };
    const SDL_Rect place{points(field_px_.x), points(field_px_.y), points(field_px_.width), points(field_px_.height)};
    SDL_SetTextInputRect(&place);
}

}  // namespace groovelight
