#pragma once

#include "app/cli/commands.hpp"
#include "media/film_writer.hpp"
#include "view/graphics/offscreen.hpp"
#include "view/window/picture.hpp"

namespace groovelight {

/// The pictures of a rendering: its single frames, and its film. Everything here throws Error.
class FrameExporter {
public:
    /// `view` is for when the options name none.
    FrameExporter(const RenderOptions& options, View view);

    /// When it next needs to see the scene.
    double next_time_s() const;
    /// The film has no frame `at_end`, since that would last beyond the sound.
    void see(const Scene& scene, bool at_end);
    void hear(std::span<const StereoFrame> sound);
    void close();

private:
    const RenderOptions* options_;
    View view_;
    Offscreen surface_;
    Picture picture_;
    std::optional<FilmWriter> film_;
    std::multimap<double, Path>::const_iterator next_still_;
    std::int64_t steps_ = 0;
};

}  // namespace groovelight
