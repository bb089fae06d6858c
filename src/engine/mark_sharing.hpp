#pragma once

#include "core/state/action.hpp"

#include <array>
#include <bitset>

namespace groovelight {

/// Decides which edits of a mark also go to the other deck, when both hold the same sound, and which marks a restore
/// must leave alone. Audio thread only.
///
/// A mark whose place a performance has stated, as in `a.cue.1 5`, is not shared by that performance. A recording
/// states every mark and every change that a deck got from the other, so it plays as it was recorded.
class MarkSharing {
public:
    /// Call it when the deck is given a track.
    void start_afresh(std::size_t deck) noexcept { edited_[deck].reset(); }
    /// Call it next if a performance has brought the track back or from a bank, since no stated places follow that.
    void keep_stated(std::size_t deck) noexcept { edited_[deck] |= stated_; }
    void note_double(std::size_t deck) noexcept { edited_[deck] = edited_[other_deck(deck)]; }
    void note_edit(ControlId mark) noexcept { edited_[mark.index][bit_of(mark.control)] = true; }
    void note_stated(Control mark) noexcept { stated_[bit_of(mark)] = true; }

    /// Returns true if the deck's value is newer than any that was read for its track.
    bool is_edited(ControlId mark) const noexcept { return edited_[mark.index][bit_of(mark.control)]; }
    bool is_shared(Control mark, Origin origin) const noexcept {
        return origin == Origin::hand || (origin == Origin::script && !stated_[bit_of(mark)]);
    }

private:
    static std::size_t bit_of(Control mark) noexcept { return static_cast<std::size_t>(mark); }

    std::array<std::bitset<control_count>, deck_count> edited_{};
    std::bitset<control_count> stated_{};
};

}  // namespace groovelight
