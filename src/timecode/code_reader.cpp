#include "timecode/code_reader.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

// A place is withheld below the first confidence, and is not given again until it has reached the second.
constexpr float doubting_confidence = 0.4F;
constexpr float confirming_confidence = 0.995F;
/// A shorter run can match one of the nearby places by chance, and so does not clear a doubt.
constexpr int least_clearing_cycles = 20;
/// A place is also withheld when the count may be out by more than this, whatever the code says.
constexpr double most_unconfirmed_slip_cycles = 3.5;
/// Smaller slips are saved up, since a creeping record reports one at every step.
constexpr double least_weighed_slip_cycles = 0.1;
/// A withheld place is given up after this many cycles of long runs.
constexpr int most_doubted_cycles = 200;
/// The first heights after a reversal are too rough to be evidence.
constexpr int first_telling_cycle = 3;

// Almost any run as long as a format's register is somewhere on the record. The bits after it are the proof. A place
// near the one in doubt needs fewest, and a record that was not expected needs most.
constexpr int nearby_proof_bits = 30;
constexpr std::int64_t nearby_cycles = 32;
constexpr int expected_proof_bits = 44;
constexpr int surprise_proof_bits = 56;

/// A record with this carrier may be found by the shorter proof, if it is the one expected.
constexpr double short_proof_carrier_hz = 1000;

/// A cycle is whole after this many quarters in a row, since the first was only partly crossed.
constexpr int whole_cycle_quarters = 5;
/// The count of fruitless cycles stops here, so that it cannot overflow.
constexpr int most_fruitless_cycles = 1'000'000;

/// The quality is at least this when a place has just been found.
constexpr double first_quality = 0.5;
// The quality and the inversion are means over this many cycles.
constexpr double quality_cycles = 200;
constexpr float inversion_cycles = 100;
/// The slicer may still revise bits that are newer than this one.
constexpr unsigned settled_bit_age = 2;
/// A run's bits count toward the quality once it is longer than this.
constexpr int unjudged_run_bits = 4;
/// The inversion is judged only after this many cycles with no clipping.
constexpr int unclipped_cycles = 32;

/// Returns a mask of the lowest `count` bits.
constexpr std::uint64_t lowest(int count) {
    return count >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << static_cast<unsigned>(count)) - 1;
}

std::uint64_t reversed(std::uint64_t bits) {
    bits = __builtin_bswap64(bits);
    bits = (bits >> 4U & 0x0F0F0F0F0F0F0F0FU) | (bits & 0x0F0F0F0F0F0F0F0FU) << 4U;
    bits = (bits >> 2U & 0x3333333333333333U) | (bits & 0x3333333333333333U) << 2U;
    return (bits >> 1U & 0x5555555555555555U) | (bits & 0x5555555555555555U) << 1U;
}

/// Returns the last state of a run of bits, earliest on the record lowest, if the whole run follows the format's rule.
std::optional<std::uint32_t> last_state(const TimecodeFormat& format, std::uint64_t run, int length) {
    const std::uint64_t rule = format.taps | std::uint64_t{1} << static_cast<unsigned>(format.bits);
    for (int left = length; left > format.bits; --left) {
        if (__builtin_parityll(run & rule) != 0) return std::nullopt;
        run >>= 1U;
    }
    return run & lowest(format.bits);
}

}  // namespace

/// Returns how many quarters the slicer in use is from where the format has its bit, from -1 to 2.
int CodeReader::quarters_off() const noexcept {
    const TimecodeFormat& format = timecode_formats[record_->format];
    // A carrier that turns the other way gets its lead from the cutting curve the other way too, which is a quarter.
    const int usual = format.turning > 0 ? format.bit_quarter : 1 - format.bit_quarter;
    return (static_cast<int>(slicer_) - usual + 9) % 4 - 1;
}

/// Returns where in the cycle the bit's peak is. The clearest slicer can be one beside that peak, but with the channels
/// crossed there is no telling.
double CodeReader::slicer_place() const noexcept {
    const bool crossed = record_->turning != timecode_formats[record_->format].turning;
    const int beside = crossed || quarters_off() % 2 == 0 ? 0 : quarters_off();
    return (static_cast<double>(slicer_) - (inverted() ? -beside : beside)) / 4;
}

