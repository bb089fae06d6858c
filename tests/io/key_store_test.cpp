#include "io/keyboard/key_store.hpp"
#include "core/base/text.hpp"
#include "support/sandbox.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

class Rebinding : public ::testing::Test, protected Sandbox {
protected:
    void open() {
        if (keyboard) {
            ASSERT_TRUE(eventually([&] { return keyboard->idle(); }));
        }
        keyboard.emplace("groovelight.toml", Techniques(),
                         [this](Severity, const std::string& text) { said.push_back(text); });
    }
    std::string job_of(const std::string& key, KeyLayout layout = KeyLayout::standard) const {
        const auto job = keyboard->map()->job_of(layout, key);
        return job ? job->text({}) : "";
    }
    std::size_t entry_of(const char* job) const {
        std::size_t entry = 1;
        while (keyboard->map()->job_at(entry) != KeyJob::parse(job, {})) ++entry;
        return entry;
    }

    std::vector<std::string> said;
    std::optional<KeyStore> keyboard;
};

TEST(KeyTable, NoKeyHasTwoJobsInOneLayout) {
    for (const ShippedKeys& keys : key_table()) {
        const JobRow row{.help = "", .job = KeyJob::parse(keys.job, {})};
        for (std::size_t column = 0; column < row.column_count(); ++column) {
            const KeyJob job = row.job_in(column);
            EXPECT_EQ(KeyJob::parse(job.text({}), {}), job);
            for (const std::string& key : split_words(keys.standard[column]))
                EXPECT_EQ(KeyMap::shipped()->job_of(KeyLayout::standard, key), job) << key;
            for (const std::string& key : split_words(keys.juggle[column]))
                EXPECT_EQ(KeyMap::shipped()->job_of(KeyLayout::juggle, key), job) << key;
        }
    }
}

TEST_F(Rebinding, ATakenKeyIsSwappedOrFreedAndTheChangesLastUntilAReset) {
    const std::string own = "version = 1\n[standard]  # mine\n\"shift+ctrl+e\" = \"b.eq.low -1\"\n";
    write_file("keys.toml", own);
    open();
    keyboard->bind(KeyLayout::standard, entry_of("play"), "X");
    EXPECT_THAT(said.back(), HasSubstr("which now has Space"));
    keyboard->bind(KeyLayout::standard, entry_of("b.cue"), "C");
    EXPECT_THAT(said.back(), HasSubstr("which now has no key"));
    keyboard->bind(KeyLayout::juggle, entry_of("a.rpm"), "\\");
    keyboard->carry_out({{Control::keyboard_unbind}, static_cast<double>(entry_of("double"))}, KeyLayout::standard);

    open();
    EXPECT_THAT((std::array{job_of("X"), job_of("Space"), job_of("C"), job_of("D"), job_of("Ctrl+Shift+E")}),
                ElementsAre("play", "cut", "b.cue", "", "b.eq.low -1"));
    EXPECT_THAT(read_text_file("keys.toml"), ::testing::StartsWith(own));
    keyboard->carry_out({{Control::keyboard_reset}, 1}, KeyLayout::standard);
    EXPECT_EQ(job_of("X"), "play");
    keyboard->carry_out({.id = {Control::keyboard_reset}, .is_remote = true}, KeyLayout::standard);
    open();
    EXPECT_THAT((std::array{job_of("X"), job_of("D"), job_of("\\", KeyLayout::juggle)}),
                ElementsAre("cut", "double", "a.rpm"));
}

TEST_F(Rebinding, ASlipInTheFileIsNamedWithItsLineAndCostsOnlyThat) {
    write_file("keys.toml",
               "[juggle]\nspcae = 'play'\nq = 'a.pley'\nw = 'pitch'\ne = play\nr = 'a.pitch by 0,5'\nt = 'b.play'\n");
    open();
    EXPECT_THAT(said, ElementsAre(HasSubstr("keys.toml:2: unknown key"), HasSubstr("keys.toml:3: unknown control"),
                                  HasSubstr("keys.toml:4: pitch needs a value"), HasSubstr("keys.toml:5: "),
                                  HasSubstr("write 0.5")));
    EXPECT_EQ(job_of("T", KeyLayout::juggle), "b.play");
}

TEST_F(Rebinding, ANewerFileIsNeitherUsedNorOverwritten) {
    const std::string newer = "version = 2\n[standard]\nX = 'play'\n";
    write_file("keys.toml", newer);
    open();
    EXPECT_EQ(job_of("X"), "cut");
    keyboard->bind(KeyLayout::standard, entry_of("play"), "Insert");
    EXPECT_TRUE(eventually([&] {
        keyboard->update();
        return said.back().starts_with("The keys are not saved: keys.toml:1:");
    }));
    EXPECT_EQ(read_text_file("keys.toml"), newer);
}

TEST_F(Rebinding, AHintGivesTheKeyInForceForThatDeckAsTheKeyboardLabelsIt) {
    open();
    keyboard->set_labels({{"A", "Q"}, {"Z", "W"}});
    ControlValues controls;
    const auto hint = [&](const char* name) { return keyboard->map()->hint(parse_control(name), controls); };
    EXPECT_THAT((std::array{hint("a.play"), hint("b.play"), hint("a.keylock"), hint("b.keylock"), hint("a.marks.undo"),
                            hint("a.cue.hold"), hint("bank2.pad")}),
                ElementsAre("Space", "Shift+L", "Q", "", "Ctrl+Z", "1 … 8", "Ctrl+2"));
    controls[{Control::keyboard_layout}] = static_cast<double>(KeyLayout::juggle);
    EXPECT_THAT((std::array{hint("a.play"), hint("crossfader")}), ElementsAre("F", "G  B  H"));
}

}  // namespace
}  // namespace groovelight::testing
