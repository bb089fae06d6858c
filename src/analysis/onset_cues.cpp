#include "analysis/onset_cues.hpp"

#include "dsp/lanes.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

// The network in onset_weights.hpp was trained on these cues, so it must be trained again if anything here changes.
constexpr std::array<double, OnsetCues::zone_count> zone_tops_hz{220, 400, 740, 1200, 2000, 3300, 5500, 9000, 17'000};
/// Bands are taken this many at a time, so a zone has a multiple of it, and a row has as many spare at each end.
constexpr std::size_t bands_per_group = sizeof(lanes::Float4) / sizeof(float);

// Below this share of the level, a band's changes hardly count. Above the corner it falls with this power of the
// frequency, as music does.
constexpr double cue_floor_share = 0.004;
constexpr double cue_floor_corner_hz = 1000;
constexpr double cue_floor_exponent = -0.7;
// A band's old peak keeps this share at each step. It is cleared before it sinks into the slow denormal numbers.
constexpr float held_peak_share = 0.93F;
constexpr float faintest_held_peak = 1e-12F;
/// Adding this to the squared slopes keeps a spectrum that has no partials from seeming to glide.
constexpr float least_ripple_slope = 0.02F;
/// This brings the logarithm of a zone's power into the range of the other cues.
constexpr float log_power_scale = 0.1F;

/// Returns how far `now` is above `before`, from 0 toward 1. It is close to half the logarithm of their ratio, but
/// costs only a division.
lanes::Float4 excess(lanes::Float4 now, lanes::Float4 before, lanes::Float4 floor) {
    return lanes::greater(now - before, lanes::Float4{}) / (now + before + floor);
}

float total_of(lanes::Float4 values) { return (values[0] + values[2]) + (values[1] + values[3]); }

}  // namespace

OnsetCues::OnsetCues(const std::vector<double>& band_centres_hz) {
    zone_edges_[0] = bands_per_group;
    for (std::size_t zone = 0; zone < zone_count; ++zone) {
        const auto bands_below = static_cast<std::size_t>(
            std::lower_bound(band_centres_hz.begin(), band_centres_hz.end(), zone_tops_hz[zone]) -
            band_centres_hz.begin());
        zone_edges_[zone + 1] = bands_per_group + bands_below / bands_per_group * bands_per_group;
    }
    const std::vector<float> row(band_centres_hz.size() + 2 * bands_per_group);
    past_.fill({row, row, row});
    held_ = row;
    floors_ = row;
    std::transform(band_centres_hz.begin(), band_centres_hz.end(), &floors_[bands_per_group], [](double hz) {
        return static_cast<float>(cue_floor_share *
                                  std::pow(std::max(hz / cue_floor_corner_hz, 1.0), cue_floor_exponent));
    });
}

void OnsetCues::remember(std::span<const float> amplitudes, float level) {
    std::rotate(past_.begin(), past_.end() - 1, past_.end());
    Past& now = past_[0];
    const std::vector<float>& row = now.amplitudes;
    const std::size_t end = row.size() - bands_per_group;
    for (std::size_t n = bands_per_group; n < end; ++n) {
        const float peak = std::max(row[n], held_peak_share * held_[n]);
        held_[n] = peak > faintest_held_peak ? peak : 0;
    }
    std::copy(amplitudes.begin(), amplitudes.end(), &now.amplitudes[bands_per_group]);
    for (std::size_t n = bands_per_group; n < end; ++n)
        now.widened[n] = std::max(row[n], std::max(row[n - 1], row[n + 1]));
    for (std::size_t n = bands_per_group; n < end; ++n) {
        const float beside = (row[n - 2] + row[n + 2]) / 2;
        now.ripple[n] = (row[n] - beside) / (row[n] + beside + floors_[n] * level);
    }
}

std::array<float, OnsetCues::cues_per_zone> OnsetCues::cues_of(std::size_t zone, float level) const {
    using lanes::Float4, lanes::greater, lanes::lesser;
    Float4 growth{}, strong_growth{}, sudden_growth{}, plain_growth{}, new_partials{}, decay{};
    Float4 power{}, gained_power{}, floor_power{}, ripple{}, lasting_ripple{}, shift{}, slopes{};
    for (std::size_t n = zone_edges_[zone]; n < zone_edges_[zone + 1]; n += bands_per_group) {
        const auto amplitude = [&](std::size_t age) { return lanes::load<Float4>(&past_[age].amplitudes[n]); };
        const auto widened = [&](std::size_t age) { return lanes::load<Float4>(&past_[age].widened[n]); };
        const auto ripple_at = [&](std::size_t age, std::size_t place) {
            return lanes::load<Float4>(&past_[age].ripple[place]);
        };
        const Float4 floor = lanes::load<Float4>(&floors_[n]) * level;
        const Float4 now = amplitude(0);

        // Growth over the widened past is deaf to vibrato. Plain growth hears it, and also a step of a semitone.
        const Float4 grown = excess(now, greater(widened(2), greater(widened(3), widened(4))), floor);
        growth += grown;
        strong_growth += grown * grown;
        sudden_growth += excess(now, amplitude(1), floor);
        plain_growth += excess(now, amplitude(3), floor);
        const Float4 lasting = excess(lesser(now, amplitude(3)), lanes::load<Float4>(&held_[n]), floor);
        new_partials += lasting * lasting;
        decay += excess(amplitude(3), widened(0), floor);

        const Float4 gained = greater(now - amplitude(3), Float4{});
        power += now * now;
        gained_power += gained * gained;
        floor_power += floor * floor;

        // The ripple of a note stays in place from one window to the next, and that of noise does not.
        ripple += ripple_at(0, n) * ripple_at(0, n);
        lasting_ripple += ripple_at(0, n) * ripple_at(4, n);
        // The ripple's change over time, against its slope over the bands, tells how fast the pitch is gliding.
        const Float4 slope = ripple_at(1, n + 1) - ripple_at(1, n - 1);
        shift += (ripple_at(2, n) - ripple_at(0, n)) * slope;
        slopes += slope * slope + least_ripple_slope;
    }
    const auto width = static_cast<float>(zone_edges_[zone + 1] - zone_edges_[zone]);
    const auto mean = [&](Float4 sums) { return total_of(sums) / width; };
    const float audible_power = total_of(power + floor_power);
    return {mean(growth),
            std::sqrt(mean(strong_growth)),
            mean(sudden_growth),
            mean(plain_growth),
            std::sqrt(mean(new_partials)),
            mean(decay),
            std::sqrt(total_of(gained_power) / audible_power),
            log_power_scale * std::log(audible_power / total_of(floor_power)),
            std::sqrt(mean(ripple)),
            mean(lasting_ripple),
            total_of(shift) / total_of(slopes),
            std::abs(total_of(shift)) / total_of(slopes)};
}

OnsetCues::Values OnsetCues::next(std::span<const float> amplitudes, float level) {
    remember(amplitudes, level);
    Values values{};
    for (std::size_t zone = 0; zone < zone_count; ++zone) {
        if (zone_edges_[zone] == zone_edges_[zone + 1]) continue;  // The sample rate is too low for this zone.
        const auto cues = cues_of(zone, level);
        std::copy(cues.begin(), cues.end(), &values[zone * cues_per_zone]);
    }
    return values;
}

}  // namespace groovelight
