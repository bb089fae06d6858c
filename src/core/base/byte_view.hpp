#pragma once

#include "core/base/error.hpp"

#include <cstdint>
#include <string_view>

namespace groovelight {

/// Reads the fields of a binary record by their offsets. Whatever reaches past its end throws Error, which gives the
/// cause and no file.
class ByteView {
public:
    ByteView() = default;
    explicit ByteView(std::string_view bytes) : bytes_(bytes) {}

    std::string_view bytes() const { return bytes_; }
    std::size_t size() const { return bytes_.size(); }
    bool has(std::size_t at, std::size_t count) const { return at <= size() && count <= size() - at; }

    ByteView part(std::size_t at, std::size_t count) const {
        if (!has(at, count)) throw Error("is cut short or damaged");
        return ByteView(bytes_.substr(at, count));
    }
    ByteView from(std::size_t at) const { return part(at, at <= size() ? size() - at : 0); }
    /// Returns the text from there to the next zero byte, or to the end.
    std::string_view text_at(std::size_t at) const {
        const std::string_view rest = from(at).bytes_;
        return rest.substr(0, rest.find('\0'));
    }

    std::uint8_t byte(std::size_t at) const { return static_cast<std::uint8_t>(part(at, 1).bytes_[0]); }
    /// Returns a number of up to four bytes whose highest comes first. ID3 and Serato also write seven bits to a byte.
    std::uint32_t big(std::size_t at, std::size_t count, unsigned bits_per_byte = 8) const {
        std::uint32_t number = 0;
        for (const char each : part(at, count).bytes_)
            number = number << bits_per_byte | (static_cast<std::uint8_t>(each) & ((1U << bits_per_byte) - 1));
        return number;
    }
    /// Returns a number of up to four bytes whose lowest comes first.
    std::uint32_t little(std::size_t at, std::size_t count) const {
        const ByteView field = part(at, count);
        std::uint32_t number = 0;
        for (std::size_t n = count; n > 0; --n) number = number << 8U | field.byte(n - 1);
        return number;
    }

private:
    std::string_view bytes_;
};

}  // namespace groovelight
