#include "dsp/motion_filter.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

// A new filter is this unsure of the position and of the speed. It is as unsure of the acceleration as if the model's
// jerk had acted for the last of these.
constexpr double first_position_variance_s2 = 1e-7;
constexpr double first_speed_variance = 0.1;
constexpr double first_jerk_time_s = 0.01;
/// However long the wait, the chance of a change to each other model is no more than this.
constexpr double likeliest_model_change = 0.1;
/// Positions that come closer together than this, or out of order, are taken to be this far apart.
constexpr double shortest_update_s = 1e-5;

}  // namespace

template <std::size_t ModelCount>
MotionFilter<ModelCount>::MotionFilter(const Tuning& tuning, double position_s, double speed,
                                       double acceleration_per_s) noexcept
    : tuning_(&tuning), estimate_{position_s, speed, acceleration_per_s} {
    for (std::size_t model = 0; model < ModelCount; ++model) {
        Belief& belief = beliefs_[model];
        belief.mean = {position_s, speed, acceleration_per_s};
        belief.covariance[0][0] = first_position_variance_s2;
        belief.covariance[1][1] = first_speed_variance;
        belief.covariance[2][2] = tuning_->models[model].jerk_density * first_jerk_time_s;
        belief.weight = tuning_->models[model].first_weight;
    }
}

template <std::size_t ModelCount>
void MotionFilter<ModelCount>::Belief::predict(double elapsed_s, const MotionModel& model) noexcept {
    const double t = elapsed_s;
    const double kept = 1 / (1 + model.settling_per_s * t);
    const auto advance = [&](const Vector& v) {
        return Vector{v[0] + t * (v[1] + t * kept * v[2] / 2), v[1] + t * kept * v[2], kept * v[2]};
    };
    mean = advance(mean);
    const std::array half{advance(covariance[0]), advance(covariance[1]), advance(covariance[2])};
    const double hard = mean[2] / model.doubling_acceleration_per_s;
    const double q = model.jerk_density * (1 + hard * hard) * t;
    // This is the covariance that white jerk adds over the time t, divided by q.
    const std::array noise{Vector{t * t * t * t / 20, t * t * t / 8, t * t / 6},
                           Vector{t * t * t / 8, t * t / 3, t / 2}, Vector{t * t / 6, t / 2, 1}};
    for (std::size_t i = 0; i < 3; ++i) {
        covariance[i] = advance({half[0][i], half[1][i], half[2][i]});
        for (std::size_t j = 0; j < 3; ++j) covariance[i][j] += q * noise[i][j];
    }
}

template <std::size_t ModelCount>
double MotionFilter<ModelCount>::Belief::correct(std::size_t part, double value, double variance) noexcept {
    const double surprise = value - mean[part];
    const double spread = covariance[part][part] + variance;
    const Vector link = covariance[part];
    for (std::size_t i = 0; i < 3; ++i) {
        mean[i] += link[i] / spread * surprise;
        for (std::size_t j = i; j < 3; ++j) {
            covariance[i][j] -= link[i] * link[j] / spread;
            covariance[j][i] = covariance[i][j];
        }
    }
    return -(surprise * surprise / spread + std::log(spread)) / 2;
}

/// Returns what `model` starts from: its own belief, and a little of each other's in case the motion has just changed.
template <std::size_t ModelCount>
auto MotionFilter<ModelCount>::mixed_for(std::size_t model, double elapsed_s) const noexcept -> Belief {
    const double changing = std::min(tuning_->changes_per_s * elapsed_s, likeliest_model_change);
    const double staying = 1 - changing * (ModelCount - 1);
    std::array<double, ModelCount> shares{};
    Belief mixed;
    for (std::size_t from = 0; from < ModelCount; ++from) {
        shares[from] = beliefs_[from].weight * (from == model ? staying : changing);
        mixed.weight += shares[from];
    }
    for (std::size_t from = 0; from < ModelCount; ++from) {
        shares[from] /= mixed.weight;
        for (std::size_t i = 0; i < 3; ++i) mixed.mean[i] += shares[from] * beliefs_[from].mean[i];
    }
    for (std::size_t from = 0; from < ModelCount; ++from) {
        const Belief& belief = beliefs_[from];
        for (std::size_t i = 0; i < 3; ++i)
            for (std::size_t j = 0; j < 3; ++j)
                mixed.covariance[i][j] +=
                    shares[from] *
                    (belief.covariance[i][j] + (belief.mean[i] - mixed.mean[i]) * (belief.mean[j] - mixed.mean[j]));
    }
    return mixed;
}

template <std::size_t ModelCount>
void MotionFilter<ModelCount>::update(double elapsed_s, double position_s, double variance_s2) noexcept {
    elapsed_s = std::max(elapsed_s, shortest_update_s);
    std::array<Belief, ModelCount> next;
    std::array<double, ModelCount> scores{};
    for (std::size_t model = 0; model < ModelCount; ++model) {
        next[model] = mixed_for(model, elapsed_s);
        next[model].predict(elapsed_s, tuning_->models[model]);
        scores[model] = next[model].correct(0, position_s, variance_s2);
    }

    const double best_score = *std::max_element(scores.begin(), scores.end());
    double total = 0;
    for (std::size_t model = 0; model < ModelCount; ++model) {
        next[model].weight *= std::exp(scores[model] - best_score);
        total += next[model].weight;
    }
    for (Belief& belief : next) belief.weight /= total;
    beliefs_ = next;
    blend_beliefs();
}

template <std::size_t ModelCount> void MotionFilter<ModelCount>::restrain(double limit, double speed) noexcept {
    for (Belief& belief : beliefs_) belief.correct(1, speed, limit * limit);
    blend_beliefs();
}

template <std::size_t ModelCount> void MotionFilter<ModelCount>::unsettle(double variance_per_s2) noexcept {
    for (Belief& belief : beliefs_) belief.covariance[2][2] += variance_per_s2;
}

template <std::size_t ModelCount> void MotionFilter<ModelCount>::blend_beliefs() noexcept {
    estimate_ = {};
    for (const Belief& belief : beliefs_) {
        estimate_.position_s += belief.weight * belief.mean[0];
        estimate_.speed += belief.weight * belief.mean[1];
        estimate_.acceleration_per_s += belief.weight * belief.mean[2];
    }
}

template class MotionFilter<3>;
template class MotionFilter<4>;

}  // namespace groovelight
