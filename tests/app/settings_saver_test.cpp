#include "app/session/settings_saver.hpp"
#include "app/session/sound_choice.hpp"
#include "support/sandbox.hpp"

#include <gmock/gmock.h>

#include <filesystem>
#include <string>
#include <vector>

namespace groovelight::testing {
namespace {

class Saving : public ::testing::Test, protected Sandbox {
protected:
    bool saves_all() {
        return eventually([&] {
            saver.update();
            return saver.idle();
        });
    }

    const Path file = read_settings({}).file;
    std::vector<std::string> said;
    SettingsSaver saver{read_settings({}), [this](Severity, const std::string& text) { said.push_back(text); }};
};

TEST_F(Saving, AFailureIsSaidOnceAndTriedAgainWithTheLatestValue) {
    replace_file(file, "# mine\n");
    std::filesystem::permissions(file, std::filesystem::perms::owner_read);
    saver.choose({Control::projector_delay}, 55);
    saver.choose({Control::quantise}, 1);
    const auto has_said = [&] {
        saver.update();
        return !said.empty();
    };
    ASSERT_TRUE(eventually(has_said));
    saver.choose({Control::projector_delay}, 66);
    // This is long enough for a second try to fail.
    EXPECT_FALSE(eventually([&] { return has_said() && said.size() > 1; }, 1.2));
    std::filesystem::permissions(file, std::filesystem::perms::owner_all);
    ASSERT_TRUE(saves_all());
    EXPECT_EQ(read_settings({}).controls.get(Control::projector_delay), 66);
    EXPECT_TRUE(read_settings({}).controls.on(Control::quantise));
    EXPECT_THAT(said, ::testing::ElementsAre(::testing::HasSubstr("read-only")));
}

TEST_F(Saving, CornersThatCouldNotBeReadBackAreNotWritten) {
    saver.choose({Control::corner_1_x}, 0.5);
    EXPECT_TRUE(saver.idle());
}

TEST_F(Saving, ACardIsSavedOnlyIfItStaysInForce) {
    const AudioRequest working{.api = "alsa", .device = "USB"};
    SoundTrial trial;
    trial.begin({{Control::sound_device}, 2}, {.api = "alsa", .device = "HDMI"});
    trial.end(working, saver);
    EXPECT_TRUE(saver.idle());
    trial.begin({{Control::sound_device}, 1}, working);
    trial.end(working, saver);
    saver.finish();
    ASSERT_TRUE(saves_all());
    EXPECT_EQ(read_settings({}).audio.device, "USB");
}

TEST(SoundChoice, AButtonStepsThroughTheCardsAndAFaderReopensOnlyForAnother) {
    const AudioStatus status{.description = "HDMI",
                             .api = "alsa",
                             .devices = {{.api = "alsa", .name = "USB"}, {.api = "alsa", .name = "HDMI"}}};
    const auto card_after = [&](Change change, double value) {
        return choose_sound({{Control::sound_device}, value, change}, status, {})
            .value_or(AudioRequest{.device = "same"})
            .device;
    };
    EXPECT_EQ(card_after(Change::cycle, 1), "USB");
    EXPECT_EQ(card_after(Change::add, -1), "USB");
    EXPECT_EQ(card_after(Change::pick_up, 0.5), "USB");
    EXPECT_EQ(card_after(Change::pick_up, 0.9), "same");
    EXPECT_EQ(card_after(Change::pick_up, off), "same");
}

TEST(SoundChoice, ReopeningAsksForInputsIfTheRecordingUsesThem) {
    ControlValues controls;
    controls[{Control::record_source}] = 2;
    EXPECT_TRUE(choose_sound({{Control::sound_reopen}, 1}, {}, controls).value_or(AudioRequest{}).wants_inputs);
}

}  // namespace
}  // namespace groovelight::testing
