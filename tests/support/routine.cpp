#include "support/routine.hpp"

#include "core/base/units.hpp"

#include <algorithm>
#include <numeric>
#include <random>

namespace groovelight::testing {
namespace {

constexpr double routine_step_s = 0.00025;
constexpr double opening_rest_s = 0.3;
constexpr double longest_ending_s = 1;  // no stroke starts later than this before the end
constexpr double tremor_share = 0.03;   // of the speed, RMS
constexpr double softening_s = 0.0065;  // a hand has mass, and little of it moves above 20 Hz

class RoutineWriter {
public:
    RoutineWriter(double seconds, unsigned seed) : random_(seed) {
        rest(opening_rest_s);
        while (time_s() < seconds - longest_ending_s) phrase(seconds - longest_ending_s);
        rest(longest_ending_s);
        add_tremor();
    }

    const std::vector<double>& speeds() const { return speeds_; }

private:
    double between(double low, double high) { return std::uniform_real_distribution(low, high)(random_); }
    bool chance(double share) { return between(0, 1) < share; }
    double time_s() const { return static_cast<double>(speeds_.size()) * routine_step_s; }
    void rest(double seconds) { speeds_.resize(speeds_.size() + static_cast<std::size_t>(seconds / routine_step_s)); }

    void phrase(double latest_s) {
        const double stroke_s = between(0.11, 0.32);
        const double top_speed = between(1.2, 3.8);
        const int count = 2 * static_cast<int>(between(1, 5));
        for (int n = 0; n < count && time_s() < latest_s; ++n) {
            stroke(stroke_s * between(0.75, 1.3), (n % 2 == 0 ? top_speed : -top_speed) * between(0.8, 1.2));
            if (chance(0.1)) rest(between(0.01, 0.08));
        }
        rest(between(0, 0.5));
    }

    void stroke(double seconds, double top_speed) {
        const double top_share = between(0.3, 0.7);
        const double sharpness = between(1.8, 3.2);
        const double tear_depth = chance(0.15) ? between(0.3, 0.8) : 0;
        const auto count = static_cast<int>(seconds / routine_step_s);
        for (int n = 0; n < count; ++n) {
            const double share = static_cast<double>(n) / count;
            const double hump = std::pow(share / top_share, sharpness * top_share) *
                                std::pow((1 - share) / (1 - top_share), sharpness * (1 - top_share));
            speeds_.push_back(top_speed * hump * (1 - tear_depth * std::pow(std::sin(pi * share), 12)));
        }
    }

    void add_tremor() {
        constexpr int partials = 12;
        const double depth = tremor_share * std::sqrt(2.0 / partials);
        for (int partial = 0; partial < partials; ++partial) {
            const double step_rad = 2 * pi * between(6, 22) * routine_step_s;
            double phase_rad = between(0, 2 * pi);
            for (double& speed : speeds_) {
                speed *= 1 + depth * std::sin(phase_rad);
                phase_rad += step_rad;
            }
        }
    }

    std::mt19937 random_;
    std::vector<double> speeds_;
};

/// Three moving averages in a row, which is nearly a Gaussian of deviation `softening_s`.
std::vector<double> softened(std::vector<double> values) {
    const auto width = static_cast<std::size_t>(2 * softening_s / routine_step_s);
    for (int pass = 0; pass < 3; ++pass) {
        std::vector<double> sums(values.size());
        std::partial_sum(values.begin(), values.end(), sums.begin());
        for (std::size_t n = width; n < values.size(); ++n)
            values[n] = (sums[n] - sums[n - width]) / static_cast<double>(width);
    }
    return values;
}

}  // namespace

HandPath routine(double seconds, unsigned seed) {
    std::vector<double> steps = softened(RoutineWriter(seconds, seed).speeds());
    std::partial_sum(steps.begin(), steps.end(), steps.begin());
    return [steps](double time_s) {
        const double place = std::clamp(time_s / routine_step_s, 0.0, static_cast<double>(steps.size() - 2));
        const auto index = static_cast<std::size_t>(place);
        return routine_step_s * std::lerp(steps[index], steps[index + 1], place - static_cast<double>(index));
    };
}

std::vector<double> sampled(const HandPath& path, double seconds) {
    std::vector<double> places_s(static_cast<std::size_t>(1000 * seconds));
    for (std::size_t ms = 0; ms < places_s.size(); ++ms) places_s[ms] = path(static_cast<double>(ms) / 1000);
    return places_s;
}

}  // namespace groovelight::testing
