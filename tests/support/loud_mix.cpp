#include "support/loud_mix.hpp"

#include <cmath>
#include <random>

namespace groovelight::testing {
namespace {

double sine_at(double hz, double time_s) { return std::sin(2 * pi * hz * time_s); }
double saw_at(double hz, double time_s) { return 2 * (hz * time_s - std::floor(hz * time_s)) - 1; }

double loud_mix_at(double time_s, double noise) {
    double sum = 0.1 * noise;
    for (const double hz : {294.0, 371.0, 442.0, 587.0}) sum += 0.24 * saw_at(hz, time_s);
    if (time_s >= LoudMix::break_start_s && time_s < LoudMix::break_start_s + LoudMix::passage_s) return sum;

    const double since_kick_s = std::fmod(time_s, 1);
    const double since_snare_s = std::fmod(time_s + 1 - LoudMix::snare_s, 1);
    sum += 0.3 * sine_at(73, time_s) + 1.1 * sine_at(55, since_kick_s) * std::exp(-since_kick_s / 0.09);
    sum += (1.2 * noise + 0.7 * sine_at(330, since_snare_s)) * std::exp(-since_snare_s / 0.06);
    const bool sung = time_s >= LoudMix::voice_start_s && time_s < LoudMix::break_start_s && std::fmod(time_s, 2) >= 1;
    return sung ? sum + 0.6 * sine_at(660, time_s) + 0.4 * sine_at(1320, time_s) : sum;
}

}  // namespace

const Sound& LoudMix::sound() {
    static const Sound mix = [] {
        constexpr double rate_hz = 44'100;
        std::minstd_rand random;
        Sound frames(static_cast<std::size_t>(length_s * rate_hz));
        for (std::size_t n = 0; n < frames.size(); ++n) {
            const double noise = 2 * static_cast<double>(random()) / std::minstd_rand::max() - 1;
            const auto limited =
                static_cast<float>(std::tanh(1.4 * loud_mix_at(static_cast<double>(n) / rate_hz, noise)));
            frames[n] = {limited, limited};
        }
        return frames;
    }();
    return mix;
}

}  // namespace groovelight::testing
