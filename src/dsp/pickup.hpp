#pragma once

#include "dsp/groove.hpp"

#include <array>
#include <cstddef>
#include <span>
#include <vector>

namespace groovelight {

/// The low-pass that takes an oversampled groove down to the output rate, sampled once for each oversampling factor.
/// All are one continuous filter, so changing between them in mid-sound is exact.
class Decimators {
public:
    /// The groove is read at one of these numbers of points for each output frame. A faster record needs more.
    static constexpr std::array<std::size_t, 9> oversampling_factors{2, 3, 4, 6, 8, 12, 16, 20, 28};
    static constexpr std::size_t max_span_frames = 48;

    explicit Decimators(double output_rate_hz);

    /// Returns the filter's length in output frames. It delays the sound by half that.
    std::size_t span_frames() const noexcept { return span_frames_; }
    std::span<const Quad> taps(std::size_t factor_index) const noexcept { return taps_[factor_index]; }

private:
    std::size_t span_frames_;
    std::array<std::vector<Quad>, oversampling_factors.size()> taps_;
};

/// Reads one groove along a path, band-limited at any speed. Only the constructor allocates.
class Pickup {
public:
    static constexpr std::size_t max_block_frames = NeedlePath::max_frames;
    /// This many earlier values must lie in memory before the travel that `read` is given.
    static constexpr std::size_t history_frames = Decimators::max_span_frames + 2;

    Pickup(const Decimators& decimators, const Kernels& kernels);

    /// Takes a source. The place in its track is then the record's travel plus `offset_s`.
    void set(const GrooveSource& source, double offset_s) noexcept;
    /// Writes the sound to `out`. `travel_s` points at one value for each of its frames, with `history_frames` more
    /// before it. The `Kernels::spare_frames` values after the last are read too, and should be near it.
    void read(const double* travel_s, std::span<StereoFrame> out) noexcept;

private:
    std::size_t choose_factor(double step_frames) noexcept;
    void trace(const double* travel_s, std::size_t frame_count) noexcept;
    void change_factor(const double* travel_s, std::size_t factor_index) noexcept;
    void read_in_runs(const double* travel_s, std::span<StereoFrame> out) noexcept;
    void read_and_decimate(const double* travel_s, std::span<StereoFrame> out) noexcept;
    void read_points(const double* travel_s, StereoFrame* points) noexcept;
    void read_fading_points(const double* travel_s, StereoFrame* points) noexcept;

    const Decimators* decimators_;
    const Kernels* kernels_;
    Groove groove_;
    double rate_hz_ = 0;
    double offset_s_ = 0;
    std::size_t wanted_factor_index_ = 0;
    std::size_t frames_to_hold_factor_ = 0;
    std::size_t factor_index_ = 0;  // The points in `points_` were made with this factor.
    bool primed_ = false;           // `points_` begins with the earlier points that the decimator needs.
    NeedlePath path_{};
    std::vector<StereoFrame> points_;
};

}  // namespace groovelight
