#include "core/base/text_rewriting.hpp"

#include "core/base/text.hpp"

#include <algorithm>
#include <map>

namespace groovelight {

std::string rewritten_bytes(std::string_view old_bytes, const std::string& text) {
    constexpr std::string_view utf8_mark = "\uFEFF";
    const std::string old_text = decode_text(old_bytes);
    std::string bytes(old_bytes.starts_with(utf8_mark) ? utf8_mark : "");
    old_bytes.remove_prefix(bytes.size());

    std::string_view line_end = "\n";
    std::map<std::string_view, std::string_view> bytes_of_line;
    for (const std::string_view line : split_lines(old_text)) {
        const std::size_t length = std::min(old_bytes.find_first_of("\r\n"), old_bytes.size());
        bytes_of_line.emplace(line, old_bytes.substr(0, length));
        old_bytes.remove_prefix(length);
        const std::string_view end = old_bytes.substr(0, old_bytes.starts_with("\r\n") ? 2 : 1);
        if (!end.empty()) line_end = end;
        old_bytes.remove_prefix(end.size());
    }
    for (const std::string_view line : split_lines(text)) {
        const auto kept = bytes_of_line.find(line);
        bytes += kept != bytes_of_line.end() ? kept->second : line;
        bytes += line_end;
    }
    // The lines of UTF-16 cannot be cut apart in this way, which shows when they are read back.
    return decode_text(bytes) == text ? bytes : text;
}

}  // namespace groovelight
