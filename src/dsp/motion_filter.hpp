#pragma once

#include "dsp/motion.hpp"

#include <array>
#include <cstddef>
#include <limits>

namespace groovelight {

/// One way in which something may move.
struct MotionModel {
    /// The model is this likely before anything is known.
    double first_weight = 0;
    /// This is the density of the white jerk that drives the motion, in (seconds of audio)² / s⁵.
    double jerk_density = 0;
    /// An acceleration is expected to die away this fast.
    double settling_per_s = 0;
    /// Hard motion is the harder to foresee. The jerk density grows with the square of the acceleration, and is
    /// doubled at this one.
    double doubling_acceleration_per_s = std::numeric_limits<double>::infinity();
};

/// Estimates motion from noisy positions. No one Kalman filter is both calm in steady play and quick in a scratch, so
/// several run side by side, each trusted as far as it foresaw the positions (interacting multiple models).
template <std::size_t ModelCount> class MotionFilter {
public:
    struct Tuning {
        std::array<MotionModel, ModelCount> models;
        double changes_per_s = 0;  // The lower it is, the more evidence it takes to leave a model.
    };

    /// Starts unsure of the speed. `tuning` must outlive it.
    explicit MotionFilter(const Tuning& tuning, double position_s = 0, double speed = 0,
                          double acceleration_per_s = 0) noexcept;

    /// Takes in a position that was measured with this variance, `elapsed_s` after the last.
    void update(double elapsed_s, double position_s, double variance_s2) noexcept;
    /// Takes in that the speed is within about `limit` of `speed`. It has no say in which model is trusted.
    void restrain(double limit, double speed = 0) noexcept;
    /// Takes in that the acceleration may have changed by this variance, so that the next positions count for more.
    void unsettle(double variance_per_s2) noexcept;
    /// Returns the motion as of the last update.
    const Motion& estimate() const noexcept { return estimate_; }

private:
    using Vector = std::array<double, 3>;  // It holds position, speed and acceleration.
    struct Belief {
        Vector mean{};
        std::array<Vector, 3> covariance{};
        double weight = 0;

        void predict(double elapsed_s, const MotionModel& model) noexcept;
        /// Takes in a measurement of one part of the vector, and returns the logarithm of how likely it was.
        double correct(std::size_t part, double value, double variance) noexcept;
    };

    void blend_beliefs() noexcept;
    Belief mixed_for(std::size_t model, double elapsed_s) const noexcept;

    const Tuning* tuning_;
    std::array<Belief, ModelCount> beliefs_;
    Motion estimate_;
};

extern template class MotionFilter<3>;
extern template class MotionFilter<4>;

}  // namespace groovelight
