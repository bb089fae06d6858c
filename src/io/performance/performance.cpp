#include "io/performance/performance.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "library/crate/file_finder.hpp"

#include <fmt/format.h>

namespace groovelight {
namespace {

constexpr int performance_version = 1;
constexpr double latest_s = 24 * 3600;
constexpr std::size_t longest_performance_megabytes = 256;

std::string_view without_comment(std::string_view text) { return trim(text.substr(0, text.find('#'))); }

std::string take_word(std::string_view& text) {
    const auto words = split_words(without_comment(text));
    if (words.empty()) return "";
    text = trim(trim(text).substr(words[0].size()));
    return words[0];
}

/// Nothing is escaped between the quotes, so a Windows path can be pasted in.
std::string_view read_path(std::string_view text) {
    using Quotes = std::pair<std::string_view, std::string_view>;
    for (const auto& [open, close] : {Quotes{"\"", "\""}, Quotes{"“", "”"}}) {
        if (!text.starts_with(open)) continue;
        text.remove_prefix(open.size());
        for (std::size_t end = text.find(close); end != std::string_view::npos; end = text.find(close, end + 1))
            if (without_comment(text.substr(end + close.size())).empty()) return text.substr(0, end);
        throw Error("the path needs a closing quote, with nothing but a comment after it");
    }
    return without_comment(text);
}

PerformanceEvent read_event(const std::string& time, std::string_view rest, const Path& folder,
                            const Techniques& techniques) {
    const auto time_s = parse_number(time);
    if (!time_s)
        throw Error(fmt::format("a line starts with a time in seconds, not {}{}", in_quotes(time), number_hint(time)));
    if (*time_s < 0 || *time_s > latest_s) throw Error(fmt::format("the time must be from 0 to {} s", latest_s));
    const std::string name = take_word(rest);
    if (name.empty()) throw Error("a control must follow the time");

    PerformanceEvent event{.time_s = *time_s, .id = parse_control(name)};
    if (spec_of(event.id.control).kind == ValueKind::path) {
        const std::string_view written = read_path(rest);
        if (written.empty()) throw Error("load needs a path");
        event.track = resolve_track(written, folder);
    } else if (event.id.control == Control::midi) {
        event.midi = parse_hex_bytes(without_comment(rest));
    } else {
        event.value = parse_value(techniques.spec_of(event.id.control), without_comment(rest));
    }
    return event;
}

}  // namespace

Performance parse_performance(std::string_view text, const Path& path, const Techniques& techniques) {
    Performance performance{path, {}};
    int line = 0;
    for (std::string_view rest : split_lines(text)) {
        ++line;
        try {
            const std::string first = take_word(rest);
            if (first.empty()) continue;
            if (lower_case(first) == "version") {
                if (parse_number(without_comment(rest)) == performance_version) continue;
                throw Error(fmt::format("this Groovelight reads performances of version {} only", performance_version));
            }
            PerformanceEvent event = read_event(first, rest, path.parent_path(), techniques);
            event.line = line;
            if (!performance.events.empty() && event.time_s < performance.events.back().time_s)
                throw Error(fmt::format("events must be in time order, but {} s comes after {} s", event.time_s,
                                        performance.events.back().time_s));
            // An early `end` is the handy way to cut a take short, so what follows it is checked and left out.
            if (!performance.has_end()) performance.events.push_back(std::move(event));
        } catch (const Error& error) {
            throw Error(fmt::format("{}:{}: {}", shown(path), line, error.what()));
        }
    }
    return performance;
}

Performance read_performance(const Path& path, const Techniques& techniques) {
    return parse_performance(read_text_file(path, longest_performance_megabytes), path, techniques);
}

}  // namespace groovelight
