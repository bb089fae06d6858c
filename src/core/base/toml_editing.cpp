#include "core/base/toml_editing.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/base/toml_file.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <map>

namespace groovelight {
namespace {

/// Turns a line and a column, which counts characters, into an offset in bytes.
std::size_t byte_at(const std::string& text, toml::source_position position) {
    std::size_t at = 0;
    for (toml::source_index line = 1; line < position.line; ++line) at = text.find('\n', at) + 1;
    const auto continues_a_letter = [&] {
        return at < text.size() && (static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80;
    };
    for (toml::source_index column = 1; column < position.column && at < text.size(); ++column) {
        ++at;
        while (continues_a_letter()) ++at;
    }
    return at;
}

const toml::node* child_of(const toml::node& node, const std::string& name) {
    if (const auto* table = node.as_table())
        for (const auto& [key, child] : *table)
            if (lower_case(key.str()) == name) return &child;
    return nullptr;
}

auto contents_of(const std::string& text, const std::string& name) {
    std::map<std::string, std::vector<std::string>> contents;
    for (const TomlEntry& entry : parse_toml(text, name)) contents[entry.key] = entry.values;
    return contents;
}

/// TOML has many ways to open a table, and each allows other ways to add to it. This returns the edits worth
/// trying, the tidiest first.
std::vector<std::string> edits_of(const std::string& text, const std::string& key, const std::string& value) {
    const std::size_t last_dot = key.rfind('.');
    std::vector<std::string> edits{fmt::format("{} = {}\n{}", key, value, text)};
    const auto prefer = [&](std::size_t from, std::size_t to, const std::string& words) {
        edits.insert(edits.begin(), text.substr(0, from) + words + text.substr(to));
    };
    if (last_dot != std::string::npos)
        prefer(text.size(), text.size(),
               fmt::format("\n[{}]\n{} = {}\n", key.substr(0, last_dot), key.substr(last_dot + 1), value));

    const toml::table root = toml::parse(text);
    const toml::node* node = &root;
    std::string rest = key;
    while (true) {
        const std::size_t dot = rest.find('.');
        node = child_of(*node, rest.substr(0, dot));
        if (node == nullptr) break;
        const std::size_t begin = byte_at(text, node->source().begin);
        if (dot == std::string::npos) {
            prefer(begin, byte_at(text, node->source().end), value);
            break;
        }
        rest.erase(0, dot + 1);
        const std::size_t next_line = text.find('\n', begin) + 1;
        if (text[begin] == '[') prefer(next_line, next_line, fmt::format("{} = {}\n", rest, value));
        if (text[begin] == '{')
            for (const char* comma : {"", ","})
                prefer(begin + 1, begin + 1, fmt::format(" {} = {}{}", rest, value, comma));
    }
    return edits;
}

}  // namespace

std::string with_toml_value(const std::string& text, const std::string& name, const std::string& key,
                            const std::string& value) {
    auto wanted = contents_of(text, name);
    wanted[key] = contents_of("value = " + value, name).at("value");
    for (const std::string& edit : edits_of(text.empty() || text.ends_with('\n') ? text : text + '\n', key, value)) {
        try {
            if (contents_of(edit, name) == wanted) return edit;
        } catch (const Error&) {
            continue;
        }
    }
    throw Error(fmt::format("{}: has no place for {}; set it to {} by hand", name, key, value));
}

}  // namespace groovelight