void CodeReader::lose_place() noexcept {
    has_place_ = false;
    confirmed_ = false;
    quality_ = 0;
    fruitless_cycles_ = 0;
}

void CodeReader::allow_for_slip(double cycles) noexcept {
    if (!has_place_ || cycles == 0) return;
    unconfirmed_slip_cycles_ += cycles;
    unweighed_slip_cycles_ += cycles;
    if (unweighed_slip_cycles_ < least_weighed_slip_cycles) return;
    alignment_.slip(unweighed_slip_cycles_);
    unweighed_slip_cycles_ = 0;
    const bool was_doubted = doubted_;
    settle();
    // The bits read before the slip would only give the old place back.
    if (doubted_ && !was_doubted)
        for (BitSlicer& slicer : slicers_) slicer.restart();
}

void CodeReader::read(const Quarter& quarter) noexcept {
    if (quarter.direction != last_.direction || quarter.index != last_.index + quarter.direction) {
        quarters_in_a_row_ = 0;
        for (BitSlicer& slicer : slicers_) slicer.restart();
    }
    last_ = quarter;
    quarters_[static_cast<std::size_t>(quarter.index) % 4] = quarter;
    quarters_in_a_row_ = std::min(quarters_in_a_row_ + 1, whole_cycle_quarters);
    if (quarters_in_a_row_ < whole_cycle_quarters) return;

    // Over a whole cycle, rumble and an elliptical trace cancel.
    Trace sum;
    bool clipped = false;
    for (const Quarter& each : quarters_) {
        sum += each.height;
        clipped = clipped || each.clipped;
    }
    const std::int64_t centre = quarter.direction > 0 ? quarter.index - 1 : quarter.index + 2;
    const Bit bit{
        .slicer = static_cast<std::size_t>(centre) % 4, .cycle = centre >> 2U, .direction = quarter.direction};
    const float height = std::log(power_of(sum) + tiny_power) / 2;
    slicers_[bit.slicer].push(height, clipped);
    if (has_place_) align(bit, height - heights_[bit.slicer]);
    heights_[bit.slicer] = height;
    if (bit.slicer == slicer_) review(bit);
    if (!confirmed_) search(bit);
}

/// Weighs a cycle's rise in height against the code near the place, and once a cycle draws the conclusions.
void CodeReader::align(const Bit& bit, float rise) noexcept {
    const BitSlicer& slicer = slicers_[bit.slicer];
    if (slicer.count() < first_telling_cycle) return;
    const std::int64_t quarters_past =
        4 * bit.cycle + static_cast<std::int64_t>(bit.slicer) - static_cast<std::int64_t>(slicer_);
    const std::int64_t cycle = first_cycle_ + record_->turning * (quarters_past >> 2U);
    // The further on the code lies, the earlier in the carrier's count is the bit now under the needle. The window
    // starts one cycle beyond the reach, to hold the cycle before in either direction.
    constexpr int margin = Alignment::reach_cycles + 1;
    const Code& code = (*codes_)[record_->format];
    const std::uint64_t window =
        record_->turning > 0 ? reversed(code.bits_from(cycle + margin - 63)) : code.bits_from(cycle - margin);
    alignment_.weigh({.quarters_past = static_cast<std::size_t>(quarters_past) % 4,
                      .rise = rise,
                      .clipped = (slicer.clipped() & lowest(2)) != 0,
                      .tall = window >> 1U,
                      .tall_before = bit.direction > 0 ? window >> 2U : window});
    if (bit.slicer != 0) return;

    if (slicer.count() == first_telling_cycle) alignment_.turn_round();
    alignment_.slide(slicer.count());
    settle();
    confirmed_ =
        alignment_.confidence() > confirming_confidence && (!doubted_ || slicer.count() >= least_clearing_cycles);
    if (!confirmed_) return;
    doubted_ = false;
    unconfirmed_slip_cycles_ = 0;
}

/// Moves the place to where the alignment has it, and withholds it if it is in doubt.
void CodeReader::settle() noexcept {
    const int quarter = static_cast<int>(slicer_) + alignment_.settle();
    slicer_ = static_cast<std::size_t>(quarter) % 4;
    first_cycle_ -= std::int64_t{record_->turning} * (quarter >> 2U);
    if (alignment_.confidence() > doubting_confidence && unconfirmed_slip_cycles_ < most_unconfirmed_slip_cycles)
        return;
    doubted_ = true;
    confirmed_ = false;
}

