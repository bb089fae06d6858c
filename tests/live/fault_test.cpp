#include <gmock/gmock.h>
#include <csignal>

#include "io/audio/audio_output.hpp"
#include "io/audio/portaudio_library.hpp"
#include "io/controllers/midi_port.hpp"
#include "live/live.hpp"
#include "view/panel/layout.hpp"

namespace groovelight::testing {
namespace {

TEST_F(Live, AJackServerThatIsKilledAndRestartedAtAnyRateGetsItsSoundAndMidiBackInPlace) {
    Sound rising = tone(1000, 1);
    const Sound later = tone(1500, 30);
    rising.insert(rising.end(), later.begin(), later.end());
    write_wav("rising.wav", rising);
    write_file("take", "0 a.load rising.wav\n0 a.play 1\n");
    ASSERT_NO_FATAL_FAILURE(start("--size 640x400 --perform take"));
    ASSERT_TRUE(hears(1500));
    for (const int rate_hz : {48'000, 44'100}) {
        patch.reset();
        jack->process().signal(SIGKILL);
        jack.reset();
        const std::size_t said = program->err().size();
        ASSERT_TRUE(
            eventually([&] { return program->err().find("the JACK server has stopped", said) != std::string::npos; }));
        const auto shows_decks = [&] { return screen.colour_at({320, 12}) != screen.colour_at({2, 2}); };
        screen.move_to({2, 2});
        for (const bool decks : {false, true}) {
            screen.type("F1");
            EXPECT_TRUE(eventually([&] { return shows_decks() == decks; }));
        }

        jack.emplace(JackServer::WithoutWaiting{}, rate_hz);
        patch.emplace();
        ASSERT_TRUE(patch->listen_to_program());
        const Sound heard = patch->listen(0.6);
        ASSERT_GE(heard.size(), 9000) << "The new server stalled.";
        EXPECT_NEAR(pitch_hz(Excerpt(heard).last(9000), rate_hz), 1500, 1);
        ASSERT_TRUE(patch->connect_midi());
        patch->send({0x90, 0x36, 0x7F});
        EXPECT_TRUE(hears_silence());
    }
    EXPECT_TRUE(says("The sound is back"));
    program->signal(SIGTERM);
    EXPECT_EQ(program->wait(), 0);
}

TEST(JackLink, NoClientOpensUntilEveryClientOfADeadServerIsClosed) {
    const Sandbox sandbox;
    const auto on_broken_pipe = std::signal(SIGPIPE, SIG_IGN);  // The program does this too.
    std::optional<JackServer> jack(std::in_place);
    Wakeup wakeup;
    std::optional<MidiPort> old_port(std::in_place, "jack", "", wakeup);
    EXPECT_FALSE(old_port->jack().stalled());
    jack->process().signal(SIGSTOP);
    EXPECT_TRUE(eventually([&] { return old_port->jack().stalled(); }));
    jack->process().signal(SIGKILL);
    ASSERT_TRUE(eventually([&] { return old_port->jack().lost(); }));

    EXPECT_EQ(error_of([&] { const MidiPort port("jack", "", wakeup); }), "the JACK server has stopped");
    EXPECT_EQ(error_of([] { const PortAudio library; }), "the JACK server has stopped");
    old_port.reset();
    jack.emplace();
    EXPECT_FALSE(MidiPort("jack", "", wakeup).jack().lost());
    static_cast<void>(std::signal(SIGPIPE, on_broken_pipe));
}

TEST(JackCard, CanBePatchedAsSoonAsItsPortsAppear) {
    const Sandbox sandbox;
    const JackServer jack;
    Patch patch;
    const AudioOutput unstarted({.api = "jack"}, [](Severity, const std::string&) {});
    ASSERT_TRUE(patch.listen_to_program());
    EXPECT_LT(level_db(patch.listen(0.1)), -200);
}

TEST(AudioOutput, ANewCardThatFailsLeavesTheSoundOnTheLastThatWorked) {
    const Sandbox sandbox;
    const JackServer jack;
    const auto engine = std::make_unique<Engine>(EngineConfig{});
    std::atomic<int> problems = 0;
    AudioOutput output({.api = "jack"}, [&](Severity severity, const std::string&) {
        problems += severity == Severity::problem ? 1 : 0;
    });
    output.start(*engine);
    // A change that succeeds ends only when the card has played.
    output.reopen({.api = "jack"});
    ASSERT_TRUE(eventually([&] { return !output.status().changing; }));
    output.reopen({.api = "jack", .device = "not plugged in"});
    ASSERT_TRUE(eventually([&] { return !output.status().changing; }));
    const AudioStatus status = output.status();
    EXPECT_EQ(status.description, "system");
    EXPECT_EQ(status.request.device, "");
    EXPECT_EQ(problems, 1);
    EXPECT_TRUE(eventually([&] { return output.status().callback.callbacks > status.callback.callbacks + 10; }));
}

TEST_F(Live, ACardThatIsAbsentAtTheStartIsWaitedFor) {
    write_wav("tone.wav", tone(1000, 10));
    write_file("take", "0 a.load tone.wav\n0 a.loop 1\n0 a.play 1\n");
    program.emplace(std::vector<std::string>{GROOVELIGHT_PROGRAM, "--perform", "take", "--size", "64x64", "--set",
                                             "audio.api=jack", "--set", "midi.api=none"},
                    "program");
    ASSERT_TRUE(says("until the card is there"));
    jack.emplace(JackServer::WithoutWaiting{}, 48'000);
    ASSERT_TRUE(says("The sound is on system"));
    patch.emplace();
    ASSERT_TRUE(patch->listen_to_program());
    EXPECT_TRUE(hears(1000));
}

TEST_F(Live, AServerThatStallsKeepsItsConnectionsAndDoesNotHoldUpQuitting) {
    write_file("take", "0 a.play 1\n");
    ASSERT_NO_FATAL_FAILURE(start("--size 640x400 --perform take"));
    ASSERT_TRUE(hears(1000));
    jack->process().signal(SIGSTOP);
    EXPECT_TRUE(says("has stopped"));
    jack->process().signal(SIGCONT);
    EXPECT_TRUE(hears(1000));
    jack->process().signal(SIGSTOP);
    program->signal(SIGTERM);
    EXPECT_EQ(program->wait(20), 0);
    jack->process().signal(SIGKILL);
}

TEST_F(Live, PortAudioPlaysThroughAnAlsaDevice) {
    const Variable home("HOME", folder());
    write_file(".asoundrc",
               "pcm.tap { type file; slave.pcm null; format raw; file \"" + utf8_of(folder()) + "/heard.raw\" }\n");
    write_wav("tone.wav", tone(1000, 2));
    write_file("take", "0 a.load tone.wav\n0 a.loop 1\n0 a.speed 1\n1 end\n");
    const Outcome outcome = run({GROOVELIGHT_PROGRAM, "--perform", "take", "--size", "64x64", "--set", "audio.api=alsa",
                                 "--set", "audio.device=tap"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    Sound sound(40'000);
    ASSERT_EQ(std::fread(sound.data(), sizeof sound[0], sound.size(), open_to_read("heard.raw").get()), sound.size())
        << outcome.err;
    EXPECT_NEAR(pitch_hz(Excerpt(sound).last(20'000)), 1000, 0.1);
}

TEST_F(Live, TheCardAndBlockAreChosenInTheWindowAndSaved) {
    write_file("take", "0 a.play 1\n0 panel sound\n");
    write_file("stage.toml", "");
    ASSERT_NO_FATAL_FAILURE(start("--size 640x400 --perform take --config stage.toml"));
    ASSERT_TRUE(hears(1000));
    const Rect no_sound = widget_px(Panel::sound, "No sound");
    screen.click(no_sound.centre());
    ASSERT_TRUE(says("audio.api is set to none"));
    screen.click(widget_px(Panel::sound, "256").centre());
    EXPECT_TRUE(hears_silence());
    screen.click(no_sound.centre() + Point{0, 1.2 * no_sound.height});  // The first card is below it.
    screen.click(widget_px(Panel::sound, "save").centre());
    ASSERT_TRUE(says("saved"));
    EXPECT_THAT(read_text_file("stage.toml"),
                ::testing::AllOf(::testing::HasSubstr("device = \"system\""), ::testing::HasSubstr("block = 256")));
    EXPECT_TRUE(eventually([&] { return patch->listen_to_program() && level_db(patch->listen(0.1)) > -1; }));
}

}  // namespace

}  // namespace groovelight::testing
