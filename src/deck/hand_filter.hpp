#pragma once

#include "deck/motion.hpp"

#include <array>
#include <cstddef>

namespace groovelight {

/// Estimates a hand's motion from noisy positions. No one Kalman filter is both calm on a steady drag and quick in
/// a scratch, so several run side by side, each trusted as far as it foresaw the reports (interacting multiple models).
class HandFilter {
public:
    static constexpr std::size_t model_count = 3;

    /// A hand at rest that may start to move at any moment.
    explicit HandFilter(double position_s = 0) noexcept;

    /// `variance_s2` is the report's own uncertainty, and `doubt_s` that of its time beyond the usual jitter.
    void update(double elapsed_s, double position_s, double variance_s2, double doubt_s) noexcept;
    /// As of the last report.
    const Motion& estimate() const noexcept { return estimate_; }

private:
    using Vector = std::array<double, 3>;  // position, speed, acceleration
    struct Belief {
        Vector mean{};
        std::array<Vector, 3> covariance{};
        double weight = 0;

        void predict(double elapsed_s, double jerk_density, double settling_per_s) noexcept;
        /// Returns the logarithm of how likely the report was.
        double correct(double position_s, double variance_s2) noexcept;
    };

    Belief mixed_for(std::size_t model, double elapsed_s) const noexcept;

    std::array<Belief, model_count> beliefs_;
    Motion estimate_;
};

}  // namespace groovelight
