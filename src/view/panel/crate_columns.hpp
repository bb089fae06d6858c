#pragma once

#include "view/graphics/gl.hpp"
#include "view/panel/widgets.hpp"

namespace groovelight {

/// Says which of the list's columns fit in a room and where, and draws their headings and cells.
class CrateColumns {
public:
    /// A list with an order of its own `is_numbered`.
    CrateColumns(const Rect& room, bool is_numbered);

    void show_headings(Widgets& widgets, const Rect& row) const;
    /// `cover` may be null.
    void show_row(Widgets& widgets, const Rect& place, const CrateRow& row, bool is_chosen,
                  const gl::Texture* cover) const;

private:
    struct Column {
        CrateOrder order;
        const char* heading;
        double x;
        double width;
    };

    std::vector<Column> columns_;
};

}  // namespace groovelight
