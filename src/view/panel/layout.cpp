#include "view/panel/layout.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

constexpr double side_margin = 16;
constexpr double top_margin = 12;
constexpr double bottom_margin = 8;
constexpr double status_bar_height = 34;
constexpr double status_bar_gap = 6;
/// This lies between a deck and the mixer, or a deck and what opens beside it.
constexpr double part_gap = 12;
constexpr double drawer_height = 164;

constexpr double mixer_width = 192;
/// Above the crate the mixer is short, and has its knobs in twice as many columns.
constexpr double short_mixer_width = 236;

/// The crate stands beside the decks if that leaves it this wide, and otherwise below them.
constexpr double narrowest_crate = 620;
constexpr double narrowest_decks = Layout::smallest_sheet.width - 2 * side_margin;
constexpr double decks_share_of_width = 0.6;
constexpr double decks_share_of_height = 0.515;

constexpr double page_side_margin = 12;
constexpr double page_title_height = 36;

double scale_to_fit(PixelSize size, const Rect& sheet) {
    return std::min(size.width / sheet.width, size.height / sheet.height);
}

}  // namespace

Layout::Layout(View view, PixelSize size, Panel panel)
    : view_(view),
      size_(size),
      panel_(panel),
      scale_(std::clamp(1.0, scale_to_fit(size, roomy_sheet), scale_to_fit(size, smallest_sheet))),
      sheet_{0, 0, size.width / scale_, size.height / scale_},
      page_{side_margin, top_margin, sheet_.width - 2 * side_margin, sheet_.height - top_margin - bottom_margin},
      status_bar_(page_.take_bottom(status_bar_height, status_bar_gap)) {
    Rect room = page_;
    if (panel == Panel::crate) place_crate(room);
    if (panel == Panel::waves) waves_ = room.take_bottom(drawer_height, part_gap);
    place_decks(room);
}

void Layout::place_crate(Rect& room) {
    const double spare_width = room.width - part_gap - narrowest_decks;
    if (spare_width >= narrowest_crate)
        crate_ = room.take_right(std::min(spare_width, (1 - decks_share_of_width) * room.width), part_gap);
    else crate_ = room.take_bottom((1 - decks_share_of_height) * room.height - part_gap / 2, part_gap);
}

void Layout::place_decks(Rect room) {
    const bool is_short = room.height < page_.height;
    const double middle_width = is_short ? short_mixer_width : mixer_width;
    const double deck_width = (room.width - middle_width) / 2 - part_gap;
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        Rect column = deck == 0 ? room.take(deck_width, part_gap) : room.take_right(deck_width, part_gap);
        if (is_drawer(panel_)) drawers_[deck] = column.take_bottom(drawer_height, part_gap);
        decks_[deck] = lay_out_deck(column, deck, is_short || is_drawer(panel_));
    }
    mixer_ = room;
}

double Layout::between(double tight, double roomy) const {
    const double share = (sheet_.height - smallest_sheet.height) / (roomy_sheet.height - smallest_sheet.height);
    return std::lerp(tight, roomy, std::clamp(share, 0.0, 1.0));
}

Rect Layout::bank(std::size_t index) const {
    constexpr std::size_t banks_on_a_side = bank_count / deck_count;
    constexpr double gap = 8;
    return drawer(index / banks_on_a_side).column(index % banks_on_a_side, banks_on_a_side, gap);
}

Rect Layout::scratch_bank(std::size_t side) const {
    constexpr double height = 64;
    return Rect(drawer(side)).take_bottom(height, 0);
}

Rect Layout::sample_pad(std::size_t side, std::size_t slot) const {
    constexpr std::size_t lines = 2;
    constexpr std::size_t in_a_line = sample_count / lines;
    constexpr double gap = 3;
    const bool is_key = slot >= sample_count;
    const Rect line = scratch_bank(side).row(is_key ? slot - sample_count : slot / in_a_line, lines, gap);
    return line.column(is_key ? in_a_line : slot % in_a_line, in_a_line + 1, gap);
}

