#pragma once

#include "core/track/marks.hpp"

namespace groovelight {

struct Colour {
    float red = 0;
    float green = 0;
    float blue = 0;
    float alpha = 1;

    constexpr explicit Colour(std::uint32_t rgb = 0)
        : red(static_cast<float>(rgb >> 16U) / 255),
          green(static_cast<float>(rgb >> 8U & 255U) / 255),
          blue(static_cast<float>(rgb & 255U) / 255) {}

    Colour faded(double share) const {
        Colour result = *this;
        result.alpha *= static_cast<float>(share);
        return result;
    }
    std::array<float, 3> rgb() const { return {red, green, blue}; }
};

/// Red belongs to the onsets, so none of these comes near it.
namespace colours {
inline constexpr Colour black{0x000000};
inline constexpr Colour white{0xFFFFFF};
inline constexpr Colour background{0x0A0B0F};
inline constexpr Colour surface{0x14161D};
inline constexpr Colour key{0x21242E};
inline constexpr Colour key_hovered{0x303543};
inline constexpr Colour text{0xE8EBF2};
inline constexpr Colour quiet_text{0x8A91A3};
inline constexpr Colour warning{0xFFB830};
inline constexpr Colour loop{0x5CE65C};
inline constexpr std::array<Colour, deck_count> decks{Colour{0x3CD7FF}, Colour{0xC79BFF}};
/// These are the hot cues' own colours, which also tell banks and oscillators apart.
inline constexpr auto cues = [] {
    std::array<Colour, hot_cues.size()> all;
    for (std::size_t n = 0; n < all.size(); ++n) all[n] = Colour{mark_colours[n]};
    return all;
}();
}  // namespace colours

/// Holds the colours of a disc, which suit the surface that its light falls on.
struct Palette {
    Colour bass;
    Colour middle;
    Colour treble;
    double past_level = 0;
    bool draws_vinyl = false;
};

inline constexpr Palette screen_palette{.bass = Colour{0x4A6BFF},
                                        .middle = Colour{0x1FE0C4},
                                        .treble = Colour{0xFFF6D6},
                                        .past_level = 0.45,
                                        .draws_vinyl = true};
/// White vinyl throws back the room's light too, so only deep colours stand out.
inline constexpr Palette white_vinyl_palette{.bass = Colour{0x1E46FF},
                                             .middle = Colour{0x00E69B},
                                             .treble = Colour{0xFFF078},
                                             .past_level = 0.4,
                                             .draws_vinyl = false};
/// Black vinyl throws back little, so every colour is as bright as it can be and still differ.
inline constexpr Palette black_vinyl_palette{.bass = Colour{0x9DB4FF},
                                             .middle = Colour{0x8CFFE1},
                                             .treble = Colour{0xFFFFFF},
                                             .past_level = 0.6,
                                             .draws_vinyl = false};

}  // namespace groovelight
