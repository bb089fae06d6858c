#include "core/base/toml_editing.hpp"
#include "support/sandbox.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

using ::testing::HasSubstr;

TEST(TomlEditing, ReplacesAValueAndNothingElse) {
    EXPECT_EQ(with_toml_value("# mine\n[A]\nname = \"Jóga\"\nb = [  # old\n  1,\n]  # why\nc = 2\n", "f", "a.b", "[3]"),
              "# mine\n[A]\nname = \"Jóga\"\nb = [3]  # why\nc = 2\n");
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

}  // namespace
}  // namespace groovelight::testing
