#include "dsp/isolator.hpp"
#include "dsp/sweep_filter.hpp"
#include "support/sounds.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <complex>
#include <random>

namespace groovelight::testing {
namespace {

constexpr std::array eq_rates_hz{22'050.0, 44'100.0, 48'000.0, 192'000.0};

/// What the filter makes of one pulse, once its knobs have settled.
template <typename Filter> Sound pulse_through(Filter& filter, double rate_hz) {
    Sound sound(static_cast<std::size_t>(0.15 * rate_hz));
    filter.process(sound);
    sound[0] = {1, 1};
    filter.process(sound);
    return sound;
}

Sound eq_pulse(const std::array<double, 3>& knobs, double rate_hz) {
    Isolator eq(rate_hz);
    eq.set(knobs[0], knobs[1], knobs[2]);
    return pulse_through(eq, rate_hz);
}

std::complex<double> response_at(const Sound& pulse, double hz, double rate_hz) {
    const std::complex<double> step = std::polar(1.0, -2 * pi * hz / rate_hz);
    std::complex<double> sum;
    for (auto frame = pulse.rbegin(); frame != pulse.rend(); ++frame) sum = sum * step + double{frame->left};
    return sum;
}

std::vector<double> third_octaves_hz(double rate_hz) {
    std::vector<double> all_hz{20};
    while (1.26 * all_hz.back() < std::min(20'500.0, 0.48 * rate_hz)) all_hz.push_back(1.26 * all_hz.back());
    return all_hz;
}

/// The level of Linkwitz-Riley bands that meet at 250 Hz and 2.5 kHz.
double split_level(const std::array<double, 3>& knobs, double hz, double rate_hz) {
    const auto gain = [&](std::size_t band) {
        return knobs[band] < 0 ? std::pow(1 + knobs[band], 2) : std::exp2(knobs[band]);
    };
    const auto share_below = [&](double corner_hz) {
        return 1 / (1 + std::pow(std::tan(pi * hz / rate_hz) / std::tan(pi * corner_hz / rate_hz), 4));
    };
    return std::lerp(std::lerp(gain(2), gain(1), share_below(2500)), gain(0), share_below(250));
}

TEST(Isolator, HasTheLevelsOfALinkwitzRileySplitAtAnySetting) {
    std::mt19937 random(1);
    const auto knob = [&] { return random() % 3 == 0 ? -1 : static_cast<double>(random() % 201) / 100 - 1; };
    for (const double rate_hz : eq_rates_hz)
        for (int trial = 0; trial < 20; ++trial) {
            const std::array knobs{knob(), knob(), knob()};
            const Sound pulse = eq_pulse(knobs, rate_hz);
            for (const double hz : third_octaves_hz(rate_hz)) {
                const double level = split_level(knobs, hz, rate_hz);
                EXPECT_NEAR(std::abs(response_at(pulse, hz, rate_hz)), level, 0.002 * level + 1e-5)
                    << ::testing::PrintToString(knobs) << " at " << hz << " of " << rate_hz;
            }
        }
}

TEST(Isolator, ShiftsThePhaseOnlyAsFarAsAKnobIsTurned) {
    constexpr double most_degrees_per_db = 5.5;
    for (const double rate_hz : eq_rates_hz)
        for (std::size_t band = 0; band < 3; ++band)
            for (const double value : {-0.3, -0.02, -0.001, 0.001, 0.02, 1.0}) {
                std::array<double, 3> knobs{};
                knobs[band] = value;
                const double turned_db = std::abs(gain_to_db(value < 0 ? std::pow(1 + value, 2) : std::exp2(value)));
                const Sound pulse = eq_pulse(knobs, rate_hz);
                for (const double hz : third_octaves_hz(rate_hz))
                    EXPECT_LT(std::abs(std::arg(response_at(pulse, hz, rate_hz))) * 180 / pi,
                              most_degrees_per_db * turned_db)
                        << "band " << band << " at " << value << ", " << hz << " of " << rate_hz;
            }
}

TEST(Isolator, LeavesItsCentreAndComesBackWithoutADip) {
    for (const double hz : {250, 800, 2500}) {
        const Sound plain = tone(hz, 0.3, 48'000);
        Sound sound = plain;
        Isolator eq(48'000);
        for (std::size_t part = 0; part < 6; ++part) {
            const double knob = part % 2 == 0 ? 0 : -0.01;
            eq.set(knob, -knob, knob);
            eq.process(std::span(sound).subspan(part * 2400, 2400));
        }
        for (std::size_t n = 0; n < sound.size(); ++n) sound[n] = sound[n] - plain[n];
        EXPECT_LT(peak(sound), 0.03 * peak(plain)) << hz;
    }
}

TEST(SweepFilter, IsNearFlatInPhaseNearItsCentre) {
    for (const double rate_hz : eq_rates_hz)
        for (const double knob : {-0.021, 0.021}) {
            SweepFilter filter(rate_hz);
            filter.set(knob);
            const Sound pulse = pulse_through(filter, rate_hz);
            for (const double hz : third_octaves_hz(rate_hz))
                EXPECT_LT(std::abs(response_at(pulse, hz, rate_hz) - 1.0), 0.1)
                    << knob << " at " << hz << " of " << rate_hz;
        }
}

}  // namespace
}  // namespace groovelight::testing