/// Keeps the measures of how well the record reads. `bit` is from the slicer in use.
void CodeReader::review(const Bit& bit) noexcept {
    const BitSlicer& slicer = slicers_[slicer_];
    const bool is_long_run = slicer.count() == BitSlicer::most_bits;
    if (confirmed_) fruitless_cycles_ = 0;
    else if (is_long_run) fruitless_cycles_ = std::min(fruitless_cycles_ + 1, most_fruitless_cycles);
    if (!has_place_) return;
    if (slicer.count() > unjudged_run_bits) {
        const std::int64_t cycle =
            first_cycle_ + record_->turning * (bit.cycle - bit.direction * std::int64_t{settled_bit_age});
        const bool wrong = (((*codes_)[record_->format].bits_from(cycle) ^ slicer.bits() >> settled_bit_age) & 1U) != 0;
        quality_ += ((wrong ? -1 : 1) - quality_) / quality_cycles;
    }
    if (confirmed_ && (slicer.clipped() & lowest(unclipped_cycles)) == 0) {
        // Inverting both channels moves the bit to the opposite peak.
        const std::size_t usual = (slicer_ + 4 - static_cast<std::size_t>(quarters_off())) % 4;
        const bool opposite_is_clearer = slicers_[usual].blur() > slicers_[(usual + 2) % 4].blur();
        inversion_ += ((opposite_is_clearer ? 1.0F : 0.0F) - inversion_) / inversion_cycles;
    }
    if (doubted_ && fruitless_cycles_ > most_doubted_cycles) lose_place();
}

/// Returns the place that the slicer's last `length` bits give on a record, as `first_cycle_` would have it.
std::optional<std::int64_t> CodeReader::look_up(const Bit& bit, const Record& record, int length) const noexcept {
    const BitSlicer& slicer = slicers_[bit.slicer];
    if (slicer.count() < length) return std::nullopt;
    const bool forward = record.turning == bit.direction;
    const std::uint64_t run = forward ? reversed(slicer.bits()) >> static_cast<unsigned>(64 - length) : slicer.bits();
    const auto state = last_state(timecode_formats[record.format], run, length);
    const auto cycle = state ? (*codes_)[record.format].cycle_of(*state) : std::nullopt;
    if (!cycle) return std::nullopt;
    return *cycle - (forward ? 0 : length - 1) - record.turning * bit.cycle;
}

void CodeReader::take_place(const Bit& bit, std::int64_t first_cycle) noexcept {
    slicer_ = bit.slicer;
    first_cycle_ = first_cycle;
    has_place_ = true;
    confirmed_ = true;
    doubted_ = false;
    unconfirmed_slip_cycles_ = 0;
    unweighed_slip_cycles_ = 0;
    alignment_.reset();
    quality_ = std::max(quality_, first_quality);
}

/// Looks for the slicer's bits near a place that is in doubt, and then on every record in both directions.
void CodeReader::search(const Bit& bit) noexcept {
    if (has_place_ && doubted_) {
        const auto found = look_up(bit, *record_, nearby_proof_bits);
        if (found && std::abs(*found - first_cycle_) < nearby_cycles) {
            take_place(bit, *found);
            return;
        }
    }
    if (slicers_[bit.slicer].count() < expected_proof_bits) return;
    for (std::size_t index = 0; index < timecode_formats.size(); ++index) {
        const TimecodeFormat& format = timecode_formats[index];
        if (preferred_ && *preferred_ != index && timecode_formats[*preferred_].has_same_code(format)) continue;
        for (const int turning : {bit.direction, -bit.direction}) {
            const bool expected = record_ ? record_->format == index && record_->turning == turning
                                          : preferred_ == index && format.turning == turning;
            const Record record{.format = index, .turning = turning};
            const int proof_bits =
                expected && format.carrier_hz == short_proof_carrier_hz ? expected_proof_bits : surprise_proof_bits;
            const auto found = look_up(bit, record, proof_bits);
            if (!found) continue;
            record_ = record;
            take_place(bit, *found);
            return;
        }
    }
}

}  // namespace groovelight