std::optional<std::size_t> Layout::sample_at(Point on_sheet, const ControlValues& controls) const {
    const std::optional<std::size_t> deck = deck_at(on_sheet);
    const bool row_shows_them = deck && controls.chosen<Pads>(Control::pads, *deck) == Pads::samples;
    for (std::size_t slot = 0; slot < sample_count; ++slot) {
        if (row_shows_them && decks_[*deck].pads.cells(slot, 1, sample_count).contains(on_sheet)) return slot;
        for (std::size_t side = 0; side < deck_count && panel_ == Panel::battle; ++side)
            if (sample_pad(side, slot).contains(on_sheet)) return slot;
    }
    return std::nullopt;
}

std::optional<std::size_t> Layout::deck_at(Point on_sheet) const {
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        if (shows_decks(panel_) && decks_[deck].column.contains(on_sheet)) return deck;
    return std::nullopt;
}

Rect Layout::page_title() const { return page_.inset(page_side_margin, 0).take_top(page_title_height, 0); }

Rect Layout::page_body() const {
    Rect body = page_.inset(page_side_margin, 0);
    body.take_top(page_title_height, between(part_gap / 2, 2 * part_gap));
    body.take_bottom(0, status_bar_gap);
    return body;
}

Rect Layout::synth_picture() const {
    constexpr double share_of_width = 0.4;
    constexpr double tight_height = 116;
    constexpr double roomy_height = 140;
    const Rect body = page_body();
    return {body.x, body.y, share_of_width * body.width, between(tight_height, roomy_height)};
}

Rect Layout::projector_side() const {
    constexpr double share_of_width = 0.66;
    Rect body = page_body();
    return body.take_right(share_of_width * body.width, 0);
}

Rect Layout::preview(double aspect) const {
    constexpr double tight_settings_height = 190;
    constexpr double roomy_settings_height = 226;
    Rect room = projector_side();
    room.take_bottom(between(tight_settings_height, roomy_settings_height), 0);
    const double height = std::min(room.height, room.width / aspect);
    return room.middle(height * aspect, height);
}

Rect Layout::to_pixels(const Rect& on_sheet) const {
    return {on_sheet.x * scale_, on_sheet.y * scale_, on_sheet.width * scale_, on_sheet.height * scale_};
}

std::optional<Homography> Layout::disc_to_pixels(std::size_t deck) const {
    if (view_ == (deck == 0 ? View::a : View::b))
        return Homography::placing(size_.rect().centre(), std::min(size_.width, size_.height) / 2.0);
    if (view_ != View::window || !shows_decks(panel_)) return std::nullopt;
    const Rect platter = to_pixels(decks_[deck].platter);
    return Homography::placing(platter.centre(), platter.width / 2 / DeckLayout::platter_radius);
}

std::optional<Rect> Layout::projection_px(double projector_aspect) const {
    if (view_ == View::projector) return size_.rect();
    if (view_ == View::window && panel_ == Panel::projector) return to_pixels(preview(projector_aspect));
    return std::nullopt;
}

std::optional<ControlId> Layout::drop_target(std::optional<Point> pixel, const ControlValues& controls) const {
    if (view_ == View::a || view_ == View::b) return ControlId{Control::load, view_ == View::a ? 0U : 1U};
    constexpr std::size_t wavetable_page = 1;  // It is that choice of `synth.page`.
    if (panel_ == Panel::synth && controls.chosen(Control::synth_page) == wavetable_page)
        return ControlId{Control::wavetable_load};
    if (!pixel) return std::nullopt;
    const Point place = to_sheet(*pixel);
    if (crate_.contains(place)) return ControlId{Control::crate_add};
    if (panel_ == Panel::sampler) {
        for (std::size_t index = 0; index < bank_count; ++index)
            if (bank(index).contains(place)) return ControlId{Control::bank_load, index};
    }
    if (const auto slot = sample_at(place, controls)) return ControlId{Control::sample_load, *slot};
    return ControlId{Control::load, place.x < mixer_.centre().x ? 0U : 1U};
}

}  // namespace groovelight
