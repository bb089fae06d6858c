#include "deck/replaced_track.hpp"

namespace groovelight {
namespace {

/// Sync comes back too, since it would otherwise set the pitch.
bool comes_back(const ControlSpec& spec) {
    return spec.has(Flag::doubled | Flag::with_track) || spec.control == Control::sync;
}

}  // namespace

ReplacedTrack::ReplacedTrack(DeckValues values, const Transport& transport, const Navigator& navigator,
                             bool previewing) noexcept
    : track_(transport.playhead().track()),
      loop_(navigator.loop()),
      repeating_(navigator.lap()),
      left_at_s_(navigator.unhandled_position_s()),
      speed_(previewing ? 0 : transport.unhandled_speed()),
      beat_s_(transport.beat_s()),
      was_on_vinyl_(transport.vinyl().leads()),
      frame_s_(transport.tick_s() / deck_tick_frames) {
    for (const ControlSpec& spec : control_table())
        if (comes_back(spec)) values_[static_cast<std::size_t>(spec.control)] = values[spec.control];
    if (previewing) values_[static_cast<std::size_t>(Control::play)] = 0;
}

void ReplacedTrack::restore_values(DeckValues values) const noexcept {
    for (const ControlSpec& spec : control_table())
        if (comes_back(spec)) values[spec.control] = values_[static_cast<std::size_t>(spec.control)];
    // The decks cannot follow each other.
    if (values.other().on(Control::sync)) values[Control::sync] = 0;
}

double ReplacedTrack::position_s() const noexcept {
    const double unwrapped_s = left_at_s_ + speed_ * elapsed_s();
    const bool is_running_up = speed_ >= 0 && unwrapped_s < repeating_.start_s;
    return is_running_up ? unwrapped_s : repeating_.wrap(unwrapped_s);
}

}  // namespace groovelight
