#include "app/session/session.hpp"
#include "io/controllers/mapping_library.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

using ::testing::HasSubstr;

/// The DJ's techniques are handed to each part that names one, so each of those parts is tried here.
class OwnTechnique : public ::testing::Test, protected Sandbox {
protected:
    OwnTechnique() {
        write_wav("tone.wav", tone(440, 10));
        write_file("techniques.toml", "[lazy]\nrecord = [[0.2, -1], [1, 0]]\n");
        write_file("set.toml", "audio.api = 'none'\nmidi.api = 'none'\nrecord.folder = 'takes'\n");
    }
    static double lazy(const Settings& settings) {
        return parse_value(settings.techniques.spec_of(Control::scratch), "lazy");
    }
};

TEST_F(OwnTechnique, IsNamedByASettingAMappingAndOsc) {
    using namespace std::string_literals;
    const Settings settings = read_settings({"set.toml", {"scratch.technique=lazy"}});
    EXPECT_THAT(settings.problems, ::testing::IsEmpty());
    EXPECT_EQ(settings.controls.get(Control::scratch_technique), lazy(settings));

    write_file("pads.toml", "name = 'Pads'\n[controls]\n'90 10' = 'a.scratch lazy'\n");
    EXPECT_EQ(error_of([&] { find_mapping("./pads.toml", settings.midi.techniques); }), "no error");
    EXPECT_THAT(error_of([&] { find_mapping("./pads.toml", Techniques()); }), HasSubstr("lazy"));

    const auto commands = parse_osc("/a/scratch\0\0,s\0\0lazy\0\0\0\0"s, false, settings.osc.techniques);
    ASSERT_EQ(commands.size(), 1U);
    EXPECT_EQ(commands[0].value, lazy(settings));
}

TEST_F(OwnTechnique, IsPlayedRecordedAndSavedByItsName) {
    const Settings settings = read_settings({"set.toml"});
    Session session(settings, parse_performance("0 a.load tone.wav\n0 a.seek 5\n0 scratch.repeats 32\n0 record 1\n"
                                                "0.1 a.scratch lazy\n0.1 scratch.technique lazy\n",
                                                "take", settings.techniques));
    session.start();
    // No shipped technique goes behind the place where it began.
    ASSERT_TRUE(eventually([&] {
        const double position_s = session.snapshot().decks[0].position_s;
        return position_s > 4 && position_s < 4.95;
    }));
    session.send({{Control::save}, 1});
    EXPECT_TRUE(eventually([] { return read_text_file("set.toml").find("\"lazy\"") != std::string::npos; }));
    session.stop();

    Path take = std::filesystem::directory_iterator("takes")->path();
    take.replace_extension(".txt");
    EXPECT_THAT(read_text_file(take), HasSubstr(" a.scratch lazy\n"));
    const Outcome replay = run({GROOVELIGHT_PROGRAM, "render", take, "-o", "again.wav", "--config", "set.toml"});
    EXPECT_EQ(replay.status, 0) << replay.err;
}

}  // namespace
}  // namespace groovelight::testing
