#pragma once

#include "app/cli/frame_exporter.hpp"
#include "app/cli/trace_writer.hpp"
#include "app/session/assembly.hpp"
#include "media/sound_reader.hpp"
#include "media/wav_writer.hpp"

namespace groovelight {

/// Plays a performance through the `Assembly` as fast as it can, into files. It stores nothing else: no cue, setting
/// or recording. Everything here throws Error.
class Rendering {
public:
    /// `options` must outlive it.
    Rendering(const Settings& settings, const RenderOptions& options, Performance performance, double end_s);

    /// Returns false if a track could not be loaded, or the performance could not be read to its end.
    bool run();

private:
    void carry_out(const Command& command);
    /// Does whatever is due at this frame, and returns the frame of the next thing to do.
    std::int64_t attend();
    // Each of these returns a frame beyond the end if there is no such thing to come.
    std::int64_t next_event_frame() const;
    std::int64_t next_picture_frame() const;
    std::int64_t next_trace_frame() const;
    void render_until(std::int64_t frame);
    void write_sound(const Block& block);

    const RenderOptions* options_;
    Assembly assembly_;
    View view_;
    Performer performer_;
    std::int64_t frame_ = 0;
    std::int64_t end_frame_;
    std::optional<SoundReader> input_;
    std::vector<StereoFrame> main_;
    std::vector<StereoFrame> second_;
    std::vector<float> unwritten_samples_;
    std::optional<WavWriter> wav_;
    std::optional<TraceWriter> trace_;
    std::optional<FrameExporter> exporter_;
};

}  // namespace groovelight
