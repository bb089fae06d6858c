#include "app/settings/setting_table.hpp"
#include "app/settings/settings_file.hpp"
#include "core/base/embedded.hpp"
#include "core/base/text.hpp"
#include "core/controls/input_use.hpp"
#include "support/sandbox.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

using ::testing::HasSubstr;

class SettingsFile : public ::testing::Test, protected Sandbox {
protected:
    static Settings from(const std::string& text, const std::vector<std::string>& overrides = {}) {
        replace_file("gig/set.toml", text);
        return read_settings({"gig/set.toml", overrides});
    }
};

TEST_F(SettingsFile, TheShippedDefaultsAreThoseOfTheControlTable) {
    const Settings settings = read_settings({});
    for_each_control([&](ControlId id) {
        EXPECT_THAT(settings.controls.get(id.control, id.index), ::testing::NanSensitiveDoubleEq(initial_value(id)))
            << name_of(id);
    });
    EXPECT_THAT(settings.problems, ::testing::IsEmpty());
    EXPECT_EQ(settings.audio.block_frames, 128);
}

TEST_F(SettingsFile, TheShippedFileHasEachRowOfTheTableAndNoOther) {
    std::vector<std::string> shipped_keys;
    for (const TomlEntry& entry : parse_toml(embedded_file("config/groovelight.toml"), ""))
        shipped_keys.push_back(entry.key);
    std::vector<std::string> table_keys;
    for (const Setting& setting : setting_table()) table_keys.push_back(setting.key);
    EXPECT_THAT(shipped_keys, ::testing::UnorderedElementsAreArray(table_keys));
}

TEST_F(SettingsFile, EachRowChangesItsOwnValueAndNoOther) {
    // Every row takes at least one of these, or else a word of its control.
    std::vector<std::string> values = split_words("1 0 2 0.5 64 44100 -10 true false none hfc belt");
    values.emplace_back("[1, 2]");
    values.emplace_back("[1, 2, 3]");
    values.emplace_back("[[0, 0], [1, 0], [1, 1], [0, 1]]");
    for (const ControlSpec& spec : control_table()) {
        if (spec.kind != ValueKind::choice) continue;
        values.push_back(format_value(spec, spec.low));
        values.push_back(format_value(spec, spec.high));
    }

    const Settings defaults = read_settings({});
    for (const Setting& setting : setting_table()) {
        if (setting.key == "version") continue;
        std::vector<std::string> changed_keys;
        for (const std::string& value : values) {
            Settings changed = defaults;
            const std::string written = value.starts_with('[') ? value : toml_string(value);
            const TomlEntry entry = parse_toml("value = " + written, "").at(0);
            if (error_of([&] { setting.read(entry, folder(), changed); }) != "no error") continue;
            for (const Setting& other : setting_table())
                if (other.write(changed) != other.write(defaults)) changed_keys.push_back(other.key);
            if (changed_keys.empty()) continue;

            Settings again = defaults;
            setting.read(parse_toml("value = " + setting.write(changed), "").at(0), folder(), again);
            EXPECT_EQ(setting.write(again), setting.write(changed)) << setting.key;
            break;
        }
        EXPECT_THAT(changed_keys, ::testing::ElementsAre(setting.key));
    }
}

TEST_F(SettingsFile, SetsWhatItNamesAndTheCommandLineOutranksIt) {
    const Settings settings = from(
        "[deck.b]\ntrack = 'x.mp3'\npitch.range = 50\n[Platter]\ntorque = 0.3\nmodel = 'Belt'\n[audio]\nblock = 64\n",
        {"audio.block=32", "audio.device=hw:1,0 #2", "zoom.steps=[1, 2, 3]", "mouse.mode=line"});
    EXPECT_THAT(settings.problems, ::testing::IsEmpty());
    EXPECT_EQ(settings.tracks[1], folder() / "gig/x.mp3");
    EXPECT_EQ(settings.controls.pitch_range_percent(1), 50);
    EXPECT_EQ(settings.platter.spec().name, "belt");
    EXPECT_EQ(settings.platter.spec().motor_torque_nm, 0.3);
    EXPECT_EQ(settings.audio.block_frames, 32);
    EXPECT_EQ(settings.audio.device, "hw:1,0 #2");
    EXPECT_EQ(settings.zoom_steps_s[2], 3);
    EXPECT_EQ(settings.controls.chosen<MouseMode>(Control::mouse_mode), MouseMode::line);
}

TEST_F(SettingsFile, AFaultGetsItsLineAndASuggestionAndTheRestStillCounts) {
    const std::map<std::string, std::string> faults{
        {"audio.blok = 64", "audio.block"},    {"platter.model = 'sl120'", "did you mean"},
        {"audio.rate = 5", "22050 to 192000"}, {"zoom.steps = [1, 2]", "three numbers"},
        {"version = 2", "version 1"},          {"projector.a.corners = [[0,0],[1,1],[1,0],[0,1]]", "in order"}};
    for (const auto& [line, hint] : faults) {
        const Settings settings = from("scratch.span = 90\n" + line);
        EXPECT_THAT(settings.problems,
                    ::testing::ElementsAre(::testing::AllOf(HasSubstr("set.toml:2: "), HasSubstr(hint))));
        EXPECT_EQ(settings.controls.get(Control::scratch_span), 90);
    }
    EXPECT_THAT(from("\nscratch.rate = 2,5").problems,
                ::testing::ElementsAre(::testing::AllOf(HasSubstr("set.toml:2: "), HasSubstr("decimal point"))));
}

