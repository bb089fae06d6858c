#include "view/graphics/lettering.hpp"

#include "core/base/text.hpp"

#include <pango/pangocairo.h>

#include <algorithm>
#include <memory>

namespace groovelight {
namespace {

constexpr int kept_frames = 120;  // Text that is not shown is kept for two seconds at 60 Hz.
constexpr int longest_texture_side_px = 4096;

template <typename Object, typename Release> auto owned(Object* object, Release release) {
    return std::unique_ptr<Object, Release>(object, release);
}

void arrange(PangoLayout* layout, const Lettering::Request& request) {
    constexpr std::size_t longest_bytes = 1000;
    const auto font = owned(pango_font_description_from_string("Inter,Sans Semi-Bold"), pango_font_description_free);
    pango_font_description_set_absolute_size(font.get(), std::max(request.size_px, 1) * PANGO_SCALE);
    pango_layout_set_font_description(layout, font.get());
    pango_layout_set_text(layout, printable(request.text.substr(0, longest_bytes)).c_str(), -1);
    pango_layout_set_alignment(layout, request.centred ? PANGO_ALIGN_CENTER : PANGO_ALIGN_LEFT);
    const auto attributes = owned(pango_attr_list_new(), pango_attr_list_unref);
    // Digits of equal width keep a clock from jiggling.
    pango_attr_list_insert(attributes.get(), pango_attr_font_features_new("tnum"));
    if (request.widest_px == 0) {
        pango_layout_set_attributes(layout, attributes.get());
        return;
    }
    pango_layout_set_width(layout, request.widest_px * PANGO_SCALE);
    pango_layout_set_height(layout, -request.lines);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_ellipsize(layout, request.keeps_end ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_END);
}

/// The caller owns the layout.
PangoLayout* new_layout(const Lettering::Request& request) {
    const auto context = owned(pango_font_map_create_context(pango_cairo_font_map_get_default()), g_object_unref);
    PangoLayout* layout = pango_layout_new(context.get());
    arrange(layout, request);
    return layout;
}

}  // namespace

const Lettering::Text& Lettering::set(const Request& request) {
    const auto [entry, is_new] = texts_.try_emplace(request);
    Text& text = entry->second;
    text.idle_frames = 0;
    if (!is_new) return text;

    const auto layout = owned(new_layout(request), g_object_unref);
    PangoRectangle extent{};
    pango_layout_get_pixel_extents(layout.get(), nullptr, &extent);

    // Cairo's rows are whole words long.
    text.size = {std::min((extent.width + 2 * border_px + 3) / 4 * 4, longest_texture_side_px),
                 std::min(extent.height + 2 * border_px, longest_texture_side_px)};
    const auto surface =
        owned(cairo_image_surface_create(CAIRO_FORMAT_A8, text.size.width, text.size.height), cairo_surface_destroy);
    const auto canvas = owned(cairo_create(surface.get()), cairo_destroy);
    const int left_px = request.centred ? (text.size.width - extent.width) / 2 : border_px;
    cairo_move_to(canvas.get(), left_px - extent.x, border_px - extent.y);
    pango_cairo_show_layout(canvas.get(), layout.get());
    cairo_surface_flush(surface.get());
    text.mask.allocate({GL_R8, GL_RED}, text.size.width, text.size.height, cairo_image_surface_get_data(surface.get()));
    // The texture reads as white with the mask as its alpha, since the panel draws it as an ordinary picture.
    constexpr std::array<GLint, 4> swizzle{GL_ONE, GL_ONE, GL_ONE, GL_RED};
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, swizzle.data());
    return text;
}

void Lettering::end_frame() {
    for (auto& [request, text] : texts_) ++text.idle_frames;
    std::erase_if(texts_, [](const auto& entry) { return entry.second.idle_frames > kept_frames; });
}

LineMeasure::LineMeasure(const std::string& text, int size_px)
    : layout_(new_layout({.text = text, .size_px = size_px}), g_object_unref) {}

double LineMeasure::width_px() const {
    int width = 0;
    pango_layout_get_size(PANGO_LAYOUT(layout_.get()), &width, nullptr);
    return pango_units_to_double(width);
}

double LineMeasure::offset_px(std::size_t byte) const {
    PangoRectangle cursor{};
    pango_layout_get_cursor_pos(PANGO_LAYOUT(layout_.get()), static_cast<int>(byte), &cursor, nullptr);
    return pango_units_to_double(cursor.x);
}

std::size_t LineMeasure::byte_at(double offset_px) const {
    PangoLayout* layout = PANGO_LAYOUT(layout_.get());
    int byte = 0;
    int letters_past = 0;
    pango_layout_xy_to_index(layout, pango_units_from_double(offset_px), 0, &byte, &letters_past);
    const char* text = pango_layout_get_text(layout);
    return static_cast<std::size_t>(g_utf8_offset_to_pointer(text + byte, letters_past) - text);
}

}  // namespace groovelight
