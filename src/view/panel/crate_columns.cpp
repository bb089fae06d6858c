#include "view/panel/crate_columns.hpp"

#include "core/base/text.hpp"
#include "view/panel/crate_page.hpp"
#include "view/panel/crate_sign.hpp"

#include <fmt/format.h>
#include <imgui.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace groovelight {
namespace {

struct ColumnRule {
    CrateOrder order;
    const char* heading;
    /// A column has a fixed width, or else a share of what those leave.
    double width = 0;
    double share = 0;
    /// It is left out of a list that is narrower than this.
    double least_list_width = 0;
};

constexpr auto column_rules = std::to_array<ColumnRule>({
    {.order = CrateOrder::number, .heading = "#", .width = 34},
    {.order = CrateOrder::artist, .heading = "ARTIST", .share = 3},
    {.order = CrateOrder::title, .heading = "TITLE", .share = 4},
    {.order = CrateOrder::album, .heading = "ALBUM", .share = 2.6, .least_list_width = 560},
    {.order = CrateOrder::genre, .heading = "GENRE", .share = 1.5, .least_list_width = 820},
    {.order = CrateOrder::key, .heading = "KEY", .width = 42},
    {.order = CrateOrder::bpm, .heading = "BPM", .width = 52},
    {.order = CrateOrder::length, .heading = "TIME", .width = 48},
});
constexpr double cell_gap = 6;
/// A row starts with its mark and its cover.
constexpr double row_mark_width = 16;
constexpr double row_cover_width = crate_line_height - 2;
constexpr double row_text_size = 13.5;

/// A tempo that only the tags give is a whole number after a tilde, and one that the DJ has corrected has a star.
std::string tempo_text(const CrateTrack& track, TempoRange range) {
    const double bpm = track.bpm(range);
    if (is_off(bpm)) return "";
    if (track.tempo_source() == TempoSource::tag) return fmt::format("~{:.0f}", bpm);
    return fmt::format("{:.1f}{}", bpm, track.tempo_source() == TempoSource::correction ? "*" : "");
}

std::string cell_text(const Scene& scene, const CrateRow& row, CrateOrder column) {
    const CrateTrack& track = *row.track;
    switch (column) {
    case CrateOrder::artist: return track.artist;
    case CrateOrder::title: return track.title;
    case CrateOrder::bpm: return tempo_text(track, tempo_range_of(scene.controls()));
    case CrateOrder::album: return track.album;
    case CrateOrder::key: return track.key() ? scene.key_text(*track.key()) : "";
    case CrateOrder::length: return track.duration_s > 0 ? format_clock(std::ceil(track.duration_s)) : "";
    case CrateOrder::genre: return track.genre;
    case CrateOrder::number: break;
    }
    return std::to_string(row.place + 1);
}

void show_cover(const Widgets& widgets, const Rect& place, const gl::Texture& cover) {
    const Rect area = widgets.layout().to_pixels(place);
    const auto corner = [](double x, double y) {
        return ImVec2(static_cast<float>(std::round(x)), static_cast<float>(std::round(y)));
    };
    ImGui::GetWindowDrawList()->AddImage(std::bit_cast<ImTextureID>(std::uintptr_t{cover.name()}),
                                         corner(area.x, area.y), corner(area.right(), area.bottom()));
}

}  // namespace

CrateColumns::CrateColumns(const Rect& room, bool is_numbered) {
    std::vector<ColumnRule> rules;
    std::copy_if(column_rules.begin(), column_rules.end(), std::back_inserter(rules), [&](const ColumnRule& rule) {
        return room.width >= rule.least_list_width && (is_numbered || rule.order != CrateOrder::number);
    });
    Rect rest = room;
    rest.take(row_mark_width + row_cover_width, cell_gap);
    double spare_width = rest.width;
    double shares = 0;
    for (const ColumnRule& rule : rules) {
        spare_width -= rule.width + cell_gap;
        shares += rule.share;
    }
    for (const ColumnRule& rule : rules) {
        const Rect cell = rest.take(rule.width + spare_width * rule.share / shares, cell_gap);
        columns_.push_back({rule.order, rule.heading, cell.x, cell.width});
    }
}

void CrateColumns::show_headings(Widgets& widgets, const Rect& row) const {
    constexpr double arrow_width = 11;
    const CrateSort sort = widgets.scene().crate.sort;
    for (const Column& column : columns_) {
        Rect cell{column.x, row.y, column.width, row.height};
        const bool in_use = sort.order == column.order;
        const Widgets::Touch touch = widgets.touch(cell, {in_use ? Control::crate_reverse : Control::crate_sort});
        const bool is_number = column.order == CrateOrder::number;
        if (!in_use)
            widgets.hint(is_number ? "Show the list in its own order" : "Sort by " + lower_case(column.heading));
        const double tip = sort.reversed ? 0.5 : -0.5;
        if (in_use)
            show_crate_sign(widgets, cell.take(arrow_width, close_gap).centre(), {{-1, -tip}, {0, tip}, {1, -tip}},
                            colours::text);
        widgets.text(cell, column.heading, in_use || touch.hovered ? colours::text : colours::quiet_text, Align::left,
                     TextSize::small);
        if (!touch.pressed) continue;
        widgets.send({Control::crate_sort}, static_cast<double>(column.order));
        widgets.send({Control::crate_reverse}, in_use && !sort.reversed ? 1 : 0);
    }
}

void CrateColumns::show_row(Widgets& widgets, const Rect& place, const CrateRow& row, bool is_chosen,
                            const gl::Texture* cover) const {
    const bool is_faulty = !row.track->fault().empty();
    const bool is_played = widgets.scene().crate.played->contains(row.track->path);
    Colour ink = is_played ? colours::quiet_text : colours::text;
    if (is_faulty) ink = colours::warning;
    if (is_chosen) {
        widgets.fill(place, is_faulty ? colours::warning : colours::text, close_gap);
        ink = colours::background;
    }

    Rect start = place;
    const Rect mark = start.take(row_mark_width, 0);
    if (is_faulty) widgets.text(mark, "!", ink, Align::centre);
    else if (is_played)
        show_crate_sign(widgets, mark.centre(), {{-1, 0}, {-0.3, 0.8}, {1, -0.9}}, is_chosen ? ink : colours::loop);
    const Rect square = start.take(row_cover_width, 0).middle(row_cover_width, row_cover_width);
    if (cover != nullptr) show_cover(widgets, square, *cover);
    else widgets.fill(square, colours::key, 0);

    const Scene& scene = widgets.scene();
    const std::optional<MusicalKey> playing_key = scene.heard_key(scene.deck_to_mix_with());
    const bool would_mix = playing_key && row.track->key() && playing_key->mixes_with(*row.track->key());
    for (const Column& column : columns_) {
        const Rect cell{column.x, place.y, column.width, place.height};
        const bool is_marked = would_mix && column.order == CrateOrder::key;
        if (is_marked)
            widgets.fill({cell.x - close_gap, cell.y + close_gap, cell.width, cell.height - 2 * close_gap},
                         colours::loop, close_gap);
        widgets.any_text(cell, cell_text(scene, row, column.order), is_marked ? colours::background : ink,
                         row_text_size);
    }
}

}  // namespace groovelight
