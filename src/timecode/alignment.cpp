#include "timecode/alignment.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace groovelight {
namespace {

// A change of bit moves the height by this much, and half of all cycles have one. Whatever else the rises hold is
// noise, of which some is always allowed for.
constexpr float bit_rise = 0.17F;
constexpr float bit_rise_power = 0.016F;
constexpr float least_noise_power = 0.003F;
/// The rises' power is a mean over this many cycles.
constexpr float rise_power_cycles = 64;
/// A larger rise or fall is a click, and is ignored.
constexpr float click_rise = 0.5F;
// These shares of cycles are taken to say nothing, which limits the harm that any one can do.
constexpr float garbled_share = 0.1F;
constexpr float clipped_garbled_share = 0.7F;

// These are the chances that the code slides by a quarter in one cycle, each way. The speed changes most early in a
// stroke.
constexpr int early_run_cycles = 48;
constexpr float early_slide_chance = 0.1F;
constexpr float late_slide_chance = 0.02F;
// A reversal or a slip scatters a share of each chance, with this much kept from one quarter to the next.
constexpr float scatter_falloff = 0.85F;
constexpr float reversal_scatter = 0.3F;
constexpr float scatter_per_slipped_cycle = 0.5F;
constexpr float most_scatter = 0.9F;
// These are the chances that the needle is no longer where it was: for each cycle read, for a reversal (it may have
// been moved while the record was still), and for each cycle that may have slipped.
constexpr float skip_chance = 3e-4F;
constexpr float reversal_loss = 0.01F;
constexpr float loss_per_slipped_cycle = 0.125F;
/// A needle that was given up as elsewhere has this chance of being near after all, so that a garbled stretch can be
/// got over.
constexpr float return_chance = 1e-3F;

// Another place has to be this many times as likely as the believed one, and likely in itself.
constexpr float moving_odds = 4;
constexpr float least_moving_chance = 0.1F;
/// Places within this distance of the believed one count toward the confidence in it.
constexpr std::ptrdiff_t near_quarters = 16;

}  // namespace

void Alignment::reset() noexcept {
    chances_.fill(0);
    chances_[believed] = 1;
    confidence_ = 1;
    elsewhere_ = 0;
    slide(0);
}

void Alignment::weigh(const Evidence& evidence) noexcept {
    if (std::abs(evidence.rise) > click_rise) return;
    rise_power_ += (evidence.rise * evidence.rise - rise_power_) / rise_power_cycles;
    const float noise_power = std::max(rise_power_ - bit_rise_power, least_noise_power);
    // Student's distribution with five degrees of freedom is a bell with heavy tails, and needs no exponential.
    const float spread = 3 * noise_power;
    const auto likelihood = [&](float expected) {
        const float root = spread / (spread + (evidence.rise - expected) * (evidence.rise - expected));
        return root * root * root;
    };
    const float level = likelihood(0);
    const float up = likelihood(bit_rise);
    const float down = likelihood(-bit_rise);

    // Each is taken relative to that of unrelated bits, so the chance of `elsewhere_` needs no change.
    const float garbled = evidence.clipped ? clipped_garbled_share : garbled_share;
    const float scale = (1 - garbled) / (level / 2 + up / 4 + down / 4);
    const std::array odds{level * scale + garbled, up * scale + garbled, down * scale + garbled,
                          level * scale + garbled};
    std::uint64_t tall = evidence.tall;
    std::uint64_t tall_before = evidence.tall_before;
    for (std::size_t place = evidence.quarters_past; place < place_count; place += 4) {
        chances_[place] *= odds[(tall & 1U) + 2 * (tall_before & 1U)];
        tall >>= 1U;
        tall_before >>= 1U;
    }
}

void Alignment::slide(int run_cycles) noexcept {
    const float chance = run_cycles < early_run_cycles ? early_slide_chance : late_slide_chance;
    std::array<float, place_count + 2> padded{};
    std::ranges::copy(chances_, padded.begin() + 1);
    for (std::size_t n = 0; n < place_count; ++n)
        chances_[n] += chance * (padded[n] + padded[n + 2] - 2 * padded[n + 1]);
    lose(skip_chance);
}

void Alignment::turn_round() noexcept {
    scatter(reversal_scatter);
    lose(reversal_loss);
}

void Alignment::slip(double cycles) noexcept {
    scatter(std::min(static_cast<float>(cycles) * scatter_per_slipped_cycle, most_scatter));
    lose(std::min(static_cast<float>(cycles) * loss_per_slipped_cycle, 1.0F));
}

/// Spreads a share of every chance over its neighbours, falling off evenly to both sides.
void Alignment::scatter(float share) noexcept {
    Chances scattered{};
    float from_below = 0;
    float from_above = 0;
    for (std::size_t up = 0; up < place_count; ++up) {
        const std::size_t down = place_count - 1 - up;
        from_below = from_below * scatter_falloff + chances_[up];
        scattered[up] += from_below;
        scattered[down] += from_above;
        from_above = (from_above + chances_[down]) * scatter_falloff;
    }
    constexpr float to_unit_sum = (1 - scatter_falloff) / (1 + scatter_falloff);
    for (std::size_t n = 0; n < place_count; ++n) chances_[n] += share * (scattered[n] * to_unit_sum - chances_[n]);
}

/// Takes a share of every chance, and gives half to elsewhere and half evenly to all places. They then add up to 1.
void Alignment::lose(float share) noexcept {
    const float kept = (1 - share) / std::reduce(chances_.begin(), chances_.end(), elsewhere_);
    elsewhere_ = elsewhere_ * kept + share / 2;
    const float even = (share / 2 + elsewhere_ * return_chance) / place_count;
    for (float& chance : chances_) chance = chance * kept + even;
}

int Alignment::settle() noexcept {
    int shift = 0;
    const float needed = std::max(moving_odds * chances_[believed], least_moving_chance);
    if (needed < 1) {
        const auto best = std::ranges::max_element(chances_);
        if (*best > needed) shift = static_cast<int>(best - chances_.begin()) - int{believed};
    }
    if (shift > 0) {
        std::shift_left(chances_.begin(), chances_.end(), shift);
        std::fill(chances_.end() - shift, chances_.end(), 0.0F);
    } else if (shift < 0) {
        std::shift_right(chances_.begin(), chances_.end(), -shift);
        std::fill(chances_.begin(), chances_.begin() - shift, 0.0F);
    }
    const auto middle = chances_.begin() + believed;
    confidence_ = std::reduce(middle - near_quarters, middle + near_quarters + 1);
    return shift;
}

}  // namespace groovelight
