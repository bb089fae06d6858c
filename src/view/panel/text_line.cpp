#include "view/panel/text_line.hpp"

#include "core/base/text.hpp"

#include <pango/pango.h>

#include <algorithm>
#include <iterator>
#include <vector>

namespace groovelight {
namespace {

/// Returns the places at which such a step can end, in order. Both ends of the text are among them.
std::vector<std::size_t> stops_of(const std::string& text, TextLine::Way way, TextLine::Step step) {
    std::vector<PangoLogAttr> places(static_cast<std::size_t>(g_utf8_strlen(text.c_str(), -1)) + 1);
    pango_get_log_attrs(text.c_str(), -1, -1, pango_language_get_default(), places.data(),
                        static_cast<int>(places.size()));
    std::vector<std::size_t> stops{0};
    const char* letter = text.c_str();
    for (std::size_t n = 1; n + 1 < places.size(); ++n) {
        letter = g_utf8_next_char(letter);
        const bool is_word_edge = (way == TextLine::Way::back ? places[n].is_word_start : places[n].is_word_end) != 0;
        const bool stops_here = step == TextLine::Step::letter || (step == TextLine::Step::word && is_word_edge);
        if (stops_here && places[n].is_cursor_position != 0)
            stops.push_back(static_cast<std::size_t>(letter - text.c_str()));
    }
    stops.push_back(text.size());
    return stops;
}

}  // namespace

std::size_t TextLine::stepped(std::size_t from, Way way, Step step) const {
    const std::vector<std::size_t> stops = stops_of(text_, way, step);
    if (way == Way::back) return from == 0 ? 0 : *std::prev(std::lower_bound(stops.begin(), stops.end(), from));
    return from >= text_.size() ? text_.size() : *std::upper_bound(stops.begin(), stops.end(), from);
}

std::string TextLine::selection() const {
    const auto [from, to] = std::minmax(cursor_, anchor_);
    return text_.substr(from, to - from);
}

void TextLine::insert(std::string_view typed) {
    const std::size_t from = std::min(cursor_, anchor_);
    text_.erase(from, selection().size());
    const std::string added = first_letters(printable(typed), longest_bytes - text_.size());
    text_.insert(from, added);
    cursor_ = anchor_ = from + added.size();
}

void TextLine::erase(Way way, Step step) {
    if (cursor_ == anchor_) cursor_ = stepped(cursor_, way, step);
    insert("");
}

void TextLine::move(Way way, Step step, bool selects) {
    const bool leaves_selection = !selects && step == Step::letter && cursor_ != anchor_;
    if (leaves_selection) cursor_ = way == Way::back ? std::min(cursor_, anchor_) : std::max(cursor_, anchor_);
    else cursor_ = stepped(cursor_, way, step);
    if (!selects) anchor_ = cursor_;
}

void TextLine::point_at(std::size_t byte, bool selects) {
    cursor_ = byte >= text_.size() ? text_.size() : stepped(byte + 1, Way::back, Step::letter);
    if (!selects) anchor_ = cursor_;
}

void TextLine::select_all() {
    anchor_ = 0;
    cursor_ = text_.size();
}

}  // namespace groovelight
