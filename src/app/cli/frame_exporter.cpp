#include "app/cli/frame_exporter.hpp"

#include <algorithm>

namespace groovelight {
namespace {

PixelSize default_size(View view) {
    if (view == View::window) return {1280, 800};
    return view == View::projector ? PixelSize{1920, 1080} : PixelSize{900, 900};
}

}  // namespace

FrameExporter::FrameExporter(const RenderOptions& options, View view)
    : options_(&options),
      view_(options.view.value_or(view)),
      surface_(options.size.value_or(default_size(view_))),
      picture_(view_, true),
      next_still_(options.frames.begin()) {
    if (!options.video.empty())
        film_.emplace(options.video, surface_.size().width, surface_.size().height, options.frames_per_s,
                      options.sample_rate_hz);
}

double FrameExporter::next_time_s() const {
    const double step_s = static_cast<double>(steps_) / options_->frames_per_s;
    return next_still_ != options_->frames.end() ? std::min(next_still_->first, step_s) : step_s;
}

void FrameExporter::see(const Scene& scene, bool at_end) {
    const bool is_still = next_still_ != options_->frames.end() && next_still_->first == next_time_s();
    if (is_still || film_) picture_.draw(scene, surface_.size());
    else picture_.watch(scene);
    if (is_still) {
        write_png(next_still_->second, surface_.read());
        ++next_still_;
        return;
    }
    if (film_ && !at_end) film_->add(surface_.read());
    ++steps_;
}

void FrameExporter::hear(std::span<const StereoFrame> sound) {
    if (film_) film_->add(sound);
}

void FrameExporter::close() {
    if (film_) film_->close();
}

}  // namespace groovelight
