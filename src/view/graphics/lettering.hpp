#pragma once

#include "core/base/geometry.hpp"
#include "view/graphics/gl.hpp"

#include <memory>
#include <string>
#include <tuple>

namespace groovelight {

/// Sets text in any script and direction, through Pango and the system's fonts, and keeps it as textures.
class Lettering {
public:
    /// A text's texture has a clear border this wide, which lets its edges be filtered.
    static constexpr int border_px = 2;

    struct Request {
        std::string text;  // It is plain text, and never read as markup.
        int size_px = 0;
        int widest_px = 0;  // What does not fit ends in an ellipsis. With 0 there is no limit.
        int lines = 1;
        bool centred = false;
        /// The ellipsis goes in the middle, which keeps the cause at the end of a message with a long path.
        bool keeps_end = false;

        bool operator<(const Request& other) const {
            return std::tie(text, size_px, widest_px, lines, centred, keeps_end) <
                   std::tie(other.text, other.size_px, other.widest_px, other.lines, other.centred, other.keeps_end);
        }
    };
    struct Text {
        gl::Texture mask;
        PixelSize size;
        int idle_frames = 0;
    };

    /// Returns the text as a texture, which is valid until `end_frame`.
    const Text& set(const Request& request);
    /// Drops what has not been shown for a while.
    void end_frame();

private:
    std::map<Request, Text> texts_;
};

/// Says where the letters of one line of printable text fall when `Lettering` sets it.
class LineMeasure {
public:
    LineMeasure(const std::string& text, int size_px);

    double width_px() const;
    /// Returns how far from the left a cursor stands that is before that byte.
    double offset_px(std::size_t byte) const;
    /// Returns the byte before which a click at that offset puts the cursor.
    std::size_t byte_at(double offset_px) const;

private:
    std::unique_ptr<void, void (*)(void*)> layout_;
};

}  // namespace groovelight
