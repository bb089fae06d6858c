#pragma once

#include "core/base/text.hpp"
#include "stage/screen.hpp"
#include "stage/stage.hpp"
#include "support/offscreen_scene.hpp"

#include <gtest/gtest.h>

#include <thread>

namespace groovelight::testing {

/// Returns where a window of that size has a widget: see `OffscreenScene::find`.
inline Rect widget_px(Panel panel, const std::string& label_or_control, PixelSize size = {640, 400}) {
    OffscreenScene offscreen(View::window, size);
    offscreen.set("panel", static_cast<double>(panel));
    return offscreen.find(label_or_control);
}

/// Runs the real program, with the audio thread's trap, in a real window and on a real JACK server.
class Live : public ::testing::Test, protected Sandbox {
protected:
    explicit Live(PixelSize screen_size = {640, 400}) : screen(screen_size) {}

    /// Starts the program. Deck A has a 1 kHz tone on repeat.
    void start(const std::string& arguments, int rate_hz = 48'000) {
        rate_hz_ = rate_hz;
        write_wav("tone.wav", tone(1000, 10));
        jack.emplace(rate_hz);
        patch.emplace();
        std::vector<std::string> command =
            split_words("tone.wav --set deck.a.loop=true --set audio.api=jack --set midi.api=jack " + arguments);
        command.insert(command.begin(), GROOVELIGHT_PROGRAM);
        program.emplace(command, "program");
        ASSERT_TRUE(patch->listen_to_program());
        ASSERT_TRUE(eventually([&] { return screen.window_count() > 0 && screen.colour_at({320, 200}) != 0; }));
    }

    void TearDown() override {
        if (!HasFailure() || !program) return;
        ADD_FAILURE() << "The program (status " << program->wait(0) << ") said:\n" << program->err();
    }

    bool hears(double hz, double within_hz = 1) {
        return eventually([&] {
            const Sound sound = patch->listen(0.1);
            return level_db(sound) > -3 && std::abs(pitch_hz(sound, rate_hz_) - hz) <= within_hz;
        });
    }
    bool hears_silence() {
        return eventually([&] { return level_db(patch->listen(0.1)) < -80; });
    }
    /// Presses that come closer together than this count as one.
    static void pause_before_second_press() { std::this_thread::sleep_for(std::chrono::milliseconds(200)); }
    bool says(const std::string& words) {
        return eventually([&] { return program->err().find(words) != std::string::npos; });
    }

    Screen screen;
    std::optional<JackServer> jack;
    std::optional<Patch> patch;
    std::optional<Process> program;

private:
    int rate_hz_ = 48'000;
};

}  // namespace groovelight::testing
