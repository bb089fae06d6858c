#include "timecode/code_reader.hpp"

#include <algorithm>
#include <bit>

namespace groovelight {
namespace {

constexpr std::uint64_t lowest(int count) {
    return count >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << static_cast<unsigned>(count)) - 1;
}

std::uint64_t reversed(std::uint64_t bits) {
    bits = __builtin_bswap64(bits);
    bits = (bits >> 4U & 0x0F0F0F0F0F0F0F0FU) | (bits & 0x0F0F0F0F0F0F0F0FU) << 4U;
    bits = (bits >> 2U & 0x3333333333333333U) | (bits & 0x3333333333333333U) << 2U;
    return (bits >> 1U & 0x5555555555555555U) | (bits & 0x5555555555555555U) << 1U;
}

/// The last state of a run of bits, earliest on the record lowest, if the whole run follows the format's rule.
std::optional<std::uint32_t> last_state(const TimecodeFormat& format, std::uint64_t run, int length) {
    const std::uint64_t rule = format.taps | std::uint64_t{1} << static_cast<unsigned>(format.bits);
    for (int left = length; left > format.bits; --left, run >>= 1U)
        if (__builtin_parityll(run & rule) != 0) return std::nullopt;
    return run & lowest(format.bits);
}

}  // namespace

/// How many quarters the slicer in use is from where the format has its bit, from -1 to 2.
int CodeReader::quarters_off() const noexcept {
    const TimecodeFormat& format = timecode_formats[record_->format];
    // A carrier that turns the other way gets its lead from the cutting curve the other way too, which is a quarter.
    const int usual = format.turning > 0 ? format.bit_quarter : 1 - format.bit_quarter;
    return (static_cast<int>(slicer_) - usual + 9) % 4 - 1;
}

/// The clearest slicer can be one beside the bit's peak. With the channels crossed there is no telling.
double CodeReader::slicer_place() const noexcept {
    const int beside =
        record_->turning != timecode_formats[record_->format].turning || quarters_off() % 2 == 0 ? 0 : quarters_off();
    return (static_cast<double>(slicer_) - (inverted() ? -beside : beside)) / 4;
}

void CodeReader::lose_place() noexcept {
    has_place_ = confirmed_ = false;
    quality_ = 0;
    fruitless_cycles_ = 0;
}

void CodeReader::read(const Carrier::Quarter& quarter) noexcept {
    if (quarter.direction != last_.direction || quarter.index != last_.index + quarter.direction) {
        quarters_in_a_row_ = 0;
        for (BitSlicer& slicer : slicers_) slicer.restart();
    }
    last_ = quarters_[static_cast<std::size_t>(quarter.index) % 4] = quarter;
    quarters_in_a_row_ = std::min(quarters_in_a_row_ + 1, 5);
    if (quarters_in_a_row_ < 5) return;  // the first was only partly crossed

    // Over a whole cycle, rumble and an elliptical trace cancel.
    Carrier::Complex sum;
    bool clipped = false;
    for (const Carrier::Quarter& each : quarters_) {
        sum += each.height;
        clipped = clipped || each.clipped;
    }
    const std::int64_t centre = quarter.direction > 0 ? quarter.index - 1 : quarter.index + 2;
    const Bit bit{static_cast<std::size_t>(centre) % 4, centre >> 2U, quarter.direction};
    slicers_[bit.slicer].push(std::log(sum.real() * sum.real() + sum.imag() * sum.imag() + 1e-20F) / 2, clipped);

    if (bit.slicer == slicer_) {
        confirmed_ = has_place_ && confirm(bit);
        if (confirmed_ && (slicers_[slicer_].clipped() & lowest(32)) == 0) choose_slicer();
        fruitless_cycles_ = confirmed_ ? 0 : std::min(fruitless_cycles_ + slicers_[slicer_].count() / 64, 1'000'000);
    }
    if (!confirmed_) search(bit);
    doubted_ = doubted_ && !confirmed_;
}

