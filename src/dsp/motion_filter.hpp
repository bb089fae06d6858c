#pragma once

#include "dsp/motion.hpp"

#include <array>
#include <cstddef>
#include <limits>

namespace groovelight {

/// Estimates motion from noisy positions. No one Kalman filter is both calm in steady play and quick in a scratch, so
/// several run side by side, each trusted as far as it foresaw the positions (interacting multiple models).
class MotionFilter {
public:
    static constexpr std::size_t model_count = 3;
    static constexpr double never = std::numeric_limits<double>::infinity();
    struct Model {
        double jerk_density;    // of the white jerk that drives the motion, in (seconds of audio)² / s⁵
        double settling_per_s;  // how fast an acceleration is expected to die away
        // Hard motion is the harder to foresee. Each of these adds the jerk density once more, with its square.
        double doubling_speed = never;
        double doubling_acceleration_per_s = never;
    };
    struct Tuning {
        std::array<Model, model_count> models;  // calmest first
        double changes_per_s;                   // the lower, the more evidence it takes to leave a model
    };

    /// Starts unsure of the speed. `tuning` must outlive it.
    explicit MotionFilter(const Tuning& tuning, double position_s = 0, double speed = 0,
                          double acceleration_per_s = 0) noexcept;

    void update(double elapsed_s, double position_s, double variance_s2) noexcept;
    /// Takes in that the speed is within about `limit` of `speed`. It has no say in which model is trusted.
    void restrain(double limit, double speed = 0) noexcept;
    /// Takes in that the acceleration may have changed by this variance, so that the next positions count for more.
    void unsettle(double variance_per_s2) noexcept;
    /// As of the last update.
    const Motion& estimate() const noexcept { return estimate_; }

private:
    using Vector = std::array<double, 3>;  // position, speed, acceleration
    struct Belief {
        Vector mean{};
        std::array<Vector, 3> covariance{};
        double weight = 0;

        void predict(double elapsed_s, const Model& model) noexcept;
        /// Returns the logarithm of how likely that value of that part of the vector was.
        double correct(std::size_t part, double value, double variance) noexcept;
    };

    void blend_beliefs() noexcept;
    Belief mixed_for(std::size_t model, double elapsed_s) const noexcept;

    const Tuning* tuning_;
    std::array<Belief, model_count> beliefs_;
    Motion estimate_;
};

}  // namespace groovelight
