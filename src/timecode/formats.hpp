#pragma once

#include "core/state/timecode_status.hpp"

#include <vector>

namespace groovelight {

/// A control record: a stereo tone a quarter cycle apart, each cycle of which is tall or short by the next bit of a
/// linear-feedback shift register. The constants are those published by xwax and Mixxx.
struct TimecodeFormat {
    std::string_view name;
    std::string_view title;
    double carrier_hz;
    int bits;
    std::uint32_t seed;
    std::uint32_t taps;
    std::int64_t cycles;
    std::int64_t safe_cycles;  // beyond this the needle is about to run out of groove
    /// As the angle of right + i·left: which way it turns in forward play, and where the bit's peak is, in quarters.
    int turning;
    int bit_quarter;
    double envelope_lag_cycles;

    std::uint32_t next(std::uint32_t state) const noexcept {
        return state >> 1U | static_cast<std::uint32_t>(__builtin_parity(state & taps))
                                 << static_cast<unsigned>(bits - 1);
    }
    bool has_same_code(const TimecodeFormat& other) const noexcept { return seed == other.seed && taps == other.taps; }
};

/// In the order of the `timecode` control, after its `auto`.
inline constexpr std::array timecode_formats{
    TimecodeFormat{"serato_2a", "Serato side A", 1000, 20, 0x59017, 0x361E5, 712'000, 707'000, 1, 0, 0.125},
    TimecodeFormat{"serato_2b", "Serato side B", 1000, 20, 0x8F3C6, 0x4F0D9, 922'000, 917'000, 1, 0, 0.125},
    TimecodeFormat{"serato_cd", "Serato CD", 1000, 20, 0xD8B40, 0x34D55, 950'000, 940'000, 1, 0, 0.125},
    TimecodeFormat{"traktor_a", "Traktor side A", 2000, 23, 0x134503, 0x041041, 1'500'000, 1'480'000, 1, 3, 0},
    TimecodeFormat{"traktor_b", "Traktor side B", 2000, 23, 0x32066C, 0x041041, 2'110'000, 2'090'000, 1, 3, 0},
    TimecodeFormat{"mixvibes_v2", "MixVibes V2", 1300, 20, 0x22C90, 0x00009, 950'000, 923'000, -1, 0, 0},
    TimecodeFormat{"mixvibes_7inch", "MixVibes 7-inch", 1300, 20, 0x22C90, 0x00009, 312'000, 310'000, -1, 0, 0},
    TimecodeFormat{"pioneer_a", "rekordbox side A", 1000, 20, 0x78370, 0x7933B, 635'000, 614'000, 1, 2, 0},
    TimecodeFormat{"pioneer_b", "rekordbox side B", 1000, 20, 0xF7012, 0x2EF1D, 918'500, 913'000, 1, 2, 0},
};

/// One format's bits, and the way back from a run of them to its place. Only the constructor allocates.
class Code {
public:
    explicit Code(const TimecodeFormat& format);

    /// The codes of `timecode_formats`. The first call builds them, and must not be on the audio thread.
    static const std::vector<Code>& all();

    /// The bits of 64 cycles, with that of `first_cycle` lowest. Beyond the record they mean nothing.
    std::uint64_t bits_from(std::int64_t first_cycle) const noexcept;
    /// The cycle whose bit is the top one of `state`, if it is on the record.
    std::optional<std::int64_t> cycle_of(std::uint32_t state) const noexcept;

private:
    const TimecodeFormat* format_;
    std::vector<std::uint64_t> words_;
    /// Only states that end in a byte of zeros are listed. Any other is stepped on until it becomes one.
    std::vector<std::pair<std::uint32_t, std::int32_t>> landmarks_;
};

}  // namespace groovelight
