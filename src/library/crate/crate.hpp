#pragma once

#include <mutex>

#include "library/crate/scanner.hpp"

namespace groovelight {

/// What the window shows of the crate.
struct CrateView {
    static constexpr std::size_t row_count = 17;

    std::vector<CrateItem> rows;
    std::size_t first = 0;  // these two count from the top of the matches
    std::size_t chosen = 0;
    std::size_t match_count = 0;
    std::size_t track_count = 0;
    std::string search;
    std::string status;
};

/// The library as the DJ is searching it. Any thread but the audio thread.
class Crate {
public:
    /// The chosen track stays chosen, and in its place on the screen.
    void set_tracks(SortedTracks sorted);
    void sort(std::size_t order, bool reversed);
    /// Adds a character to the search, if it is a printable one.
    void type(char32_t character);
    /// Takes the last character off the search.
    void erase();
    void clear_search();
    void move(double rows);
    void select(std::size_t row);

    /// Null if nothing matches.
    CrateItem chosen() const;
    CrateView view() const;

private:
    void filter(bool keep_choice);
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
