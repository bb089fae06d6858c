#include "app/session/typed_tempo.hpp"

#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

namespace groovelight {
namespace {

/// A number pad may have a comma where the point is, and no tempo has thousands for that to be mistaken for.
std::optional<double> read_tempo(const std::string& typed) {
    std::string text = lower_case(trim(typed));
    if (text.ends_with("bpm")) text.erase(text.rfind("bpm"));
    std::replace(text.begin(), text.end(), ',', '.');
    return parse_number(trim(text));
}

}  // namespace

void TypedTempo::write(ControlId field, const std::string& text) {
    field_ = field;
    text_ = text;
}

void TypedTempo::carry_out(const Action& action, const DeckState& deck) {
    if (action.id != field_ || !action.is_pressed()) return;
    field_ = {};
    const bool is_for_echo = action.id.control == Control::echo_type;
    if (action.value == 0 || (!deck.has_track && !is_for_echo)) return;
    if (trim(text_).empty()) {
        if (is_for_echo) send_({.id = {Control::echo_tempo, action.id.index}, .value = off});
        return;
    }

    const bool sets_grid = action.id.control == Control::grid_type || !deck.has_tempo;
    const Control of_track = sets_grid ? Control::grid_tempo : Control::play_tempo;
    const ControlSpec& spec = spec_of(is_for_echo ? Control::echo_tempo : of_track);
    const std::optional<double> bpm = read_tempo(text_);
    if (!bpm || *bpm < spec.low || *bpm > spec.high)
        notify_(Severity::problem,
                fmt::format("A tempo is a number from {} to {}, not {}.", spec.low, spec.high, in_quotes(text_)));
    else if (deck.on_vinyl && spec.control == Control::play_tempo)
        notify_(Severity::news,
                fmt::format("Deck {} follows its turntable, so set the tempo there.", deck_letter(action.id.index)));
    else send_({.id = {spec.control, action.id.index}, .value = *bpm});
}

}  // namespace groovelight
