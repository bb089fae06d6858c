#include "core/base/error.hpp"
#include "support/parsers.hpp"
#include "support/sandbox.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    static const groovelight::testing::Sandbox sandbox;
    static const char* const name = std::getenv("GROOVELIGHT_PARSER");  // NOLINT(concurrency-mt-unsafe)
    try {
        groovelight::testing::parsers().at(name != nullptr ? name : "")({bytes, bytes + size});
    } catch (const groovelight::Error&) {
        return 0;
    }
    return 0;
}
