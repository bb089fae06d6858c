#pragma once

#include "view/graphics/gl.hpp"
#include "view/scene/scene.hpp"

namespace groovelight {

/// One track on the GPU. Each piece is uploaded once, as it arrives.
class TrackTextures {
public:
    TrackTextures();

    /// Unless `all_at_once`, a large backlog is spread over several frames, coarse levels first.
    void update(const DeckScene& deck, double sensitivity, bool all_at_once);
    /// For strip.frag.
    void set_strip_uniforms(gl::Program& program) const;
    const gl::Texture& spectrogram() const { return spectrogram_texture_; }
    /// Everything sent to the GPU so far.
    std::size_t uploaded_bytes() const { return uploaded_bytes_; }

private:
    void allocate_peaks(std::int64_t frames);
    void upload_peaks(const Peaks& peaks, int most_rows);
    void upload_onsets(double sample_rate_hz);

    std::uint64_t track_id_ = 0;
    std::int64_t capacity_frames_ = 0;
    std::size_t finest_level_ = 0;
    std::array<int, Peaks::level_count> level_rows_{};
    std::array<int, Peaks::level_count> level_bins_{};
    const Analysis* analysis_ = nullptr;  // only compared, since its track may be gone
    double sensitivity_ = 0;
    int onset_count_ = 0;
    std::shared_ptr<const Spectrogram> spectrogram_;
    gl::Texture peaks_texture_{GL_NEAREST};
    gl::Texture onsets_texture_{GL_NEAREST};
    gl::Texture spectrogram_texture_;
    std::size_t uploaded_bytes_ = 0;
};

}  // namespace groovelight
