#pragma once

#include "timecode/alignment.hpp"
#include "timecode/bit_slicer.hpp"
#include "timecode/formats.hpp"
#include "timecode/quarter_meter.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace groovelight {

/// Ties the carrier's count of cycles to a place on a record. Bits are read at each quarter of the cycle, and tried
/// in both directions against every code, so it finds any record however it is wired. Once it has a place the code
/// only has to bear it out or nudge it, which is why it keeps that place through reversals and rests.
class CodeReader {
public:
    struct Record {
        std::size_t format = 0;
        int turning = 1;  // This is the sign of the carrier's speed in forward play.
    };

    /// Chooses which format to report, of two that have one code.
    void prefer(std::optional<std::size_t> format) noexcept { preferred_ = format; }
    void read(const Quarter& quarter) noexcept;
    /// Takes in that the count may have gone this far out. Once that adds up to a few cycles, the place is withheld
    /// until the code bears it out or mends it.
    void allow_for_slip(double cycles) noexcept;
    void lose_place() noexcept;

    /// Returns the last record that was recognised.
    const std::optional<Record>& record() const noexcept { return record_; }
    /// Returns the record's cycle when the carrier's count is `cycles`, or `off` if that is not known.
    double cycle_at(double cycles) const noexcept {
        return has_place_ && !doubted_
                   ? record_->turning * (cycles - slicer_place()) + static_cast<double>(first_cycle_)
                   : off;
    }
    /// Returns true if the code has borne the place out since it was last in question.
    bool confirmed() const noexcept { return confirmed_; }
    /// Returns true if the bits have mostly been clearer at the opposite peak, as when both channels are inverted.
    bool inverted() const noexcept { return inversion_ > 0.5F; }
    /// Returns the recent share of bits that were read right, rescaled so that guessing gives 0.
    double quality() const noexcept { return quality_; }
    /// Returns how many cycles have been read in long runs, to no avail, since the place was lost or last confirmed.
    int fruitless_cycles() const noexcept { return fruitless_cycles_; }

private:
    /// A slicer's newest bit, of the cycle centred on `cycle + slicer / 4`.
    struct Bit {
        std::size_t slicer;
        std::int64_t cycle;
        int direction;
    };

    int quarters_off() const noexcept;
    double slicer_place() const noexcept;
    void align(const Bit& bit, float rise) noexcept;
    void settle() noexcept;
    void review(const Bit& bit) noexcept;
    std::optional<std::int64_t> look_up(const Bit& bit, const Record& record, int length) const noexcept;
    void take_place(const Bit& bit, std::int64_t first_cycle) noexcept;
    void search(const Bit& bit) noexcept;

    const std::vector<Code>* codes_ = &Code::all();
    std::optional<std::size_t> preferred_;
    std::array<Quarter, 4> quarters_{};
    Quarter last_{};
    int quarters_in_a_row_ = 0;
    std::array<BitSlicer, 4> slicers_;
    std::array<float, 4> heights_{};  // These are the last that each slicer was given.

    std::optional<Record> record_;
    Alignment alignment_;
    bool has_place_ = false;
    bool confirmed_ = false;
    bool doubted_ = false;
    double unconfirmed_slip_cycles_ = 0;
    double unweighed_slip_cycles_ = 0;  // The alignment has not been told of this part of it.
    std::size_t slicer_ = 0;
    std::int64_t first_cycle_ = 0;  // This is the record's cycle where that slicer's count is 0.
    float inversion_ = 0;
    double quality_ = 0;
    int fruitless_cycles_ = 0;
};

}  // namespace groovelight
