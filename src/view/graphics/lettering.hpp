#pragma once

#include "core/base/geometry.hpp"
#include "view/graphics/gl.hpp"

#include <string>
#include <tuple>

namespace groovelight {

/// Sets text in any script and direction, through Pango and the system's fonts, and keeps it as textures.
class Lettering {
public:
    struct Request {
        std::string text;  // It is plain text, and never read as markup.
        int size_px = 0;
        int widest_px = 0;  // What does not fit ends in an ellipsis. With 0 there is no limit.
        int lines = 1;
        bool centred = false;

        bool operator<(const Request& other) const {
            return std::tie(text, size_px, widest_px, lines, centred) <
                   std::tie(other.text, other.size_px, other.widest_px, other.lines, other.centred);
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

}  // namespace groovelight
