#pragma once

#include "core/base/units.hpp"
#include "media/ffmpeg.hpp"

#include <vector>

namespace groovelight {

/// Makes finite stereo floats at one rate from decoded frames of any format, layout and rate, which may change midway.
class StereoConverter {
public:
    explicit StereoConverter(int output_rate_hz) : output_rate_hz_(output_rate_hz) {}

    /// Appends to `out`. Throws Error if the frame's format cannot be converted.
    void convert(AVFrame& frame, std::vector<StereoFrame>& out);
    void flush(std::vector<StereoFrame>& out);

private:
    void open(const AVFrame& frame);
    void run(const AVFrame* frame, std::vector<StereoFrame>& out);

    struct InputKind {
        int format = 0;
        int rate_hz = 0;
        int channels = 0;

        bool operator==(const InputKind&) const = default;
    };

    int output_rate_hz_;
    InputKind input_;
    Ffmpeg<SwrContext> context_;
};

}  // namespace groovelight
