#include "core/base/error.hpp"
#include "core/platform/suspension.hpp"
#include "io/controllers/port_names.hpp"
#include "io/controllers/port_scanner.hpp"
#include "support/pretended_midi.hpp"
#include "support/sandbox.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

/// Scans a pretended service by hand, so that each test can say in which scan a thing happens.
class MidiPorts : public ::testing::Test, protected Sandbox {
protected:
    void start(const std::string& service, const std::vector<std::string>& ports) {
        system.emplace(service);
        for (const std::string& port : ports) system->plug_in(port);
        scanner.emplace(*system, open, wakeup, notify);
        scanner->use_mappings(ControllerMappings(MidiRequest{}));
        scanner->scan();
        notices.clear();
    }

    /// Has a DDJ-400's left wheel touched, and returns whether that arrived.
    bool touch(const std::string& port) {
        is_touched = false;
        system->device(port).play({0x90, 0x36, 0x7F});
        open.drain_all();
        return is_touched;
    }

    /// Waits for the DDJ-400's greeting and its play light, which are otherwise sent only once.
    bool is_lit_afresh(const std::string& port) {
        const std::vector<MidiBytes>& sent = system->device(port).received;
        const auto snapshot = std::make_unique<Snapshot>();
        eventually([&] {
            open.send_lights(*snapshot);
            return !sent.empty();
        });
        return !sent.empty() && sent[0][0] == 0xF0 && std::ranges::count(sent, MidiBytes{0x90, 0x0B, 0x00}) == 1;
    }

    void expect_comeback_in_one_scan(const std::string& port) {
        scanner->scan();
        EXPECT_FALSE(is_touched);
        EXPECT_TRUE(is_lit_afresh(port));
        EXPECT_TRUE(touch(port));
        EXPECT_THAT(notices, ::testing::IsEmpty());
        EXPECT_EQ(open.mapping_names().size(), 1);
    }

    const std::string alsa_port = "DDJ-400:DDJ-400 MIDI 1 24:0";
    std::vector<std::string> notices;
    Notify notify = [this](Severity, const std::string& words) { notices.push_back(words); };
    bool is_touched = false;
    ActionSink sink = [this](const Action& action) {
        if (action.id.control == Control::jog_touch) is_touched = action.value != 0;
    };
    MidiLearn learn;
    Wakeup wakeup;
    std::optional<PretendedMidi> system;
    OpenControllers open{sink, learn, notify};
    std::optional<PortScanner> scanner;
};

TEST_F(MidiPorts, AControllerThatIsRepluggedBetweenTwoScansComesBack) {
    start("alsa", {alsa_port});
    ASSERT_TRUE(touch(alsa_port) && is_lit_afresh(alsa_port));
    scanner->scan();
    EXPECT_TRUE(is_touched);
    system->unplug(alsa_port);
    system->plug_in(alsa_port);
    expect_comeback_in_one_scan(alsa_port);
}

TEST_F(MidiPorts, AControllerUnderAnotherAlsaNumberIsTheSameController) {
    start("alsa", {alsa_port});
    ASSERT_TRUE(touch(alsa_port));
    system->unplug(alsa_port);
    system->plug_in("DDJ-400:DDJ-400 MIDI 1 128:0");
    expect_comeback_in_one_scan("DDJ-400:DDJ-400 MIDI 1 128:0");
}

TEST_F(MidiPorts, ASuspendBringsAControllerBackOnAServiceThatTellsNothing) {
    start("winmm", {"DDJ-400 0"});
    ASSERT_TRUE(touch("DDJ-400 0") && is_lit_afresh("DDJ-400 0"));
    system->unplug("DDJ-400 0");
    system->plug_in("DDJ-400 0");
    system->slept_s += 60;
    expect_comeback_in_one_scan("DDJ-400 0");
    scanner->scan();
    EXPECT_TRUE(is_touched);
}

TEST_F(MidiPorts, ASuspendLeavesTheOpenInputOpenButLetsGoOfWhatItHeld) {
    start("alsa", {alsa_port});
    ASSERT_TRUE(touch(""));
    system->slept_s += 60;
    scanner->scan();
    EXPECT_FALSE(is_touched);
    EXPECT_EQ(system->device("").times_opened, 1);
    // This device kept its power, so its port had to be closed before it could be opened.
    EXPECT_EQ(system->device(alsa_port).times_opened, 2);
    EXPECT_THAT(notices, ::testing::IsEmpty());
}

TEST_F(MidiPorts, AControllerThatIsNotReadyAfterASuspendIsReportedOnceAndTriedAgain) {
    start("alsa", {alsa_port});
    system->slept_s += 60;
    system->device(alsa_port).is_ready = false;
    scanner->scan();
    scanner->scan();
    EXPECT_THAT(notices, ::testing::ElementsAre(::testing::HasSubstr("did not open")));
    system->device(alsa_port).is_ready = true;
    scanner->scan();
    EXPECT_TRUE(touch(alsa_port));
}

TEST_F(MidiPorts, WinMmRenumberingLeavesAHeldWheelHeldAndSaysNothing) {
    start("winmm", {"Other 0", "Stranger 1", "DDJ-400 2"});
    ASSERT_TRUE(touch("DDJ-400 2"));
    system->unplug("Other 0");
    system->device("Stranger 1").name = "Stranger 0";
    system->device("DDJ-400 2").name = "DDJ-400 1";
    scanner->scan();
    scanner->scan();
    EXPECT_TRUE(is_touched);
    EXPECT_EQ(system->device("DDJ-400 1").times_opened, 1);
    EXPECT_THAT(notices, ::testing::IsEmpty());
}

TEST_F(MidiPorts, OfTwoTwinsOnWinMmTheOneThatStaysPlaysOn) {
    start("winmm", {"DDJ-400 0", "DDJ-400 1"});
    system->unplug("DDJ-400 0");
    system->device("DDJ-400 1").name = "DDJ-400 0";
    scanner->scan();
    EXPECT_TRUE(touch("DDJ-400 0"));
    EXPECT_THAT(notices, ::testing::ElementsAre(::testing::HasSubstr("was unplugged")));
}

TEST(PortNames, OnlyTheDevicesNumberIsLeftOut) {
    using ::testing::ElementsAre;
    EXPECT_THAT(present_names("alsa", {"A:A 20:0", "A:A 24:0"}, {"A:A 24:0"}), ElementsAre("", "A:A 24:0"));
    EXPECT_THAT(present_names("alsa", {"A:A 20:1"}, {"A:A 24:0", "A:A 24:1"}), ElementsAre("A:A 24:1"));
    EXPECT_THAT(present_names("jack", {"a2j:A [20] (capture): A"}, {"a2j:A [24] (capture): A"}),
                ElementsAre("a2j:A [24] (capture): A"));
    EXPECT_THAT(present_names("coremidi", {"Inpulse 200"}, {"Inpulse 300"}), ElementsAre(""));
}

TEST(Suspension, TimeThatIsSpentAwakeDoesNotCount) {
    const double before_s = time_suspended_s();
    std::this_thread::sleep_for(std::chrono::milliseconds(600));
    EXPECT_NEAR(time_suspended_s(), before_s, 0.3);
}

}  // namespace
}  // namespace groovelight::testing
