#include <gmock/gmock.h>
#include <fstream>

#include "support/parsers.hpp"
#include "support/sandbox.hpp"

namespace groovelight::testing {
namespace {

TEST(Parsers, TakeTheirSeedsAndSurviveWhatTheFuzzerFound) {
    const Sandbox sandbox;
    for (const auto& parser : parsers())
        for (const auto& entry :
             std::filesystem::directory_iterator(GROOVELIGHT_SOURCE "/tests/fuzz/inputs/" + parser.first)) {
            std::ifstream file(entry.path(), std::ios::binary);
            const std::string error = error_of([&] { parser.second({std::istreambuf_iterator<char>(file), {}}); });
            EXPECT_TRUE(error == "no error" || !utf8_of(entry.path().filename()).starts_with("seed"))
                << entry.path() << error;
        }
}

}  // namespace

}  // namespace groovelight::testing
