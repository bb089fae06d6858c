#include "core/state/pad_jobs.hpp"

#include <array>

namespace groovelight {
namespace {

constexpr std::array<PadJob, 8> numbered_pads(Control control) {
    return {{{"1", control, 1},
             {"2", control, 2},
             {"3", control, 3},
             {"4", control, 4},
             {"5", control, 5},
             {"6", control, 6},
             {"7", control, 7},
             {"8", control, 8}}};
}

constexpr auto cue_pads = numbered_pads(Control::cue_hold);
constexpr auto saved_loop_pads = numbered_pads(Control::saved_loop_press);
constexpr auto slice_pads = numbered_pads(Control::slice_hold);
constexpr auto sample_pads = numbered_pads(Control::sample_press);

constexpr auto loop_pads = std::to_array<PadJob>({
    {"1/8", Control::loop_beats, 0.125},
    {"1/4", Control::loop_beats, 0.25},
    {"1/2", Control::loop_beats, 0.5},
    {"1", Control::loop_beats, 1},
    {"2", Control::loop_beats, 2},
    {"4", Control::loop_beats, 4},
    {"8", Control::loop_beats, 8},
    {"16", Control::loop_beats, 16},
});
constexpr auto grid_pads = std::to_array<PadJob>({
    {"TAP", Control::grid_tap},
    {"÷2", Control::grid_halve},
    {"×2", Control::grid_double},
    {"BAR", Control::grid_here},
    {"-2 ms", Control::grid_shift, -2},
    {"+2 ms", Control::grid_shift, 2},
    {"TYPE BPM", Control::grid_type},
    {"RESET", Control::grid_reset},
});
constexpr auto tool_pads = std::to_array<PadJob>({
    {"« ONSET", Control::onset_previous},
    {"ONSET »", Control::onset_next},
    {"KEY -", Control::key, -1, Change::add},
    {"KEY +", Control::key, 1, Change::add},
    {"QUANTISE", Control::quantise, 0, Change::cycle},
    {"BAR TURN", Control::zoom_bar, 0, Change::cycle},
});
constexpr auto roll_pads = std::to_array<PadJob>({
    {"1/16", Control::loop_roll, 0.0625},
    {"1/8", Control::loop_roll, 0.125},
    {"1/4", Control::loop_roll, 0.25},
    {"1/2", Control::loop_roll, 0.5},
    {"1", Control::loop_roll, 1},
    {"2", Control::loop_roll, 2},
    {"4", Control::loop_roll, 4},
    {"CENSOR", Control::censor},
});
constexpr auto jump_pads = std::to_array<PadJob>({
    {"« 16", Control::beat_jump, -16},
    {"« 8", Control::beat_jump, -8},
    {"« 4", Control::beat_jump, -4},
    {"« 1", Control::beat_jump, -1},
    {"1 »", Control::beat_jump, 1},
    {"4 »", Control::beat_jump, 4},
    {"8 »", Control::beat_jump, 8},
    {"16 »", Control::beat_jump, 16},
});
constexpr auto echo_pads = std::to_array<PadJob>({
    {"1/8", Control::echo_beats, 0.125},
    {"1/4", Control::echo_beats, 0.25},
    {"1/2", Control::echo_beats, 0.5},
    {"3/4", Control::echo_beats, 0.75},
    {"1", Control::echo_beats, 1},
    {"2", Control::echo_beats, 2},
    {"HOLD ECHO", Control::echo_hold},
    {"ECHO OUT", Control::echo_out, 0, Change::cycle},
});

}  // namespace

std::span<const PadJob> pad_jobs(Pads row) noexcept {
    switch (row) {
    case Pads::cues: return cue_pads;
    case Pads::loops: return loop_pads;
    case Pads::grid: return grid_pads;
    case Pads::tools: return tool_pads;
    case Pads::saved: return saved_loop_pads;
    case Pads::roll: return roll_pads;
    case Pads::jump: return jump_pads;
    case Pads::echo: return echo_pads;
    case Pads::slices: return slice_pads;
    case Pads::samples: return sample_pads;
    }
    return {};
}

}  // namespace groovelight
