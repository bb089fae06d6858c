#include <gmock/gmock.h>

#include "io/network/osc_link.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

namespace groovelight::testing {
namespace {

using namespace std::string_literals;

std::string osc_names(const std::string& packet, bool allow_files = false) {
    std::string names;
    for (const OscCommand& command : parse_osc(packet, allow_files, {}))
        names +=
            name_of(command.id) + " " +
            (command.path.empty() ? format_value(spec_of(command.id.control), command.value) : utf8_of(command.path)) +
            ";";
    return names;
}

std::string bundle_of(std::initializer_list<std::string> parts) {
    std::string bytes = "#bundle\0\0\0\0\0\0\0\0\1"s;
    for (const std::string& part : parts) bytes += "\0\0\0"s + static_cast<char>(part.size()) + part;
    return bytes;
}

TEST(Osc, ReadsNumbersWordsAndBundlesInOrder) {
    EXPECT_EQ(osc_names(bundle_of({osc_message("/a/cue/jump", 3),
                                   bundle_of({"/b/rpm\0\0,i\0\0\0\0\0\x2D"s, osc_message("/nothing", 1)}),
                                   "/a/view\0,s\0\0spiral\0\0"s, osc_message("/a/volume", 7),
                                   osc_message("/a/restart", 0), "/a/restart\0\0,\0\0\0"s})),
              "a.cue.jump 3;b.rpm 45;a.view spiral;a.restart 1;");
}

TEST(Osc, TouchesNoFileUnlessAllowed) {
    const std::string packet =
        bundle_of({"/a/load\0,s\0\0x.wav\0\0\0"s, osc_message("/record", 1), osc_message("/save", 1),
                   osc_message("/b/crate/load", 1), "/midi\0\0\0,s\0\0B0\0\0"s});
    EXPECT_EQ(osc_names(packet), "");
    EXPECT_EQ(osc_names(packet, true), "a.load x.wav;record 1;save 1;b.crate.load 1;");
}

TEST(Osc, DropsAPacketThatIsCutShortAnywhere) {
    const std::string packet = bundle_of({osc_message("/a/play", 1)});
    for (std::size_t size = 0; size < packet.size(); ++size) EXPECT_EQ(osc_names(packet.substr(0, size)), "") << size;
    EXPECT_EQ(osc_names("/a/play\0,b\0\0\x7F\xFF\xFF\xFF"s), "");
}

TEST(Osc, TalksBothWaysOnLoopback) {
    const int port = UdpPort("127.0.0.1", 0, "127.0.0.1", 1).port();
    UdpPort other("127.0.0.1", 0, "127.0.0.1", port);
    auto track = track_of(tone(440, 2));
    track->set_analysis({{{0.7, 0.5}}, {0, 0.5, 1}, 120});
    std::atomic<double> position_s = 0.25;
    const auto snapshot = [&] {
        Snapshot now;
        now.decks[0].travel_s = now.decks[0].position_s = position_s;
        return now;
    };
    const OscLink link({.port = port, .send_port = other.port()},
                       {snapshot, [&](std::uint64_t) { return track; },
                        [&](const OscCommand& command) { position_s = command.value; }});
    const auto receives = [&](const char* address, double value) {
        return eventually([&] {
            for (auto packet = other.receive(0.01); !packet.empty(); packet = other.receive(0))
                if (std::string(packet.begin(), packet.end()) == osc_message(address, value)) return true;
            return false;
        });
    };
    EXPECT_TRUE(receives("/deck/a/position", 0.25));
    other.send("junk");
    other.send(osc_message("/a/seek", 0.75));
    EXPECT_TRUE(receives("/deck/a/onset", 0.5));
    EXPECT_TRUE(receives("/deck/a/beat", 2));
    EXPECT_THAT(error_of([&] { const UdpPort again("127.0.0.1", port, "127.0.0.1", 1); }),
                ::testing::HasSubstr("in use"));
}

}  // namespace

}  // namespace groovelight::testing
