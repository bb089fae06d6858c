#pragma once

#include "core/base/byte_view.hpp"
#include "library/import/collection.hpp"

namespace groovelight {

/// Reads `mixxxdb.sqlite`, which Mixxx may have open. Nothing is written to it or beside it. Throws Error, which gives
/// the cause and no file.
void read_mixxx_database(Collection& collection);

/// Reads a track's `beats`, whose layout its `beats_version` names. Throws Error, without a file, if they are damaged.
ImportedGrid parse_mixxx_beats(ByteView bytes, std::string_view version, double sample_rate_hz);

}  // namespace groovelight
