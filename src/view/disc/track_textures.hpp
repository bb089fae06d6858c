#pragma once

#include "view/graphics/gl.hpp"
#include "view/scene/scene.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>

namespace groovelight {

/// Holds one track's peaks, onsets and spectrogram on the GPU. Each piece is uploaded once, as it arrives.
/// Only the thread that owns the OpenGL context may call it.
class TrackTextures {
public:
    TrackTextures();

    /// Uploads what is new. Unless `all_at_once`, a large backlog is spread over several frames, coarse levels first.
    void update(const DeckScene& deck, double sensitivity, bool all_at_once);
    /// Gives the peaks and onsets to a program made from strip.frag, which must be in use.
    void set_strip_uniforms(gl::Program& program) const;
    /// Returns true if the last update left nothing to upload, and no more peaks are to come.
    bool is_complete() const { return complete_; }
    const gl::Texture& spectrogram() const { return spectrogram_texture_; }
    /// Returns the size of everything sent to the GPU so far.
    std::size_t uploaded_bytes() const { return uploaded_bytes_; }

private:
    /// Makes an empty texture with room for the peaks of that many frames.
    void allocate_peaks(std::int64_t frames);
    /// Returns true if it uploaded all that there are.
    bool upload_peaks(const Peaks& peaks, int most_rows);
    void upload_onsets(double sample_rate_hz);
    void upload_spectrogram();

    std::uint64_t track_id_ = 0;
    std::int64_t capacity_frames_ = 0;
    std::size_t finest_level_ = 0;
    std::array<int, Peaks::level_count> level_rows_{};  // Each level starts on this row of the texture.
    std::array<int, Peaks::level_count> level_bins_{};  // This many of each level's bins have been uploaded.
    /// It is followed only just after it is set. Later it is only compared, since its track may be gone.
    const Analysis* analysis_ = nullptr;
    double sensitivity_ = 0;
    int onset_count_ = 0;
    std::shared_ptr<const Spectrogram> spectrogram_;
    gl::Texture peaks_texture_{GL_NEAREST};
    gl::Texture onsets_texture_{GL_NEAREST};
    gl::Texture spectrogram_texture_;
    std::size_t uploaded_bytes_ = 0;
    bool complete_ = true;
};

}  // namespace groovelight