TEST_F(SettingsFile, APathIsUnderstoodHoweverItIsWrittenOrItsFixIsGiven) {
    const Variable home("HOME", folder());
    replace_file("gig/My Set.wav", "x");
    for (const std::string& written :
         {std::string("'~/gig/My Set.wav'"), "'file://" + utf8_of(folder()) + "/gig/My%20Set.wav'",
          std::string("'.\\my set.WAV'")})
        EXPECT_TRUE(
            std::filesystem::equivalent(from("[Deck.A]\r\nTrack = " + written + "  \r\n").tracks[0], "gig/My Set.wav"))
            << written;
    for (const char* written : {R"("C:\new\track.wav")", R"("C:\Music\x.wav")"})
        EXPECT_THAT(from(std::string("deck.a.track = ") + written).problems,
                    ::testing::ElementsAre(::testing::ContainsRegex(":1: .*single quotes")));
}

TEST_F(SettingsFile, WhatIsPrintedReadsBackTheSame) {
    const std::string printed = format_settings(
        from("", {"deck.a.track=a \"b\".wav", "colour.wow=0.5", "projector.b.mirror=true", "platter.brake=1"}));
    EXPECT_THAT(printed, HasSubstr("wow = 0.5  # percent"));
    EXPECT_EQ(format_settings(from(printed)), printed);
}

TEST_F(SettingsFile, InputsAreOpenedForARecordingOfThem) {
    EXPECT_FALSE(from("").audio.wants_inputs);
    EXPECT_TRUE(from("record.source = '3-4'").audio.wants_inputs);
    ControlValues controls;
    for (const char* source : {"a", "b", "master", "1-2", "3-4"}) {
        controls[{Control::bank_source, 2}] = parse_value(spec_of(Control::bank_source), source);
        EXPECT_EQ(uses_inputs(controls), source[1] == '-') << source;
    }
}

TEST_F(SettingsFile, SavingKeepsOtherSettingsCommentsLinksAndPermissions) {
    from("# my club\n[audio]\nblock = 64  # the USB card\n\n[projector]\ndelay = 20  # measured\n");
    const auto private_file = std::filesystem::perms::owner_read | std::filesystem::perms::owner_write;
    std::filesystem::permissions("gig/set.toml", private_file);
    std::filesystem::create_symlink("gig/set.toml", "link.toml");
    save_settings("link.toml", {.values = {{"projector.delay", "48"},
                                           {"projector.b.corners", "[[0.1, 0.1], [0.4, 0.2], [0.5, 0.8], [0, 0.9]]"}},
                                .library_paths = {"/music"}});
    EXPECT_THAT(read_settings({"link.toml"}).library_paths, ::testing::ElementsAre("/music"));
    const std::string text = read_text_file("gig/set.toml");
    EXPECT_THAT(text, HasSubstr("# my club\n[audio]\nblock = 64  # the USB card\n"));
    EXPECT_THAT(text, HasSubstr("delay = 48  # measured\n"));
    EXPECT_EQ(read_settings({"link.toml"}).controls.get(Control::corner_3_y, 1), 0.8);
    EXPECT_EQ(std::filesystem::status("gig/set.toml").permissions(), private_file);

    std::filesystem::create_symlink("later/set.toml", "dangling.toml");
    save_settings("dangling.toml", {.values = {{"quantise", "true"}}});
    EXPECT_EQ(read_text_file("later/set.toml"), "version = 1\nquantise = true\n");
}

TEST_F(SettingsFile, AFolderJoinsTheLibraryOnceAndTheOthersStayAsWritten) {
    from("version = 1\n[library]\npaths = ['house/', '~/funk']\n");
    const Path not_utf8 = folder() / "caf\xE9";
    for (int round = 0; round < 2; ++round)
        save_settings("gig/set.toml", {.library_paths = {folder() / "gig/house", "/soul", not_utf8}});
    EXPECT_THAT(read_text_file("gig/set.toml"), HasSubstr("['house/', '~/funk', \"/soul\", "));
    EXPECT_THAT(read_settings({"gig/set.toml"}).library_paths,
                ::testing::ElementsAre(::testing::_, ::testing::_, "/soul", not_utf8));
}

TEST_F(SettingsFile, WhatIsNotOursToChangeIsLeftAsItIs) {
    write_file("later.toml", "version = 2\nnew syntax\n");
    write_file("locked.toml", "# mine\n");
    std::filesystem::permissions("locked.toml", std::filesystem::perms::owner_read);
    write_file("list.m3u", "a.mp3\nb.mp3\nc.mp3\nd.mp3\ne.mp3\nf.mp3\n");
    for (const auto& refusal : std::map<std::string, std::string>{
             {"later.toml", "another version"}, {"locked.toml", "read-only"}, {"list.m3u", "none of the file"}}) {
        const std::string before = read_text_file(refusal.first);
        EXPECT_THAT(error_of([&] {
                        save_settings(refusal.first, {.values = {{"quantise", "true"}}});
                    }),
                    HasSubstr(refusal.second));
        EXPECT_EQ(read_text_file(refusal.first), before);
    }
    std::filesystem::create_directory("folder.toml");
    EXPECT_THAT(error_of([] { save_settings("folder.toml", {}); }), HasSubstr("not an ordinary file"));
}

}  // namespace
}  // namespace groovelight::testing
