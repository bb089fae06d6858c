#include "core/platform/available_memory.hpp"

#include <charconv>
#include <fstream>
#include <string>

namespace groovelight {

std::optional<std::int64_t> available_memory_kilobytes() {
    std::ifstream facts("/proc/meminfo");
    std::string word;
    while (facts >> word) {
        if (word != "MemAvailable:") continue;
        facts >> word;
        std::int64_t kilobytes = 0;
        if (std::from_chars(word.data(), word.data() + word.size(), kilobytes).ec == std::errc{}) return kilobytes;
    }
    return std::nullopt;
}

}  // namespace groovelight
