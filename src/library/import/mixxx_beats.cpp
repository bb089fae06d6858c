#include "library/import/mixxx.hpp"

#include <bit>
#include <functional>

// Mixxx stores beats as a protocol buffer, with places in frames.
namespace groovelight {
namespace {

/// One field of a protocol buffer. It has either a number or bytes.
struct BufferField {
    std::uint64_t name = 0;
    std::uint64_t number = 0;
    ByteView bytes{};

    /// A negative number is stored as one of 64 bits.
    double as_signed() const { return static_cast<double>(static_cast<std::int64_t>(number)); }
};

/// Takes a number of seven bits to a byte off the front. A byte's highest bit says that another follows.
std::uint64_t take_varint(ByteView& bytes) {
    std::uint64_t number = 0;
    for (unsigned shift = 0; shift < 64; shift += 7) {
        const std::uint8_t byte = bytes.byte(0);
        bytes = bytes.from(1);
        number |= std::uint64_t{byte & 0x7FU} << shift;
        if (byte < 0x80) return number;
    }
    throw Error("is damaged");
}

double little_double(ByteView bytes, std::size_t at) {
    return std::bit_cast<double>(std::uint64_t{bytes.little(at + 4, 4)} << 32U | bytes.little(at, 4));
}

void for_each_buffer_field(ByteView bytes, const std::function<void(const BufferField&)>& take) {
    enum WireType : std::uint8_t { varint = 0, eight_bytes = 1, counted_bytes = 2, four_bytes = 5 };
    while (bytes.size() > 0) {
        const std::uint64_t heading = take_varint(bytes);
        BufferField field{.name = heading >> 3U};
        std::size_t length = 0;
        switch (heading & 7U) {
        case varint: field.number = take_varint(bytes); break;
        case eight_bytes: length = 8; break;
        case counted_bytes: length = take_varint(bytes); break;
        case four_bytes: length = 4; break;
        default: throw Error("is damaged");
        }
        field.bytes = bytes.part(0, length);
        bytes = bytes.from(length);
        take(field);
    }
}

/// Returns the frame of a message that holds one beat, or nothing if that beat is switched off.
std::optional<double> frame_of_beat(ByteView beat) {
    double frame = 0;
    bool is_enabled = true;
    for_each_buffer_field(beat, [&](const BufferField& field) {
        if (field.name == 1) frame = field.as_signed();
        if (field.name == 2) is_enabled = field.number != 0;
    });
    return is_enabled ? std::optional(frame) : std::nullopt;
}

}  // namespace

ImportedGrid parse_mixxx_beats(ByteView bytes, std::string_view version, double sample_rate_hz) {
    if (version == "BeatMap-1.0") {
        std::vector<double> beats_s;
        for_each_buffer_field(bytes, [&](const BufferField& field) {
            if (field.name != 1) return;
            if (const std::optional<double> frame = frame_of_beat(field.bytes))
                beats_s.push_back(*frame / sample_rate_hz);
        });
        return ImportedGrid::through(beats_s);
    }
    double bpm = 0;
    double first_frame = 0;
    if (version == "BeatGrid-1.0") {
        bpm = little_double(bytes, 0);
        first_frame = little_double(bytes, 8);
    } else if (version == "BeatGrid-2.0") {
        for_each_buffer_field(bytes, [&](const BufferField& field) {
            if (field.name == 2) first_frame = frame_of_beat(field.bytes).value_or(0);
            if (field.name != 1) return;
            for_each_buffer_field(field.bytes, [&](const BufferField& tempo) {
                if (tempo.name == 1) bpm = little_double(tempo.bytes, 0);
            });
        });
    }
    if (!(bpm > 0)) return {};
    return {.runs = {{.first_s = first_frame / sample_rate_hz, .beat_s = 60 / bpm}}};
}

}  // namespace groovelight
