#pragma once

#include "core/base/units.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace groovelight {

/// These are in the order of the words of `keyboard.layout`.
enum class KeyLayout : std::uint8_t { standard, juggle };
inline constexpr std::array key_layouts{KeyLayout::standard, KeyLayout::juggle};

/// These are in the order of the words of `keyboard.group`. The last holds the jobs that only the DJ's file has.
enum class KeyGroup : std::uint8_t {
    playing,
    cues,
    loops,
    battle,
    samples,
    pitch,
    mixer,
    turntable,
    crate,
    pages,
    own
};
inline constexpr std::array key_group_titles{"Playing", "Hot cues", "Loops and beats", "Battle tools",
                                             "Samples", "Pitch",    "Mixer",           "Turntable and picture",
                                             "Crate",   "Pages",    "Your own"};

/// A deck's job has a column of keys for the chosen deck, and one for each deck. Any other job uses only the first.
inline constexpr std::size_t key_column_count = 1 + deck_count;
inline constexpr std::array<const char*, key_column_count> key_column_titles{"Chosen deck", "Deck A", "Deck B"};

/// A job with the keys that it has at first. Several keys in one column have spaces between.
struct ShippedKeys {
    using Columns = std::array<std::string_view, key_column_count>;

    KeyGroup group;
    /// It is written as `KeyJob::parse` reads it.
    std::string_view job;
    std::string_view help;
    Columns standard{};
    /// The juggling layout has these, and also those of the standard keys that lie outside its two halves.
    Columns juggle{};
};

std::span<const ShippedKeys> key_table();

}  // namespace groovelight
