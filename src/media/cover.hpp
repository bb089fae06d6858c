#pragma once

#include "media/image.hpp"

namespace groovelight {

inline constexpr int cover_side_px = 64;
inline constexpr std::size_t cover_bytes = std::size_t{3} * cover_side_px * cover_side_px;

/// Returns a track's cover, shrunk to a square of `cover_side_px`: the picture in its tags, or else one beside it that
/// is called cover, folder or front. The image is empty if none can be read. A damaged picture can crash the caller.
Image read_cover(const Path& track);

}  // namespace groovelight
