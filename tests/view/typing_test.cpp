#include "support/offscreen_scene.hpp"
#include "support/sandbox.hpp"
#include "view/graphics/gl_window.hpp"
#include "view/window/keyboard.hpp"

#include <SDL.h>
#include <gtest/gtest.h>

#include <algorithm>

namespace groovelight::testing {
namespace {

TEST(TextLine, StepsOverAccentsAndEmojiAsOneAndByWords) {
    using enum TextLine::Way;
    using enum TextLine::Step;
    TextLine text;
    text.insert("Beyonce\u0301 \U0001F469\u200D\U0001F3A4 кино");
    text.erase(back, word);
    text.erase(back, letter);
    text.erase(back, letter);
    EXPECT_EQ(text.text(), "Beyonce\u0301 ");
    text.move(back, letter, false);
    text.move(back, letter, true);
    EXPECT_EQ(text.selection(), "e\u0301");
    text.insert("\xFF\n");
    EXPECT_EQ(text.text(), "Beyonc\uFFFD  ");
    text.point_at(7, false);
    EXPECT_EQ(text.cursor(), 6);
}

TEST(TextLine, KeepsWholeLettersOfAPasteThatIsTooLong) {
    TextLine text;
    text.insert("x");
    std::string pasted;
    for (int n = 0; n < 5000; ++n) pasted += "語";
    text.insert(pasted);
    EXPECT_EQ(text.text(), "x" + pasted.substr(0, 498));
}

/// The real keyboard code gets SDL's events, with the crate's search open.
class Searching : public ::testing::Test {
protected:
    Searching() {
        press(SDL_SCANCODE_F8);
        snapshot.controls[{Control::panel}] = static_cast<double>(Panel::crate);
        sent.clear();
    }
    void press(SDL_Scancode key, SDL_Keymod modifiers = KMOD_NONE) {
        SDL_Event event{};
        event.key.keysym = {
            .scancode = key, .sym = SDL_GetKeyFromScancode(key), .mod = static_cast<Uint16>(modifiers), .unused = 0};
        for (const SDL_EventType type : {SDL_KEYDOWN, SDL_KEYUP}) {
            event.type = type;
            keyboard.handle(event, 0);
        }
    }
    void give(SDL_EventType type, std::string_view text) {
        SDL_Event event{};
        event.type = type;
        std::copy(text.begin(), text.end(), type == SDL_TEXTINPUT ? event.text.text : event.edit.text);
        keyboard.handle(event, 0);
    }

    Variable driver{"SDL_VIDEODRIVER", "dummy"};
    SdlVideo video;
    Snapshot snapshot;
    std::vector<Action> sent;
    std::string written;
    Host host{.scene = {},
              .snapshot = [this] { return snapshot; },
              .send = [this](const Action& action) { sent.push_back(action); },
              .load = {},
              .notify = [](Severity, const std::string&) {},
              .finished = {},
              .write = [this](ControlId, const std::string& text) { written = text; }};
    Typing typing;
    Keyboard keyboard{host, typing};
};

TEST_F(Searching, NoKeyAtAllReachesADeckTheMixerOrTheSampler) {
    for (const SDL_Keymod modifiers : {KMOD_NONE, KMOD_LSHIFT, KMOD_LCTRL, KMOD_RALT}) {
        for (int key = SDL_SCANCODE_A; key <= SDL_SCANCODE_KP_PERIOD; ++key) {
            typing.begin({Control::crate_type});
            press(static_cast<SDL_Scancode>(key), modifiers);
        }
    }
    EXPECT_FALSE(sent.empty());
    for (const Action& action : sent) {
        const Owner owner = spec_of(action.id.control).owner;
        EXPECT_FALSE(is_per_deck(action.id.control) || owner == Owner::mixer || owner == Owner::sampler)
            << name_of(action.id);
    }
    sent.clear();
    press(SDL_SCANCODE_ESCAPE);
    press(SDL_SCANCODE_SPACE);
    ASSERT_EQ(sent.size(), 1);
    EXPECT_EQ(sent[0].id.control, Control::play);
}

TEST_F(Searching, HasACursorAndTheClipboard) {
    give(SDL_TEXTINPUT, "run mc");
    press(SDL_SCANCODE_LEFT);
    press(SDL_SCANCODE_LEFT);
    give(SDL_TEXTINPUT, "d");
    EXPECT_EQ(written, "run dmc");
    press(SDL_SCANCODE_HOME, KMOD_LSHIFT);
    press(SDL_SCANCODE_X, KMOD_LCTRL);
    press(SDL_SCANCODE_END);
    press(SDL_SCANCODE_V, KMOD_LCTRL);
    EXPECT_EQ(written, "mcrun d");
    SDL_SetClipboardText("Кино\n");
    press(SDL_SCANCODE_A, KMOD_LCTRL);
    press(SDL_SCANCODE_V, KMOD_LCTRL);
    EXPECT_EQ(written, "Кино");
}

TEST_F(Searching, AnInputMethodKeepsItsKeysUntilItCommits) {
    give(SDL_TEXTINPUT, "a");
    give(SDL_TEXTEDITING, "にほん");
    for (const SDL_Scancode key : {SDL_SCANCODE_BACKSPACE, SDL_SCANCODE_DOWN, SDL_SCANCODE_RETURN, SDL_SCANCODE_ESCAPE})
        press(key);
    EXPECT_TRUE(sent.empty());
    EXPECT_EQ(written, "a");
    give(SDL_TEXTINPUT, "日本");
    EXPECT_EQ(written, "a日本");
    press(SDL_SCANCODE_BACKSPACE);
    EXPECT_EQ(written, "a日");
}

TEST(TextField, TakesTheKeysFromAClickAndLosesThemWithItsPageOrToAClickElsewhere) {
    OffscreenScene offscreen(View::window, {1280, 800});
    Typing& typing = offscreen.picture().typing();
    offscreen.set("panel", static_cast<double>(Panel::crate));
    offscreen.scene.crate.search = "apache";
    const Rect field = offscreen.find("crate.type");
    typing.click(field.centre());
    offscreen.drag({{field.right() - 4, field.centre().y}, {field.x + 2, field.centre().y}});
    const TextLine line = typing.focus().value_or(Typing::Focus{}).line;
    EXPECT_EQ(line.selection(), "apache");
    EXPECT_EQ(line.cursor(), 0);
    typing.click({5, 5});
    EXPECT_FALSE(typing.focus());

    typing.click(field.centre());
    offscreen.set("panel", static_cast<double>(Panel::decks));
    offscreen.draw();
    EXPECT_FALSE(typing.focus());
}

}  // namespace
}  // namespace groovelight::testing
