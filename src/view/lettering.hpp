#pragma once

#include "view/geometry.hpp"
#include "view/gl.hpp"

#include <string>

namespace groovelight {

/// Sets text in any script and direction, through Pango and the system's fonts, and keeps it as textures.
class Lettering {
public:
    struct Request {
        std::string text;  // plain, never markup
        int size_px = 0;
        int widest_px = 0;  // 0 for no limit; what does not fit ends in an ellipsis
        int lines = 1;
        bool centred = false;

        auto operator<=>(const Request&) const = default;
    };
    struct Text {
        gl::Texture mask;
        PixelSize size;
        int idle_frames = 0;
    };

    /// Valid until `end_frame`.
    const Text& set(const Request& request);
    /// Drops what has not been shown for a while.
    void end_frame();

private:
    std::map<Request, Text> texts_;
};

}  // namespace groovelight
