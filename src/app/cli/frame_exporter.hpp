#pragma once

#include "app/cli/commands.hpp"
#include "media/film_writer.hpp"
#include "view/graphics/offscreen.hpp"
#include "view/window/picture.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <span>

namespace groovelight {

/// Writes the pictures of a rendering: its single frames, and its film. Only the thread that made it may call it.
/// Everything here throws Error.
class FrameExporter {
public:
    /// It draws `view` if the options name none. `options` must outlive it.
    FrameExporter(const RenderOptions& options, View view);

    /// Returns when it next needs to see the scene. Even without a film it looks at each of the film's steps, since
    /// the notation shows what came before.
    double next_time_s() const;
    /// Takes the scene at `next_time_s`, and writes what is due then.
    /// The film has no frame `at_end`, since that would last beyond the sound.
    void see(const Scene& scene, bool at_end);
    /// Adds sound to the film, if there is one.
    void hear(std::span<const StereoFrame> sound);
    /// Finishes the film, if there is one.
    void close();

private:
    const RenderOptions* options_;
    View view_;
    Offscreen surface_;
    Picture picture_;
    std::optional<FilmWriter> film_;
    std::multimap<double, Path>::const_iterator next_still_;  // It is the next of `--frame` to be written.
    std::int64_t steps_ = 0;
};

}  // namespace groovelight
