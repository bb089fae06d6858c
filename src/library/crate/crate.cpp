#include "library/crate/crate.hpp"

#include <glib.h>
#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "core/base/text.hpp"
#include "library/crate/file_finder.hpp"

namespace groovelight {
namespace {

/// Returns true if each word is in the track's text or is a number that gives its tempo. The words must be `folded`.
bool matches_search(const CrateItem& track, const std::vector<std::string>& words) {
    return std::all_of(words.begin(), words.end(), [&](const std::string& word) {
        if (track->words.find(word) != std::string::npos) return true;
        // Letters come after the digits in ASCII, so this saves trying to read most words as numbers.
        const bool may_be_number = word[0] <= '9';
        return may_be_number && parse_number(word) == std::round(track->bpm);
    });
}

}  // namespace

void Crate::filter(bool keep_choice) {
    const CrateItem before = keep_choice && chosen_ < matches_.size() ? matches_[chosen_] : nullptr;
    const std::size_t on_screen = chosen_ - first_;
    const std::vector<std::string> words = split_words(folded(search_));
    matches_.clear();
    for (const CrateItem& track : sorted_.at(order_))
        if (matches_search(track, words)) matches_.push_back(track);
    if (reversed_) std::reverse(matches_.begin(), matches_.end());
    const auto again = std::find_if(matches_.begin(), matches_.end(),
                                    [&](const CrateItem& track) { return !before || track->path == before->path; });
    chosen_ = again != matches_.end() ? static_cast<std::size_t>(again - matches_.begin()) : 0;
    first_ = chosen_ - std::min(chosen_, on_screen);
    choose(static_cast<double>(chosen_));
}

void Crate::choose(double row) {
    const std::size_t count = std::max<std::size_t>(matches_.size(), 1);
    const std::size_t rows = std::min(CrateView::row_count, count);
    chosen_ = static_cast<std::size_t>(std::clamp(std::round(row), 0.0, static_cast<double>(count - 1)));
    const std::size_t earliest_first = chosen_ - std::min(chosen_, rows - 1);
    first_ = std::min(std::clamp(first_, earliest_first, chosen_), count - rows);
}

void Crate::set_tracks(SortedTracks sorted) {
    const std::lock_guard lock(mutex_);
    sorted_.swap(sorted);
    filter(chosen_ > 0 || !search_.empty());
}

void Crate::sort(std::size_t order, bool reversed) {
    const std::lock_guard lock(mutex_);
    if (order == order_ && reversed == reversed_) return;
    order_ = order;
    reversed_ = reversed;
    filter(chosen_ > 0);
}

void Crate::type(char32_t character) {
    // The search takes no more characters once it is this long.
    constexpr std::size_t longest_bytes = 200;
    const std::lock_guard lock(mutex_);
    const bool is_printable = g_unichar_validate(character) != 0 && g_unichar_isprint(character) != 0;
    if (is_printable && search_.size() < longest_bytes) {
        std::array<char, 8> bytes{};
        const int length = g_unichar_to_utf8(character, bytes.data());
        search_.append(bytes.data(), static_cast<std::size_t>(length));
    }
    filter(false);
}

void Crate::erase() {
    const std::lock_guard lock(mutex_);
    if (!search_.empty()) {
        const char* const last_character = g_utf8_prev_char(search_.c_str() + search_.size());
        search_.resize(static_cast<std::size_t>(last_character - search_.c_str()));
    }
    filter(false);
}

void Crate::clear_search() {
    const std::lock_guard lock(mutex_);
    search_.clear();
    filter(false);
}

void Crate::move(double rows) {
    const std::lock_guard lock(mutex_);
    choose(static_cast<double>(chosen_) + rows);
}

void Crate::select(std::size_t row) {
    const std::lock_guard lock(mutex_);
    choose(static_cast<double>(row));
}

CrateItem Crate::chosen() const {
    const std::lock_guard lock(mutex_);
    return matches_.empty() ? nullptr : matches_[chosen_];
}

CrateView Crate::view() const {
    const std::lock_guard lock(mutex_);
    const auto rows = std::span(matches_).subspan(first_, std::min(CrateView::row_count, matches_.size()));
    return {.rows = {rows.begin(), rows.end()},
            .first = first_,
            .chosen = chosen_,
            .match_count = matches_.size(),
            .track_count = sorted_[0].size(),
            .search = search_};
}

}  // namespace groovelight
