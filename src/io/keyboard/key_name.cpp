#include "io/keyboard/key_name.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <map>
#include <vector>

namespace groovelight {
namespace {

/// Returns the name of each key that can be bound, by that name in lower case.
const std::map<std::string, std::string>& bindable_keys() {
    static const auto keys = [] {
        constexpr int function_key_count = 24;
        std::vector<std::string> names = split_words(
            "Space Tab Return Escape Backspace Insert Delete Home End PageUp PageDown Left Right Up Down Pause");
        for (const char sign : std::string_view("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789`-=[]\\;',./#"))
            names.emplace_back(1, sign);
        for (const std::string& key : split_words("0 1 2 3 4 5 6 7 8 9 / * - + . Enter"))
            names.push_back("Keypad " + key);
        for (int number = 1; number <= function_key_count; ++number) names.push_back(fmt::format("F{}", number));
        std::map<std::string, std::string> by_lower_case;
        for (const std::string& name : names) by_lower_case[lower_case(name)] = name;
        return by_lower_case;
    }();
    return keys;
}

}  // namespace

bool is_bindable(std::string_view key) { return bindable_keys().contains(lower_case(key)); }

std::string Chord::name() const { return fmt::format("{}{}{}", control ? "Ctrl+" : "", shift ? "Shift+" : "", key); }

Chord Chord::parse(std::string_view name) {
    Chord chord;
    std::string_view rest = trim(name);
    for (std::size_t plus = rest.find('+'); plus != std::string_view::npos; plus = rest.find('+')) {
        const std::string modifier = lower_case(trim(rest.substr(0, plus)));
        if (modifier == "shift") chord.shift = true;
        else if (modifier == "ctrl") chord.control = true;
        else if (modifier == "alt") throw Error("keys with Alt belong to the desktop; use Shift or Ctrl");
        else break;
        rest = trim(rest.substr(plus + 1));
    }
    const std::string wanted = lower_case(rest);
    if (const auto found = bindable_keys().find(wanted); found != bindable_keys().end()) {
        chord.key = found->second;
        return chord;
    }
    std::vector<std::string> known;
    for (const auto& [key, proper_name] : bindable_keys())
        if (key.size() > 1) known.push_back(key);
    const std::string hint = suggestion(wanted, known);
    throw Error(fmt::format("unknown key {}{}", in_quotes(name),
                            hint.empty() ? "; a key is named by its place on a US keyboard" : hint));
}

}  // namespace groovelight
