#include "core/controls/technique_file.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "core/base/embedded.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/base/toml_file.hpp"

namespace groovelight {
namespace {

constexpr std::size_t most_techniques = 20;
constexpr std::size_t longest_name = 24;
/// This is a share of the technique's cycle.
constexpr double shortest_stroke = 0.005;

template <typename Pair> std::vector<Pair> pairs_of(const TomlEntry& entry, double low, double high) {
    constexpr std::size_t most_pairs = 64;
    const std::vector<double> numbers = entry.numbers(low, high);
    if (numbers.empty() || numbers.size() % 2 != 0 || numbers.size() > 2 * most_pairs)
        throw Error(
            fmt::format("{} takes from 1 to {} pairs, such as [[0.45, 1], [1, 0]]", printable(entry.key), most_pairs));
    std::vector<Pair> pairs;
    for (std::size_t n = 0; n < numbers.size(); n += 2) pairs.push_back({numbers[n], numbers[n + 1]});
    return pairs;
}

void read_part(const std::string& part, const TomlEntry& entry, Technique& technique) {
    if (part == "length") technique.length = entry.number(0.125, 16);
    else if (part == "span") technique.span = entry.number(0.01, 8);
    else if (part == "record") technique.strokes = pairs_of<Technique::Stroke>(entry, -2, 2);
    else if (part == "open") technique.openings = pairs_of<Technique::Opening>(entry, 0, 1);
    else
        throw Error(fmt::format("unknown key {}{}", in_quotes(entry.key),
                                suggestion(part, {"length", "span", "record", "open"})));

    double time = 0;
    for (const Technique::Stroke& stroke : technique.strokes) {
        if (stroke.until < time + shortest_stroke) throw Error("each stroke must end later than the one before");
        time = stroke.until;
    }
    if (!technique.strokes.empty() && (time != 1 || technique.strokes.back().place != 0))
        throw Error("the last stroke must be [1, 0], which brings the record back");
    for (const Technique::Opening& open : technique.openings)
        if (open.to <= open.from) throw Error("the fader must shut later than it opens");
}

std::vector<Technique> parse_techniques(std::string_view text, const std::string& file) {
    std::vector<Technique> techniques;
    for (const TomlEntry& entry : parse_toml(text, file)) {
        try {
            if (entry.key == "version" && parse_number(entry.single()) == 1) continue;
            if (entry.key == "version") throw Error("this Groovelight reads techniques of version 1 only");
            const std::size_t dot = entry.key.find('.');
            const std::string name = entry.key.substr(0, dot);
            if (dot == std::string::npos || name.empty() || name.size() > longest_name ||
                name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") != std::string::npos)
                throw Error(
                    "a technique starts with a name in brackets, of up to 24 letters, digits and dashes, such as "
                    "[boomerang]");
            if (techniques.empty() || techniques.back().name != name) techniques.push_back({name});
            read_part(entry.key.substr(dot + 1), entry, techniques.back());
        } catch (const Error& error) {
            throw Error(fmt::format("{}:{}: {}", file, entry.line, error.what()));
        }
    }
    for (const Technique& technique : techniques)
        if (technique.strokes.empty())
            throw Error(fmt::format("{}: {} needs a line such as record = [[0.45, 1], [1, 0]]", file, technique.name));
    return techniques;
}

}  // namespace

std::vector<Technique> shipped_techniques_and(std::string_view text, const std::string& name) {
    constexpr const char* shipped = "config/techniques.toml";
    std::vector<Technique> techniques = parse_techniques(embedded_file(shipped), shipped);
    for (const Technique& own : parse_techniques(text, name)) {
        const auto same = std::find_if(techniques.begin(), techniques.end(),
                                       [&](const Technique& each) { return each.name == own.name; });
        if (same != techniques.end()) *same = own;
        else techniques.push_back(own);
        if (techniques.size() > most_techniques)
            throw Error(
                fmt::format("{}: there is room for {} techniques, with the shipped ones", name, most_techniques));
    }
    return techniques;
}

}  // namespace groovelight
