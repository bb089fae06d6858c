#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight::rows {

/// There is room for more entries than a keyboard has keys to fill them.
inline constexpr double most_key_entries = 9999;

/// `KeyBindings` and the page of keys read these.
inline constexpr auto key_page_rows = std::to_array<ControlRow>({
    {Control::keyboard_layout, "keyboard.layout", choice("standard juggle"), lasting | saved,
     "The keys play the chosen deck, or for juggling their left half plays deck A and their right half deck B"},
    {Control::keyboard_group, "keyboard.group",
     choice("playing cues loops battle samples pitch mixer turntable crate pages own"), lasting,
     "The group of keys that the keys page shows"},
    {Control::keyboard_entry, "keyboard.entry", whole(0, most_key_entries), lasting | needs_trust,
     "The entry of the keys page that takes the next key that is pressed; 0 is none"},
});
inline constexpr ControlPart key_page_part{Owner::view, one_only, key_page_rows};

/// `KeyStore` answers these.
inline constexpr auto keyboard_rows = std::to_array<ControlRow>({
    {Control::keyboard_unbind, "keyboard.unbind", whole(0, most_key_entries), needs_trust,
     "Leave that entry of the keys page with no key"},
    {Control::keyboard_reset, "keyboard.reset", trigger(), needs_trust,
     "Undo all changes to this layout of keys; it takes a second press"},
});
inline constexpr ControlPart keyboard_part{Owner::keyboard, one_only, keyboard_rows};

}  // namespace groovelight::rows
