#pragma once

#include <memory>
#include <unordered_map>

#include "core/base/files.hpp"
#include "core/controls/controls.hpp"

namespace groovelight {

struct CrateTrack {
    std::string path;     // as `utf8_of` gives it
    std::string stamp{};  // size and time of the file that the rest was read from; empty if it has not been
    std::string title{};
    std::string artist{};
    double duration_s = 0;
    double bpm = off;  // from its tags until it is analysed
    bool analysed = false;

    // Folded, by `share`.
    std::string title_key{};
    std::string artist_key{};
    std::string words{};
};

using CrateItem = std::shared_ptr<const CrateTrack>;
CrateItem make_item(CrateTrack track);

/// What is known of each file, by path. It is kept in the cache, so that unchanged files are not read again.
using CrateIndex = std::unordered_map<std::string, CrateItem>;
/// Empty if it is missing or of another version. A damaged line is left out.
CrateIndex read_crate_index();
/// Throws Error.
void write_crate_index(const CrateIndex& index);

}  // namespace groovelight
