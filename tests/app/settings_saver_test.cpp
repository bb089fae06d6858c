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
    trial.begin({{Control::sound_device}, 2}, working, {.api = "alsa", .device = "HDMI"});
    trial.end(working, saver);
    EXPECT_TRUE(saver.idle());
    trial.begin({{Control::sound_device}, 1}, working, working);
    trial.end(working, saver);
    saver.finish();
    ASSERT_TRUE(saves_all());
    EXPECT_EQ(read_settings({}).audio.device, "USB");
}

TEST(SoundChoice, AButtonStepsThroughTheCardsAndAFaderReopensOnlyForAnother) {
    const AudioStatus status{.card = {.api = "alsa", .name = "HDMI"},
                             .devices = {{.api = "alsa", .name = "USB"}, {.api = "alsa", .name = "HDMI"}}};
    const auto card_after = [&](Change change, double value) {
        return choose_sound({{Control::sound_device}, value, change}, status)
            .value_or(AudioRequest{.device = "same"})
            .device;
    };
    EXPECT_EQ(card_after(Change::cycle, 1), "USB");
    EXPECT_EQ(card_after(Change::add, -1), "USB");
    EXPECT_EQ(card_after(Change::pick_up, 0.5), "USB");
    EXPECT_EQ(card_after(Change::pick_up, 0.9), "same");
    EXPECT_EQ(card_after(Change::pick_up, off), "same");
}

TEST(SoundChoice, PairsStayWithTheirCardAndTheHeadphonesCannotTakeTheMasters) {
    const AudioDevice card{.api = "alsa", .name = "USB", .outputs = 6};
    const AudioStatus status{.audible = true,
                             .card = card,
                             .request = {.master_pair = 2, .headphones_pair = 1},
                             .devices = {card, {.api = "alsa", .name = "Laptop", .outputs = 4}}};
    const auto after = [&](Control control, double value) {
        return choose_sound({{control}, value}, status).value_or(AudioRequest{.device = "same"});
    };
    EXPECT_EQ(after(Control::sound_device, 1).headphones_pair, 1);
    EXPECT_EQ(after(Control::sound_device, 2).headphones_pair, AudioRequest::any_pair);
    EXPECT_EQ(after(Control::sound_master, 1).headphones_pair, 2);
    EXPECT_EQ(error_of([&] { after(Control::sound_headphones, 4); }), "Outputs 5-6 carry the master.");
    EXPECT_EQ(error_of([&] { after(Control::sound_master, 3); }), "USB has no outputs 7-8.");
    EXPECT_EQ(error_of([&] { after(Control::sound_input, 1); }), "There is no input number 1.");
}

}  // namespace
}  // namespace groovelight::testing
