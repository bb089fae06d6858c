#pragma once

#include "dsp/pickup.hpp"

#include <array>
#include <cstddef>
#include <optional>
#include <span>

namespace groovelight {

/// Turns a record's travel into sound: clean at any speed, silent at rest, and with no click when it is moved.
/// Audio thread only; only the constructor allocates. The sound does not depend on the sizes of the blocks.
class Needle {
public:
    static constexpr std::size_t max_block_frames = Pickup::max_block_frames;
    /// The DC blocker's corner is here. Like a cartridge, the needle gives nothing for a groove at rest.
    static constexpr double blocker_hz = 5;

    explicit Needle(double output_rate_hz, const Kernels& kernels = best_kernels());
    Needle(const Needle&) = delete;
    Needle& operator=(const Needle&) = delete;

    /// Crossfades to the place that is the record's travel plus `offset_s`. A fade under way finishes first.
    /// `same_place` says that the sound there is what is playing now, as when a loop is left.
    void drop(const GrooveSource& source, double offset_s, bool same_place = false) noexcept;
    /// Says that the record is being started at once, so that a drop which is waiting must not take it to be still.
    void expect_motion() noexcept {
        if (next_) next_->starts_moving = true;
    }
    /// Goes to that place with no fade, as if the record had come to `travel_s` at a steady `speed`, which is not
    /// near 0. `rest_level` is what the DC blocker would hold by then.
    void restart(const GrooveSource& source, double offset_s, double travel_s, double speed,
                 StereoFrame rest_level) noexcept;
    /// Writes the sound to `out`. `travel_s` holds the record's travel at each of its frames.
    void play(std::span<const double> travel_s, std::span<StereoFrame> out) noexcept;
    double delay_s() const noexcept { return static_cast<double>(decimators_.span_frames()) / 2 / rate_hz_; }

private:
    /// There are two of these, so that one can fade out at the old place while the other fades in at the new.
    struct Head {
        Pickup pickup;
        std::array<double, 2> rest_level{};  // This is the DC blocker's state, left and right.
        bool fresh = true;                   // It has not read since it was set down.
    };
    struct Drop {
        GrooveSource source;
        double offset_s;
        bool same_place;
        bool starts_moving;
    };

    void begin_fade(const Drop& drop) noexcept;
    void fade_out_leaving_head(const double* travel_s, std::span<StereoFrame> sound) noexcept;
    void read(Head& head, const double* travel_s, std::span<StereoFrame> out) const noexcept;

    const Kernels* kernels_;
    double rate_hz_;
    double blocker_share_;
    std::size_t fade_frames_;
    Decimators decimators_;
    std::array<Head, 2> heads_;
    std::size_t current_ = 0;
    std::size_t fade_frames_left_ = 0;
    std::optional<Drop> next_;
    std::array<double, Pickup::history_frames + max_block_frames + Kernels::spare_frames> travel_s_{};
};

}  // namespace groovelight
