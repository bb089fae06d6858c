#pragma once

#include "core/state/timecode_status.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

namespace groovelight {

/// A control record: a stereo tone a quarter cycle apart, each cycle of which is tall or short by the next bit of a
/// linear-feedback shift register. The constants are those published by xwax and Mixxx.
struct TimecodeFormat {
    std::string_view name;
    std::string_view title;
    double carrier_hz;
    int bits;                  // This is the length of the register.
    std::uint32_t seed;        // This is its state at the start of the record.
    std::uint32_t taps;        // The parity of the bits in this mask is fed back.
    std::int64_t cycles;       // This is the length of the record.
    std::int64_t safe_cycles;  // Beyond this the needle is about to run out of groove.
    /// These two go by the angle of right + i·left: which way it turns in forward play, and where the bit's peak is, in
    /// quarters.
    int turning;
    int bit_quarter;
    double envelope_lag_cycles;  // The middle of a bit's envelope lies this far after that peak.

    /// Returns the register's state one cycle later.
    std::uint32_t next(std::uint32_t state) const noexcept {
        return state >> 1U | static_cast<std::uint32_t>(__builtin_parity(state & taps))
                                 << static_cast<unsigned>(bits - 1);
    }
    bool has_same_code(const TimecodeFormat& other) const noexcept { return seed == other.seed && taps == other.taps; }
};

/// The formats are in the order of the `timecode` control, after its `auto`.
inline constexpr std::array timecode_formats{
    TimecodeFormat{.name = "serato_2a",
                   .title = "Serato side A",
                   .carrier_hz = 1000,
                   .bits = 20,
                   .seed = 0x59017,
                   .taps = 0x361E5,
                   .cycles = 712'000,
                   .safe_cycles = 707'000,
                   .turning = 1,
                   .bit_quarter = 0,
                   .envelope_lag_cycles = 0.125},
    TimecodeFormat{.name = "serato_2b",
                   .title = "Serato side B",
                   .carrier_hz = 1000,
                   .bits = 20,
                   .seed = 0x8F3C6,
                   .taps = 0x4F0D9,
                   .cycles = 922'000,
                   .safe_cycles = 917'000,
                   .turning = 1,
                   .bit_quarter = 0,
                   .envelope_lag_cycles = 0.125},
    TimecodeFormat{.name = "serato_cd",
                   .title = "Serato CD",
                   .carrier_hz = 1000,
                   .bits = 20,
                   .seed = 0xD8B40,
                   .taps = 0x34D55,
                   .cycles = 950'000,
                   .safe_cycles = 940'000,
                   .turning = 1,
                   .bit_quarter = 0,
                   .envelope_lag_cycles = 0.125},
    TimecodeFormat{.name = "traktor_a",
                   .title = "Traktor side A",
                   .carrier_hz = 2000,
                   .bits = 23,
                   .seed = 0x134503,
                   .taps = 0x041041,
                   .cycles = 1'500'000,
                   .safe_cycles = 1'480'000,
                   .turning = 1,
                   .bit_quarter = 3,
                   .envelope_lag_cycles = 0},
    TimecodeFormat{.name = "traktor_b",
                   .title = "Traktor side B",
                   .carrier_hz = 2000,
                   .bits = 23,
                   .seed = 0x32066C,
                   .taps = 0x041041,
                   .cycles = 2'110'000,
                   .safe_cycles = 2'090'000,
                   .turning = 1,
                   .bit_quarter = 3,
                   .envelope_lag_cycles = 0},
    TimecodeFormat{.name = "mixvibes_v2",
                   .title = "MixVibes V2",
                   .carrier_hz = 1300,
                   .bits = 20,
                   .seed = 0x22C90,
                   .taps = 0x00009,
                   .cycles = 950'000,
                   .safe_cycles = 923'000,
                   .turning = -1,
                   .bit_quarter = 0,
                   .envelope_lag_cycles = 0},
    TimecodeFormat{.name = "mixvibes_7inch",
                   .title = "MixVibes 7-inch",
                   .carrier_hz = 1300,
                   .bits = 20,
                   .seed = 0x22C90,
                   .taps = 0x00009,
                   .cycles = 312'000,
                   .safe_cycles = 310'000,
                   .turning = -1,
                   .bit_quarter = 0,
                   .envelope_lag_cycles = 0},
    TimecodeFormat{.name = "pioneer_a",
                   .title = "rekordbox side A",
                   .carrier_hz = 1000,
                   .bits = 20,
                   .seed = 0x78370,
                   .taps = 0x7933B,
                   .cycles = 635'000,
                   .safe_cycles = 614'000,
                   .turning = 1,
                   .bit_quarter = 2,
                   .envelope_lag_cycles = 0},
    TimecodeFormat{.name = "pioneer_b",
                   .title = "rekordbox side B",
                   .carrier_hz = 1000,
                   .bits = 20,
                   .seed = 0xF7012,
                   .taps = 0x2EF1D,
                   .cycles = 918'500,
                   .safe_cycles = 913'000,
                   .turning = 1,
                   .bit_quarter = 2,
                   .envelope_lag_cycles = 0},
};

/// One format's bits, and the way back from a run of them to its place. Only the constructor allocates.
class Code {
public:
    explicit Code(const TimecodeFormat& format);

    /// Returns the codes of `timecode_formats`. The first call builds them, and must not be on the audio thread.
    static const std::vector<Code>& all();

    /// Returns the bits of 64 cycles, with that of `first_cycle` lowest. Beyond the record they mean nothing.
    std::uint64_t bits_from(std::int64_t first_cycle) const noexcept;
    /// Returns the cycle whose bit is the top one of `state`, if it is on the record.
    std::optional<std::int64_t> cycle_of(std::uint32_t state) const noexcept;

private:
    const TimecodeFormat* format_;
    std::vector<std::uint64_t> words_;
    /// Only states that end in a byte of zeros are listed. Any other is stepped on until it becomes one.
    std::vector<std::pair<std::uint32_t, std::int32_t>> landmarks_;
};

}  // namespace groovelight
