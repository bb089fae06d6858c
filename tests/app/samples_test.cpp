#include "app/session/session.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

using ::testing::HasSubstr;

class KeptSamples : public ::testing::Test, protected Sandbox {
protected:
    KeptSamples() { write_wav("break.wav", hits({0.5, 0.9, 1.4, 2}, 3)); }

    /// Quits, and starts as the program does when it is given a track.
    void start(bool keeps = true) {
        session.reset();
        session.emplace(read_settings({.overrides = {"audio.api=none", "midi.api=none", "deck.a.track=break.wav"}}),
                        Performance{});
        if (keeps) session->keep_samples();
        session->start();
        ASSERT_TRUE(
            eventually([&] { return scene().decks[0].track && scene().decks[0].track->analysis() != nullptr; }));
    }
    Scene scene() { return session->scene(wall_clock_s(), View::window); }
    void move(const char* name, double value = 1) { session->send({.id = parse_control(name), .value = value}); }
    bool has(const char* name, double value, double within = 0) {
        return eventually(
            [&] { return std::abs(session->snapshot().controls[parse_control(name)] - value) <= within; });
    }
    bool has_sample(std::size_t slot) {
        return eventually([&] { return scene().samples.at(slot) != nullptr; });
    }
    bool has_bank(std::size_t bank) {
        return eventually([&] { return scene().banks.at(bank) != nullptr; });
    }
    bool says(const std::string& words) {
        return eventually([&] {
            const auto notices = scene().notices;
            return std::any_of(notices.begin(), notices.end(),
                               [&](const Notice& notice) { return notice.text.find(words) != std::string::npos; });
        });
    }

    const Path samples = folder() / "data/groovelight/samples";
    const Path file = samples / "samples.toml";
    std::optional<Session> session;
};

TEST_F(KeptSamples, FilesSlicesAndEvenARunningCaptureComeBackWithTheirControls) {
    start();
    session->drop(ControlId{Control::sample_load, 0}, "break.wav");
    ASSERT_TRUE(has("sample1.cue", 0.49, 0.002));
    move("a.slice.cut", static_cast<double>(SliceCut::onsets));
    ASSERT_TRUE(has("a.slice.2", 0.897, 0.002));
    move("a.slice.keep", 2);
    move("a.slice.keep", 3);
    move("a.slice.to_bank", 1);
    ASSERT_TRUE(has_sample(2) && has_bank(0));
    move("a.seek", 1.39);
    move("a.sample.press", 8);
    move("bank1.end", 0.75);
    move("bank2.speed", -0.5);
    move("bank2.capture");
    ASSERT_TRUE(eventually([&] { return session->snapshot().banks[1].position_s > 0.1; }));
    const std::shared_ptr<const Track> slice = scene().samples[1];
    EXPECT_NEAR(slice->duration_s(), 0.5, 0.003);

    start();
    ASSERT_TRUE(has_sample(0) && has_sample(1) && has_sample(2) && has_sample(7) && has_bank(0) && has_bank(1));
    EXPECT_TRUE(has("sample8.cue", 1.39, 1e-9) && has("bank1.mode", 1) && has("bank1.end", 0.75) &&
                has("bank2.speed", -0.5));
    EXPECT_TRUE(has("a.slice.2", 0.897, 0.002));
    const Scene now = scene();
    EXPECT_EQ(now.samples[0], now.samples[7]);
    EXPECT_EQ(now.samples[1]->info().title, "S2 break");
    EXPECT_GT(now.banks[1]->duration_s(), 0.1);
    EXPECT_FALSE(now.controls().on(Control::bank_play, 1));
    Sound before(static_cast<std::size_t>(slice->frames_ready()));
    Sound after(static_cast<std::size_t>(now.samples[1]->frames_ready()));
    slice->read(0, before);
    now.samples[1]->read(0, after);
    EXPECT_TRUE(before == after);
    EXPECT_THAT(read_text_file(file), ::testing::StartsWith("version = 1\n"));
}

TEST_F(KeptSamples, AMissingFileIsNamedAndKeepsItsPadAndASlipCostsOnlyItsLine) {
    replace_file(file,
                 "version = 1\n[sample1]\nload = '../../../stick/ahh.wav'\ncue = 2\n[sample2]\ncue = soon\nload = "
                 "'demo:scratch'\n");
    start();
    EXPECT_TRUE(says("ahh.wav") && says("samples.toml:6") && has_sample(1));
    move("a.sample.press", 1);
    move("a.sample.press", 3);
    ASSERT_TRUE(has_sample(2));
    session.reset();
    EXPECT_THAT(read_text_file(samples / "old/samples.toml"), HasSubstr("soon"));

    std::filesystem::create_directory("stick");
    write_wav("stick/ahh.wav", tone(300, 3));
    start();
    ASSERT_TRUE(has_sample(0) && has_sample(1) && has_sample(2) && has("sample1.cue", 2));
    EXPECT_EQ(scene().samples[0]->info().title, "ahh");
}

