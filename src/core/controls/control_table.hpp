#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight {

/// A row of the table, with what its part says about it.
struct ControlSpec : Values {
    Control control = Control::end;
    std::string_view name{};
    Owner owner = Owner::session;
    Copies copies{};
    Flag flags = Flag::no_flags;
    std::string_view help{};

    /// Given several flags, it returns true if the row has any of them.
    constexpr bool has(Flag flag) const { return (static_cast<unsigned>(flags) & static_cast<unsigned>(flag)) != 0; }
};

/// Returns every row, part after part. Settings and recordings set lasting controls in this order, so a row comes
/// after those that it depends on: a loop's ends come before `loop.active`, and `pitch` before the `sync` that it ends.
std::span<const ControlSpec> control_table() noexcept;
const ControlSpec& spec_of(Control control) noexcept;

inline bool is_per_deck(Control control) noexcept { return spec_of(control).copies == each_deck; }

/// Returns true if an action on the control is sent to the engine. The rest go straight to their owner. The `marks`
/// controls pass through the engine so that they keep their order among the edits that it makes.
inline bool is_for_engine(Control control) noexcept {
    const ControlSpec& spec = spec_of(control);
    return is_in_engine(spec.owner) || spec.has(Flag::lasting) || spec.owner == Owner::marks;
}

/// One copy of a control. `index` counts the decks, or the banks and so on. A control with one copy ignores it.
struct ControlId {
    Control control = Control::end;
    std::size_t index = 0;

    friend bool operator==(ControlId a, ControlId b) = default;
    friend bool operator<(ControlId a, ControlId b) {
        return a.control != b.control ? a.control < b.control : a.index < b.index;
    }
};

template <typename Visit> void for_each_control(Visit visit) {
    for (const ControlSpec& spec : control_table())
        for (std::size_t copy = 0; copy < spec.copies.count; ++copy) visit(ControlId{spec.control, copy});
}

double initial_value(ControlId id) noexcept;

/// The number of rows that are flagged `with_track`. The table does not compile if this is wrong.
inline constexpr std::size_t mark_count = 39;
/// Lists those rows, in the table's order.
extern const std::array<Control, mark_count> mark_controls;

/// There is room for this many copies of all controls together. The table does not compile if it needs more.
inline constexpr std::size_t value_slot_count = 736;

/// Where the copies of one control are kept among those slots.
struct ValueSlots {
    std::uint16_t first = 0;
    std::uint16_t last = 0;
};
/// It is indexed by `Control`.
extern const std::array<ValueSlots, control_count> value_slots;

}  // namespace groovelight
