#include "core/base/files.hpp"
#include "core/base/text.hpp"

#include <gtest/gtest.h>

#include <filesystem>
#include <optional>
#include <string>

namespace groovelight::testing {
namespace {

/// Returns the value of a number or of one of the shader's constants, either of which may have a minus sign.
std::optional<double> shader_constant(std::string_view written, const std::string& shader) {
    const std::string_view word = trim(written);
    if (const auto number = parse_number(word)) return number;
    const bool negative = word.starts_with('-');
    const std::string declaration = "const float " + std::string(word.substr(negative ? 1 : 0)) + " = ";
    const std::size_t found = shader.find(declaration);
    if (found == std::string::npos) return std::nullopt;
    const std::size_t start = found + declaration.size();
    const auto value = parse_number(shader.substr(start, shader.find(';', start) - start));
    if (!value) return std::nullopt;
    return negative ? -*value : *value;
}

// GLSL leaves the result undefined otherwise, and only some drivers give the mirror image.
TEST(Shaders, EverySmoothstepHasConstantEdgesThatRise) {
    const std::string call = "smoothstep(";
    int calls = 0;
    for (const auto& file : std::filesystem::directory_iterator(GROOVELIGHT_SOURCE "/shaders")) {
        const std::string shader = read_text_file(file.path());
        for (std::size_t at = shader.find(call); at != std::string::npos; at = shader.find(call, at + 1), ++calls) {
            const std::size_t first = at + call.size();
            const std::size_t second = shader.find(',', first) + 1;
            const auto low = shader_constant(shader.substr(first, second - 1 - first), shader);
            const auto high = shader_constant(shader.substr(second, shader.find(',', second) - second), shader);
            EXPECT_TRUE(low && high && *low < *high) << shader.substr(at, shader.find('\n', at) - at);
        }
    }
    EXPECT_GT(calls, 0);
}

}  // namespace
}  // namespace groovelight::testing
