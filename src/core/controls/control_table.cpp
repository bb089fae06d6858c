#include "core/controls/control_table.hpp"

// Only this file includes later rooms. The parts hold nothing but rows, so it does not depend on their code.
#include "app/session/browser_controls.hpp"
#include "app/session/marks_controls.hpp"
#include "app/session/sample_editor_controls.hpp"
#include "app/session/session_controls.hpp"
#include "app/session/synth_editor_controls.hpp"
#include "deck/deck_controls.hpp"
#include "deck/saved_loop_controls.hpp"
#include "deck/slice_controls.hpp"
#include "engine/mixer_controls.hpp"
#include "engine/recorder_controls.hpp"
#include "engine/sampler_controls.hpp"
#include "engine/synth_controls.hpp"
#include "io/keyboard/keyboard_controls.hpp"
#include "view/projector/projector_controls.hpp"
#include "view/scene/view_controls.hpp"

namespace groovelight {
namespace {

constexpr std::array parts{rows::turntable_part,   rows::hand_part,
                           rows::cue_part,         rows::loop_part,
                           rows::loop_seam_part,   rows::saved_loop_part,
                           rows::slice_part,       rows::slice_keeping_part,
                           rows::marks_part,       rows::tempo_part,
                           rows::typed_tempo_part, rows::vinyl_part,
                           rows::both_decks_part,  rows::channel_part,
                           rows::mixer_part,       rows::echo_part,
                           rows::bank_part,        rows::bank_seam_part,
                           rows::pedal_part,       rows::sample_part,
                           rows::throw_part,       rows::scratch_bank_part,
                           rows::keys_part,        rows::vynth_part,
                           rows::wavetable_part,   rows::phrase_part,
                           rows::recorder_part,    rows::disc_part,
                           rows::window_part,      rows::calibration_part,
                           rows::projector_part,   rows::display_part,
                           rows::key_page_part,    rows::keyboard_part,
                           rows::crate_load_part,  rows::crate_part,
                           rows::resynthesis_part, rows::wavetable_editor_part,
                           rows::harmonic_part,    rows::song_editor_part,
                           rows::song_part,        rows::learn_part,
                           rows::sound_part,       rows::osc_part,
                           rows::settings_part,    rows::performance_part};

constexpr std::size_t number_of(Control control) { return static_cast<std::size_t>(control); }

constexpr bool each_control_has_one_row() {
    std::array<int, control_count> row_counts{};
    for (const ControlPart& part : parts)
        for (const ControlRow& row : part.rows) ++row_counts.at(number_of(row.control));
    return std::all_of(row_counts.begin(), row_counts.end(), [](int rows) { return rows == 1; });
}
static_assert(each_control_has_one_row(), "each name in Control needs exactly one row, in a part that is listed above");

constexpr std::array<ControlSpec, control_count> gather_rows() {
    std::array<ControlSpec, control_count> specs{};
    std::size_t next = 0;
    for (const ControlPart& part : parts) {
        for (const ControlRow& row : part.rows) {
            specs.at(next) = {row.values, row.control, row.name, part.owner, part.copies, row.flags, row.help};
            ++next;
        }
    }
    return specs;
}
constexpr std::array<ControlSpec, control_count> table = gather_rows();

constexpr std::array<std::uint16_t, control_count> find_rows() {
    std::array<std::uint16_t, control_count> rows{};
    for (std::size_t row = 0; row < table.size(); ++row)
        rows.at(number_of(table.at(row).control)) = static_cast<std::uint16_t>(row);
    return rows;
}
constexpr std::array<std::uint16_t, control_count> row_of_control = find_rows();

constexpr std::array<ValueSlots, control_count> assign_slots() {
    std::array<ValueSlots, control_count> slots{};
    std::size_t next = 0;
    for (const ControlSpec& spec : table) {
        slots.at(number_of(spec.control)) = {.first = static_cast<std::uint16_t>(next),
                                             .last = static_cast<std::uint16_t>(next + spec.copies.count - 1)};
        next += spec.copies.count;
    }
    return slots;
}
static_assert(assign_slots().at(number_of(table.back().control)).last < value_slot_count, "raise value_slot_count");

constexpr bool is_mark(const ControlSpec& spec) { return spec.has(Flag::with_track); }
static_assert(std::count_if(table.begin(), table.end(), is_mark) == mark_count, "correct mark_count");

constexpr std::array<Control, mark_count> find_marks() {
    std::array<Control, mark_count> marks{};
    std::size_t next = 0;
    for (const ControlSpec& spec : table) {
        if (!is_mark(spec)) continue;
        marks.at(next) = spec.control;
        ++next;
    }
    return marks;
}

/// Returns false for flags that the rest of the program could not honour.
constexpr bool has_sound_flags(const ControlSpec& spec) {
    const bool is_decks_own = spec.owner == Owner::deck && spec.copies == each_deck;
    if (spec.has(Flag::with_track | Flag::doubled | Flag::in_motion) && !is_decks_own) return false;
    if (spec.has(Flag::with_track | Flag::doubled | Flag::saved | Flag::with_sound) && !spec.has(Flag::lasting))
        return false;
    if (spec.has(Flag::with_track) && spec.kind != ValueKind::optional) return false;
    if (spec.has(Flag::recorded) && !is_in_engine(spec.owner)) return false;
    return spec.kind != ValueKind::path || spec.has(Flag::needs_trust);
}
static_assert(std::all_of(table.begin(), table.end(), has_sound_flags), "a row's flags do not suit it");

}  // namespace

constinit const std::array<Control, mark_count> mark_controls = find_marks();
constinit const std::array<ValueSlots, control_count> value_slots = assign_slots();

std::span<const ControlSpec> control_table() noexcept { return table; }

const ControlSpec& spec_of(Control control) noexcept { return table[row_of_control[number_of(control)]]; }

double initial_value(ControlId id) noexcept {
    const ControlSpec& spec = spec_of(id.control);
    return spec.initial_of_copy.empty() ? spec.initial : spec.initial_of_copy[id.index];
}

}  // namespace groovelight
