#pragma once

#include "core/action.hpp"
#include "deck/playhead.hpp"
#include "deck/turntable.hpp"
#include "deck/vinyl_control.hpp"

namespace groovelight {

/// One turntable with its needle, and what the deck's buttons do: cues, loops and slip. Audio thread only.
class Deck {
public:
    static constexpr std::size_t max_block_frames = Needle::max_block_frames;

    /// The deck reads its controls in `values`, and moves some itself, as the cue button does `play`.
    Deck(std::size_t index, ControlValues& values, const PlatterSpec& platter, double sample_rate_hz);

    /// Call after the action's value has been stored.
    void respond(const Action& action) noexcept;
    /// Becomes a copy of `other`: its track, place, speed, cues and loop.
    void double_of(const Deck& other) noexcept;
    /// Call at regular frames, whatever the block size.
    void tick() noexcept;
    /// `in` is the sound of the deck's real turntable, or empty.
    void render(std::span<const StereoFrame> in, std::span<StereoFrame> out) noexcept;

    const Track* track() const noexcept { return playhead_.track().get(); }
    double position_s() const noexcept { return playhead_.position_s(); }
    double speed() const noexcept { return turntable_.speed(); }
    void describe(DeckSnapshot& snapshot) const noexcept;

private:
    double& value(Control control) noexcept { return (*values_)[{control, index_}]; }
    bool on(Control control) const noexcept { return values_->on(control, index_); }
    void load(const TrackPin& track) noexcept;
    void jump(double position_s) noexcept;
    void press_cue_button(bool down) noexcept;
    void press_hot_cue(Control button, std::size_t cue) noexcept;
    void edit_loop(Control button) noexcept;
    void update_repeat(bool enter) noexcept;
    void update_slip(double here_s) noexcept;
    void configure() noexcept;
    void unpin() noexcept;
    void play_on_at(double speed) noexcept;
    void heed_vinyl() noexcept;
    void set_motor_at_once(bool playing) noexcept;
    void colour(std::span<const double> travel_s, double before_s, std::span<StereoFrame> out) noexcept;

    std::size_t index_;
    ControlValues* values_;
    double rate_hz_;
    Turntable turntable_;
    VinylControl vinyl_;
    std::array<Motion, max_block_frames> vinyl_motion_;
    Playhead playhead_;
    Trail trail_;
    Region loop_;
    bool previewing_ = false;  // playing only while the cue button is down
    double slip_position_s_ = off;
    float cartridge_gain_ = 1;
};

}  // namespace groovelight