TEST_F(KeptSamples, ALaterVersionAndARunThatKeepsNothingLeaveTheFileAlone) {
    for (const bool is_later : {true, false}) {
        const std::string text = is_later ? "version = 2\n" : "version = 1\n[sample1]\ncue = 2\n";
        replace_file(file, text);
        start(is_later);
        EXPECT_TRUE(!is_later || says("samples.toml:1: this Groovelight reads samples of version 1 only"));
        move("a.sample.press", 1);
        EXPECT_TRUE(has_sample(0));
        session.reset();
        EXPECT_EQ(read_text_file(file), text);
    }
}

TEST_F(KeptSamples, ASaveThatFailsIsToldAndTriedAgain) {
    replace_file(samples, "This is no folder.");
    start();
    move("a.sample.press", 4);
    ASSERT_TRUE(says("The samples are not saved"));
    std::filesystem::remove(samples);
    start();
    EXPECT_TRUE(has_sample(3));
}

TEST_F(KeptSamples, TwoCopiesKeepEachOthersAndOnlyTheLatestReplacedSoundsStay) {
    const ControlId first{Control::bank_load, 0};
    const ControlId second{Control::sample_load, 5};
    const Path odd_name = folder() / "caf\xE9 \"1\".wav";
    SampleFolder().write({.sounds = {{second, {.path = odd_name}}}});
    for (std::size_t n = 0; n < SampleFolder::old_sounds_kept + 3; ++n)
        SampleFolder().write({.sounds = {{first, {.unwritten = track_of(tone(300, 0.02), 44'100, "../a/b: c?")}}}});
    const SamplesFile contents = SampleFolder().read();
    EXPECT_EQ(contents.sounds.at(second), odd_name);
    EXPECT_EQ(contents.sounds.at(first).parent_path(), samples);
    EXPECT_EQ(read_sound(contents.sounds.at(first)).size(), 882);
    const auto count_in = [](const Path& path) { return std::distance(std::filesystem::directory_iterator(path), {}); };
    EXPECT_EQ(count_in(samples), 3);
    EXPECT_EQ(count_in(samples / "old"), SampleFolder::old_sounds_kept);
}

TEST_F(KeptSamples, AFullScratchBankLosesNothingToASlice) {
    start();
    move("a.slice.cut", static_cast<double>(SliceCut::onsets));
    for (std::size_t number = 1; number <= sample_count; ++number) move("a.sample.press", static_cast<double>(number));
    ASSERT_TRUE(has_sample(7));
    move("a.slice.keep", 1);
    EXPECT_TRUE(says("The scratch bank is full"));
    move("a.slice.keep", 7);
    EXPECT_TRUE(says("Deck A has no slice 7"));
}

TEST_F(KeptSamples, ATempoIsTypedWithAPointOrACommaAndAnythingElseIsRefused) {
    start();
    const auto type = [&](const char* field, const std::string& text, double ending = 1) {
        session->write(parse_control(field), text);
        move(field, ending);
    };
    type("a.grid.type", " 96 BPM");
    ASSERT_TRUE(has("a.grid.bpm", 96));
    type("a.tempo.type", "100,8");
    EXPECT_TRUE(has("a.pitch", 5, 1e-9));
    type("b.echo.type", "87.5");
    EXPECT_TRUE(has("b.echo.tempo", 87.5));
    type("b.echo.type", "");
    EXPECT_TRUE(eventually([&] { return is_off(session->snapshot().controls.get(Control::echo_tempo, 1)); }));
    type("a.tempo.type", "90", 0);
    move("a.tempo.type");
    type("a.tempo.type", "1008");
    EXPECT_TRUE(says("A tempo is a number from 20 to 400, not"));
    EXPECT_TRUE(has("a.pitch", 5, 1e-9));
}

TEST_F(KeptSamples, ARenderSnapsLoopsAndKeepsSlicesButStoresNothing) {
    write_wav("note.wav", tone(110, 2));
    write_file(
        "take.txt",
        "0 a.load note.wav\n0 a.loop.start 0.5\n0 a.loop.end 0.604\n0 a.loop.active 1\n0 a.loop.snap\n0 a.speed 1\n"
        "1 a.volume 0\n1 a.slice.cut beats\n1 a.slice.keep 1\n1 bank1.load note.wav\n1 bank1.end 0.052\n1 "
        "bank1.snap\n1 bank1.play 1\n2.2 end\n");
    ASSERT_EQ(run({GROOVELIGHT_PROGRAM, "render", "take.txt", "-o", "out.wav"}).err, "");
    const Sound sound = read_sound("out.wav");
    for (const std::size_t first : {4800, 52'800})
        EXPECT_LT(unwanted_db(Excerpt(sound).subspan(first, 40'000), 110), -45);
    EXPECT_FALSE(std::filesystem::exists(samples));
}

}  // namespace
}  // namespace groovelight::testing
