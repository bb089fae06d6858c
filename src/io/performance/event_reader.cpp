#include "io/performance/event_reader.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "library/import/file_finder.hpp"

#include <fmt/format.h>

#include <utility>

namespace groovelight {
namespace {

constexpr int performance_version = 1;
constexpr double latest_s = 24 * 3600;
/// A day of scratching on two turntables takes less than this. The limit ends a pipe that would not end by itself.
constexpr std::int64_t longest_performance_gigabytes = 16;

std::string_view without_comment(std::string_view text) { return trim(text.substr(0, text.find('#'))); }

std::string_view take_word(std::string_view& text) {
    text = trim(text);
    const std::string_view word = first_word(text.substr(0, text.find('#')));
    text = trim(text.substr(word.size()));
    return word;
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

PerformanceEvent read_event(std::string_view time, std::string_view rest, const Path& folder,
                            const Techniques& techniques) {
    const auto time_s = parse_number(time);
    if (!time_s)
        throw Error(fmt::format("a line starts with a time in seconds, not {}{}", in_quotes(time), number_hint(time)));
    if (*time_s < 0 || *time_s > latest_s) throw Error(fmt::format("the time must be from 0 to {} s", latest_s));
    const std::string_view name = take_word(rest);
    if (name.empty()) throw Error("a control must follow the time");

    PerformanceEvent event{.time_s = *time_s, .id = parse_control(name)};
    if (event.id.control == Control::crate_add) throw Error("a performance cannot add to the crate");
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

EventReader::EventReader(LineReader lines, const Path& path, Techniques techniques)
    : lines_(std::move(lines)), path_(path), folder_(path.parent_path()), techniques_(std::move(techniques)) {}

std::optional<PerformanceEvent> EventReader::read_line(std::string_view text) const {
    const std::string_view first = take_word(text);
    if (first.empty()) return std::nullopt;
    if (lower_case(first) == "version") {
        if (parse_number(without_comment(text)) == performance_version) return std::nullopt;
        throw Error(fmt::format("this Groovelight reads performances of version {} only", performance_version));
    }
    PerformanceEvent event = read_event(first, text, folder_, techniques_);
    event.line = lines_.line();
    if (event.time_s < time_s_)
        throw Error(fmt::format("events must be in time order, but {} s comes after {} s", event.time_s, time_s_));
    return event;
}

std::optional<PerformanceEvent> EventReader::next() {
    while (const std::optional<std::string_view> text = lines_.next()) {
        read_bytes_ += std::ssize(*text) + 1;
        if (read_bytes_ > longest_performance_gigabytes * 1'000'000'000)
            throw Error(fmt::format("{}: is over {} GB, the limit for such a file", shown(path_),
                                    longest_performance_gigabytes));
        try {
            std::optional<PerformanceEvent> event = read_line(*text);
            if (!event) continue;
            // What follows an `end` is never played, and need only come no earlier than that.
            if (!ended_) time_s_ = event->time_s;
            ended_ = ended_ || event->id.control == Control::end;
            return event;
        } catch (const Error& error) {
            throw Error(fmt::format("{}:{}: {}", shown(path_), lines_.line(), error.what()));
        }
    }
    return std::nullopt;
}

void EventReader::mark() {
    lines_.mark();
    marked_time_s_ = time_s_;
}

void EventReader::return_to_mark() {
    lines_.return_to_mark();
    time_s_ = marked_time_s_;
    ended_ = false;
    read_bytes_ = 0;
}

}  // namespace groovelight