/// Where the recent bits differ from the code, if the place is out by `slip` cycles. The newest is lowest.
std::uint64_t CodeReader::mismatches(const Bit& bit, std::int64_t slip) const noexcept {
    const Code& code = (*codes_)[record_->format];
    const BitSlicer& slicer = slicers_[bit.slicer];
    const std::int64_t cycle = first_cycle_ + record_->turning * bit.cycle + slip;
    const std::uint64_t expected =
        bit.direction == record_->turning ? reversed(code.bits_from(cycle - 63)) : code.bits_from(cycle);
    return (expected ^ slicer.bits()) & lowest(slicer.count());
}

/// Mends a slip, or gives the place up. True if the recent bits bear the place out.
bool CodeReader::confirm(const Bit& bit) noexcept {
    const BitSlicer& slicer = slicers_[bit.slicer];
    const std::uint64_t wrong = mismatches(bit, 0);
    if (slicer.count() > 4) quality_ += (((wrong & 1U) != 0 ? -1 : 1) - quality_) / 200;
    if (std::popcount(wrong & lowest(24)) < 3) return slicer.count() >= 24;

    // The further the slip, the more bits must agree with it.
    for (std::int64_t size = 1; size <= 16; ++size) {
        const int needed = size <= 2 ? 16 : 24;
        for (const std::int64_t slip : {size, -size}) {
            if (slicer.count() < needed || std::popcount(wrong & lowest(needed)) < 3 ||
                (mismatches(bit, slip) & lowest(needed)) != 0)
                continue;
            first_cycle_ += slip;
            return true;
        }
    }
    const std::uint64_t telling = wrong & ~slicer.clipped();
    if (std::popcount(telling & lowest(24)) >= 11) doubt_place();
    if (std::popcount(telling) >= 24) lose_place();
    return false;
}

void CodeReader::choose_slicer() noexcept {
    for (const int side : {-1, 1}) {
        const int quarter = static_cast<int>(slicer_) + side;
        const std::size_t other = static_cast<std::size_t>(quarter + 4) % 4;
        if (slicers_[other].blur() >= 0.6F * slicers_[slicer_].blur()) continue;
        first_cycle_ -= std::int64_t{record_->turning} * (quarter >> 2U);
        slicer_ = other;
        break;
    }
    // Inverting both channels moves the bit to the opposite peak.
    const std::size_t usual = (slicer_ + 4 - static_cast<std::size_t>(quarters_off())) % 4;
    inversion_ += ((slicers_[usual].blur() > slicers_[(usual + 2) % 4].blur() ? 1.0F : 0.0F) - inversion_) / 100;
}

void CodeReader::search(const Bit& bit) noexcept {
    const BitSlicer& slicer = slicers_[bit.slicer];
    const std::uint64_t oldest_lowest = reversed(slicer.bits());
    for (std::size_t index = 0; index < timecode_formats.size(); ++index) {
        const TimecodeFormat& format = timecode_formats[index];
        if (preferred_ && *preferred_ != index && timecode_formats[*preferred_].has_same_code(format)) continue;
        for (const bool forward : {true, false}) {
            // Almost any run of `bits` is somewhere on the record. Those after it are the proof, and a surprise needs
            // more.
            const int turning = forward ? bit.direction : -bit.direction;
            const bool expected = record_ ? record_->format == index && record_->turning == turning
                                          : preferred_ == index && format.turning == turning;
            const int length = expected && format.carrier_hz == 1000 ? 44 : 56;
            if (slicer.count() < length) continue;
            const auto state = last_state(
                format, forward ? oldest_lowest >> static_cast<unsigned>(64 - length) : slicer.bits(), length);
            const auto cycle = state ? (*codes_)[index].cycle_of(*state) : std::nullopt;
            if (!cycle) continue;
            record_ = Record{index, turning};
            has_place_ = confirmed_ = true;
            slicer_ = bit.slicer;
            first_cycle_ = *cycle - (forward ? 0 : length - 1) - turning * bit.cycle;
            quality_ = std::max(quality_, 0.5);
            return;
        }
    }
}

}  // namespace groovelight
