#include "media/file_tags.hpp"

#include "core/base/text.hpp"
#include "media/tag_reading.hpp"

#include <fmt/ranges.h>

#include <algorithm>

namespace groovelight {
namespace {

constexpr double highest_stated_bpm = 1000;
constexpr std::size_t most_field_values = 32;

}  // namespace

double stated_bpm(double bpm) { return bpm > 0 && bpm < highest_stated_bpm ? bpm : off; }

double stated_bpm(std::string_view text) {
    // Taggers also write "93,5" and "120 BPM".
    std::string number(first_word(trim(text)));
    std::replace(number.begin(), number.end(), ',', '.');
    return stated_bpm(parse_number(number).value_or(0));
}

FileTags::FileTags(const Path& path) : fields_(read_tag_fields(path)) {}

std::vector<std::vector<std::string>> FileTags::values_of(Names names) const {
    std::vector<std::vector<std::string>> found;
    for (const Field& field : fields_) {
        if (std::find(names.begin(), names.end(), field.name) == names.end()) continue;
        std::vector<std::string> values;
        for (const std::string& stored : field.values) {
            if (values.size() == most_field_values) break;
            const std::string value = tidy_name(stored);
            if (!value.empty() && std::count(values.begin(), values.end(), value) == 0) values.push_back(value);
        }
        if (!values.empty()) found.push_back(std::move(values));
    }
    return found;
}

std::string FileTags::text_of(Names names) const {
    const auto found = values_of(names);
    return found.empty() ? "" : tidy_name(fmt::format("{}", fmt::join(found.front(), "; ")));
}

Description FileTags::description() const {
    Description described{.title = text_of({"TITLE"}),
                          .artist = text_of({"ARTIST", "AUTHOR"}),
                          .album = text_of({"ALBUM"}),
                          .genre = text_of({"GENRE"})};
    // One tag may say "0" or "Unknown" where another knows.
    for (const auto& values : values_of({"BPM", "TBPM", "TMPO", "TEMPO", "WM/BEATSPERMINUTE"}))
        for (const std::string& value : values)
            if (is_off(described.bpm)) described.bpm = stated_bpm(value);
    for (const auto& values : values_of({"INITIALKEY", "TKEY", "INITIAL_KEY", "INITIAL KEY", "WM/INITIALKEY", "KEY"}))
        for (const std::string& value : values)
            if (!described.key) described.key = parse_key(value);
    return described;
}

std::string_view FileTags::bytes(std::string_view name) const {
    for (const Field& field : fields_)
        if (field.name == name && !field.values.empty()) return field.values.front();
    return {};
}

}  // namespace groovelight
