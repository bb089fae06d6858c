#include "view/panel/deck_layout.hpp"

#include <algorithm>
#include <array>

namespace groovelight {
namespace {

constexpr double deck_gap = 8;
constexpr double header_height = 42;
constexpr double pitch_width = 42;
/// The overview takes this share of the deck's height, within these limits.
constexpr double overview_share = 0.06;
constexpr double lowest_overview = 30;
constexpr double tallest_overview = 52;

/// These are the heights of a line of the transport, the pads, the loops' keys and the settings.
constexpr std::array<double, 4> line_heights{42, 36, 30, 30};
/// The transport and the pads are never left out.
constexpr std::size_t fewest_key_rows = 2;

// These are for keys below the disc, when the tempo and three keys take the corners that it leaves free.
constexpr double corner_key_width = 76;
constexpr double corner_key_height = 28;
constexpr double tempo_width = 68;
constexpr double tempo_height = 56;

// These are for keys beside the disc, when the tempo and those three keys make a line above the rows.
constexpr double narrowest_keys = 206;
constexpr double widest_keys = 420;
constexpr double tempo_line_height = 38;
/// The lines are made lower or taller to suit the disc, within these limits.
constexpr double least_stretch = 0.78;
constexpr double most_stretch = 1.5;

/// Returns the height of the first so many rows, with a gap above each line.
double height_of_rows(std::size_t count, std::size_t lines_in_a_row) {
    double height = 0;
    for (std::size_t row = 0; row < count; ++row) height += line_heights.at(row) + KeyRow::gap;
    return height * static_cast<double>(lines_in_a_row);
}

/// Shares `room` among the first so many rows, by their heights.
void place_rows(DeckLayout& layout, Rect room, std::size_t count, bool is_folded) {
    const double stretch = (room.height + KeyRow::gap) / height_of_rows(count, 1);
    std::array<std::optional<KeyRow>, line_heights.size()> rows;
    for (std::size_t row = 0; row < count; ++row) {
        const double pitch = (line_heights.at(row) + KeyRow::gap) * stretch;
        rows.at(row) = KeyRow{.room = room.take_top(pitch - KeyRow::gap, KeyRow::gap), .is_folded = is_folded};
    }
    layout.transport = rows[0].value_or(KeyRow{});
    layout.pads = rows[1].value_or(KeyRow{});
    layout.loops = rows[2];
    layout.settings = rows[3];
}

Rect largest_square_in(const Rect& room) {
    const double side = std::max(std::min(room.width, room.height), 0.0);
    return room.middle(side, side);
}

DeckLayout with_keys_below(DeckLayout layout, Rect body, bool shares_room) {
    const double widest_platter = body.width - pitch_width - deck_gap;
    std::size_t count = line_heights.size();
    while (shares_room && count > fewest_key_rows && body.height - height_of_rows(count, 1) < widest_platter) --count;
    // In a tall window the keys take some of the height that the disc cannot use.
    const double natural_height = height_of_rows(count, 1) - KeyRow::gap;
    const double spare_height = body.height - deck_gap - widest_platter;
    place_rows(layout,
               body.take_bottom(std::clamp(spare_height, natural_height, most_stretch * natural_height), deck_gap),
               count, false);

    layout.pitch = body.take_right(pitch_width, deck_gap);
    layout.platter = largest_square_in(body);
    layout.tempo = {body.x, body.y, tempo_width, tempo_height};
    layout.key_lock = body.take_top(corner_key_height, 0).take_right(corner_key_width, 0);
    Rect lowest = body.take_bottom(corner_key_height, 0);
    layout.pad_mode = lowest.take(corner_key_width, 0);
    layout.sync = lowest.take_right(corner_key_width, 0);
    return layout;
}

DeckLayout with_keys_beside(DeckLayout layout, Rect body, std::size_t deck) {
    constexpr std::size_t lines_in_a_row = 2;
    const double spare_width = body.width - body.height - pitch_width - 2 * deck_gap;
    const double width = std::clamp(spare_width, narrowest_keys, widest_keys);
    // The keys are on the outside, so that both discs are next to the mixer.
    Rect keys = deck == 0 ? body.take(width, deck_gap) : body.take_right(width, deck_gap);
    const double side = std::max(std::min(body.width - pitch_width - deck_gap, body.height), 0.0);
    body = body.middle(side + deck_gap + pitch_width, body.height);
    layout.pitch = body.take_right(pitch_width, deck_gap);
    layout.platter = largest_square_in(body);

    const auto natural_height = [](std::size_t rows) {
        return tempo_line_height + height_of_rows(rows, lines_in_a_row);
    };
    std::size_t count = line_heights.size();
    while (count > fewest_key_rows && least_stretch * natural_height(count) > keys.height) --count;
    keys = keys.middle(keys.width, std::min(keys.height, most_stretch * natural_height(count)));
    Rect line = keys.take_top(std::max(keys.height / natural_height(count), 1.0) * tempo_line_height, KeyRow::gap);
    layout.tempo = line.take(tempo_width, KeyRow::gap);
    const std::array line_keys{&layout.pad_mode, &layout.key_lock, &layout.sync};
    for (std::size_t n = 0; n < line_keys.size(); ++n) *line_keys.at(n) = line.column(n, line_keys.size(), KeyRow::gap);
    place_rows(layout, keys, count, true);
    return layout;
}

}  // namespace

Rect KeyRow::cells(std::size_t first, std::size_t span, std::size_t count) const {
    const std::size_t lines = is_folded ? 2 : 1;
    const std::size_t in_a_line = (count + lines - 1) / lines;
    Rect cell = room.row(first / in_a_line, lines, gap).column(first % in_a_line, in_a_line, gap);
    cell.width += static_cast<double>(span - 1) * (cell.width + gap);
    return cell;
}

DeckLayout lay_out_deck(const Rect& column, std::size_t deck, bool shares_room) {
    DeckLayout top;
    top.column = column;
    Rect body = column;
    top.header = body.take_top(header_height, deck_gap);
    top.overview =
        body.take_top(std::clamp(overview_share * column.height, lowest_overview, tallest_overview), deck_gap);
    const DeckLayout below = with_keys_below(top, body, shares_room);
    const DeckLayout beside = with_keys_beside(top, body, deck);
    return below.platter.width >= beside.platter.width ? below : beside;
}

}  // namespace groovelight
