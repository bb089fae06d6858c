#pragma once

#include "app/settings/setting_table.hpp"
#include "core/base/text.hpp"

// These make the rows for the usual kinds of value. Each takes a `field`, which is a lambda that picks one member out
// of the Settings, whether those are const or not: `[](auto& settings) -> auto& { return settings.audio.device; }`.
namespace groovelight {

template <typename Field> Setting text_setting(std::string key, Field field) {
    return {std::move(key),
            [=](const TomlEntry& entry, const Path&, Settings& settings) { field(settings) = entry.single(); },
            [=](const Settings& settings) { return toml_string(field(settings)); }};
}

/// The field keeps whichever of `words` was chosen. They have spaces between them.
template <typename Field> Setting word_setting(std::string key, std::string_view words, Field field) {
    return {std::move(key),
            [=](const TomlEntry& entry, const Path&, Settings& settings) {
                field(settings) = split_words(words).at(entry.choice(words));
            },
            [=](const Settings& settings) { return toml_string(field(settings)); }};
}

template <typename Field> Setting whole_setting(std::string key, int low, int high, Field field) {
    return {std::move(key),
            [=](const TomlEntry& entry, const Path&, Settings& settings) {
                field(settings) = entry.whole_number(low, high);
            },
            [=](const Settings& settings) { return std::to_string(field(settings)); }};
}

template <typename Field> Setting switch_setting(std::string key, Field field) {
    return {std::move(key),
            [=](const TomlEntry& entry, const Path&, Settings& settings) {
                field(settings) = entry.choice("false true") == 1;
            },
            [=](const Settings& settings) { return std::string(field(settings) ? "true" : "false"); }};
}

/// `resolve` turns what is written into a path, given the folder that it starts from. An empty text is an empty path.
template <typename Resolve, typename Field> Setting path_setting(std::string key, Resolve resolve, Field field) {
    return {std::move(key),
            [=](const TomlEntry& entry, const Path& folder, Settings& settings) {
                field(settings) = entry.single().empty() ? Path() : resolve(entry.single(), folder);
            },
            [=](const Settings& settings) { return toml_string(utf8_of(field(settings))); }};
}

}  // namespace groovelight
