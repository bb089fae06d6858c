#pragma once

#include <span>

#include "core/base/units.hpp"
#include "media/image.hpp"

namespace groovelight {

/// Writes pictures and sound as a film, in the container that the name's ending says: H.264 and AAC where FFmpeg has
/// them. Everything here throws Error, naming the file.
class FilmWriter {
public:
    /// An odd width or height loses its last pixel.
    FilmWriter(const Path& path, int width, int height, int frames_per_s, int sample_rate_hz);
    ~FilmWriter();

    void add(const Image& image);
    void add(std::span<const StereoFrame> sound);
    /// Finishes the file, which is not complete without this.
    void close();

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace groovelight
