#include "core/base/text.hpp"
#include "core/controls/controls.hpp"
#include "support/sandbox.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

using ::testing::HasSubstr;

TEST(Text, IsTheSameInEveryCommonEncoding) {
    using namespace std::string_literals;
    for (const std::string& bytes : {"J\xC3\xB3ga\n"s, "\xEF\xBB\xBFJ\xC3\xB3ga\r\n"s, "J\xF3ga\r\n"s,
                                     "\xFF\xFEJ\0\xF3\0g\0a\0\n\0"s, "\xFE\xFF\0J\0\xF3\0g\0a\0\n"s})
        EXPECT_EQ(decode_text(bytes), "Jóga\n");
}

TEST(Text, FromOutsideCannotDriveATerminal) {
    const std::string shown = printable("a\x1B[2J\nb\xFF 日本");
    EXPECT_EQ(shown.find_first_of("\x1B\n\xFF"), std::string::npos);
    EXPECT_THAT(shown, HasSubstr("日本"));
}

TEST(Text, NumbersAreFiniteAndWhole) {
    EXPECT_EQ(parse_number("-1.5"), -1.5);
    EXPECT_EQ(parse_number("+8"), 8);
    for (const char* text : {"", "1,5", "nan", "inf", "1e999", "3s"}) EXPECT_FALSE(parse_number(text)) << text;
}

TEST(Controls, EveryNameAndStartingValueReadsBack) {
    for (const ControlSpec& spec : control_table()) {
        const ControlId id{spec.control, is_per_deck(spec.control) ? 1U : 0U};
        EXPECT_EQ(parse_control(name_of(id)), id);
        const std::string initial = format_value(spec, spec.initial);
        EXPECT_EQ(format_value(spec, parse_value(spec, initial)), initial) << spec.name;
    }
}

TEST(Controls, ASlipGetsASuggestion) {
    EXPECT_THAT(error_of([] { parse_control("a.pich"); }), HasSubstr("a.pitch"));
    EXPECT_THAT(error_of([] { parse_value(spec_of(Control::rpm), "40"); }), HasSubstr("33, 45, 78"));
    EXPECT_THAT(error_of([] { parse_value(spec_of(Control::volume), "0,5"); }), HasSubstr("write 0.5"));
}

}  // namespace
}  // namespace groovelight::testing
