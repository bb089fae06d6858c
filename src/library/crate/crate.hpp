#pragma once

#include <cstddef>
#include <mutex>
#include <string>
#include <vector>

#include "library/crate/scanner.hpp"

namespace groovelight {

/// Holds what the window shows of the crate.
struct CrateView {
    static constexpr std::size_t row_count = 17;

    std::vector<CrateItem> rows;
    /// The first row on show and the chosen row are both counted from the top of the matches.
    std::size_t first = 0;
    std::size_t chosen = 0;
    std::size_t match_count = 0;
    std::size_t track_count = 0;
    std::string search;
    std::string status{};
};

/// Holds the library as the DJ is searching it. Any thread but the audio thread may call it.
class Crate {
public:
    /// Replaces the tracks. One that the DJ has chosen stays chosen, and in its place on the screen.
    void set_tracks(SortedTracks sorted);
    /// Puts the tracks in one of the orders of `crate.sort`.
    void sort(std::size_t order, bool reversed);
    /// Adds a character to the search, if it is a printable one.
    void type(char32_t character);
    /// Takes the last character off the search.
    void erase();
    void clear_search();
    /// Moves the choice down by that many rows, or up if it is negative.
    void move(double rows);
    void select(std::size_t row);

    /// Returns the chosen track, or null if nothing matches.
    CrateItem chosen() const;
    CrateView view() const;

private:
    /// Finds the matches again. The caller must hold `mutex_`.
    void filter(bool keep_choice);
    /// Chooses the nearest row that exists, and scrolls just enough to show it. The caller must hold `mutex_`.
    void choose(double row);

    mutable std::mutex mutex_;
    SortedTracks sorted_;
    std::size_t order_ = 0;
    bool reversed_ = false;
    std::string search_;
    std::vector<CrateItem> matches_;
    std::size_t first_ = 0;
    std::size_t chosen_ = 0;
};

}  // namespace groovelight
