#pragma once

#include "library/crate/crate_index.hpp"

#include <vector>

namespace groovelight {

struct Catalogue;
struct CrateNode;
class CrateTree;

struct CrateRow {
    CrateItem track;
    /// This is its place in its node's own order, counted from 0.
    std::size_t place = 0;
};
using CrateRows = std::vector<CrateRow>;

/// These are the words of `crate.sort`. `number` is a list's own order, and by artist elsewhere.
enum class CrateOrder : std::uint8_t { artist, title, bpm, album, key, length, genre, number };

struct CrateSort {
    CrateOrder order = CrateOrder::artist;
    bool reversed = false;

    bool operator==(const CrateSort&) const = default;
};

/// Returns a node's tracks in that order. Those that lack what is sorted by come last, either way round.
CrateRows sorted_rows(const CrateNode& node, const Catalogue& catalogue, CrateSort sort, TempoRange range);
/// Returns the rows that have each word of the search in their tags, in their file's or folder's name, in the name of a
/// playlist or crate that they are in, or as their tempo or key.
CrateRows matching_rows(const CrateRows& rows, const std::string& search, const CrateTree& tree, TempoRange range);

}  // namespace groovelight
