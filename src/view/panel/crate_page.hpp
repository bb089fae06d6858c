#pragma once

#include "view/graphics/gl.hpp"
#include "view/panel/widgets.hpp"

#include <map>

namespace groovelight {

struct Image;

/// Every line of the crate's lists is at least this tall.
inline constexpr double crate_line_height = 25;
inline constexpr double crate_bar_height = 30;
inline constexpr double crate_key_width = 74;
inline constexpr double crate_gap = 8;

/// Draws the crate in its room, and keeps what lasts from frame to frame. Only the drawing thread may call it.
class CratePage {
public:
    void show(Widgets& widgets);

private:
    /// A row that the mouse holds.
    struct Drag {
        CrateItem track;
        Point start;
        /// It is false until the mouse has moved far enough for this to be more than a click.
        bool is_moving = false;
    };

    // These are in crate_tree_pane.cpp.
    void show_tree(Widgets& widgets, Rect room);
    void show_tree_line(Widgets& widgets, std::size_t line, bool is_hovered);
    void show_name_field(Widgets& widgets, const Rect& place) const;

    // These are in crate_list.cpp.
    void show_list(Widgets& widgets, Rect room);
    void follow_choice(const CrateView& crate);
    void answer_rows(Widgets& widgets);
    /// Returns a texture for each row on show, which is null if it has no cover.
    std::vector<const gl::Texture*> cover_textures(const CrateView& crate);

    // These are in crate_drag.cpp.
    /// Lights what is under a dragged row, and sends its action when it is let go there.
    void show_drag(Widgets& widgets);
    void scroll_at_edges(const Widgets& widgets);

    // This is in crate_chooser.cpp.
    void show_chooser(Widgets& widgets, Rect left, Rect room);

    Scroll tree_;
    Scroll list_;
    Scroll places_;
    Scroll folders_;
    // The last frame had these.
    std::optional<std::string> node_id_;
    std::size_t chosen_ = 0;
    std::uint64_t choice_count_ = 0;
    std::string typed_folder_;
    bool was_naming_ = false;
    bool was_choosing_ = false;
    double time_s_ = 0;

    Widgets::Touch list_touch_;
    std::optional<Drag> drag_;
    std::map<std::shared_ptr<const Image>, gl::Texture> covers_;
};

}  // namespace groovelight
