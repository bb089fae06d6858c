#include "core/base/toml_editing.hpp"
#include "core/base/text.hpp"
#include "core/base/text_rewriting.hpp"
#include "support/sandbox.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

using ::testing::HasSubstr;

TEST(TomlEditing, ReplacesAValueAndNothingElse) {
    EXPECT_EQ(with_toml_value("# mine\n[A]\nname = \"Jóga\"\nb = [  # old\n  1,\n]  # why\nc = 2\n", "f", "a.b", "[3]"),
              "# mine\n[A]\nname = \"Jóga\"\n# old\nb = [3]  # why\nc = 2\n");
    EXPECT_EQ(with_toml_value("a = { name = \"Jóga\", b = 1 }", "f", "a.b", "22"), "a = { name = \"Jóga\", b = 22 }\n");
}

TEST(TomlEditing, AddsAKeyHoweverItsTableWasOpened) {
    EXPECT_EQ(with_toml_value("[a.b]  # here\nx = 1\n[z]\n", "f", "a.b.c", "2"), "[a.b]  # here\nc = 2\nx = 1\n[z]\n");
    EXPECT_EQ(with_toml_value("[z]\nx = 1", "f", "a.b.c", "2"), "[z]\nx = 1\n\n[a.b]\nc = 2\n");
    EXPECT_EQ(with_toml_value("[a]\nb.x = 1\n", "f", "a.b.c", "2"), "[a]\nb.c = 2\nb.x = 1\n");
    EXPECT_EQ(with_toml_value("a.b.x = 1\n", "f", "a.b.c", "2"), "a.b.c = 2\na.b.x = 1\n");
    EXPECT_EQ(with_toml_value("a = { x = 1 }\n", "f", "a.b.c", "2"), "a = { b.c = 2, x = 1 }\n");
    EXPECT_THAT(error_of([] { with_toml_value("a = 1\n", "f", "a.b", "2"); }), HasSubstr("f: has no place"));
}

TEST(TomlEditing, AddsAnItemInTheListsOwnLayout) {
    const auto added = [](const std::string& text) { return with_toml_item(text, "f", "a", "z"); };
    EXPECT_EQ(added("a = []  # none\n"), "a = [\"z\"]  # none\n");
    EXPECT_EQ(added("a = ['é']\n"), "a = ['é', \"z\"]\n");
    EXPECT_EQ(added("a = [\n  'x',  # house\n  # 'y',\n]\n"), "a = [\n  'x',  # house\n  # 'y',\n  \"z\",\n]\n");
    EXPECT_EQ(added("a = [\n\t'x'  # house\n]\n"), "a = [\n\t'x',  # house\n\t\"z\",\n]\n");
    EXPECT_EQ(added("a = 'x'\n"), "a = [\"x\", \"z\"]\n");
    EXPECT_EQ(added(""), "a = [\"z\"]\n");
}

TEST(TomlEditing, LeavesASlipAloneUnlessItIsInTheKeyThatIsSet) {
    EXPECT_EQ(with_toml_value("[a\nb = 0,5\nc = 1\n", "f", "a.c", "2"), "[a\nb = 0,5\nc = 2\n");
    EXPECT_EQ(with_toml_value("[a\nb = 0,5\nc = 1\n", "f", "a.b", "2"), "[a\n# b = 0,5\nb = 2\nc = 1\n");
    EXPECT_EQ(with_toml_value("a.b = 1\nc = ,\n", "f", "a.d", "2"), "a.d = 2\na.b = 1\nc = ,\n");
    EXPECT_EQ(with_toml_item("a = [\n'x',\n'y,\n]\n", "f", "a", "z"),
              "# a = [\n# 'x',\n# 'y,\n# ]\na = [\"x\", \"z\"]\n");
}

TEST(TextRewriting, KeepsTheBytesOfLinesThatWereNotEdited) {
    const std::string old_bytes = "\xEF\xBB\xBF# caf\xE9 \x81\r\na = 1\r\n";
    EXPECT_EQ(rewritten_bytes(old_bytes, decode_text(old_bytes) + "b = 2\n"), old_bytes + "b = 2\r\n");
    EXPECT_EQ(decode_text(rewritten_bytes(std::string("\xFF\xFEx\0\n\0", 6), "x\ny\n")), "x\ny\n");
}

}  // namespace
}  // namespace groovelight::testing
