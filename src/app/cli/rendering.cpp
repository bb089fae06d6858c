#include "app/cli/rendering.hpp"

#include "app/session/notice_board.hpp"

#include <algorithm>
#include <utility>

namespace groovelight {
namespace {

/// Blocks are gathered until there are this many samples, since a write for each small block would be slow.
constexpr std::size_t samples_per_write = 16'384;

bool may_capture(const Performance& performance) {
    return performance.uses(Control::bank_capture) || performance.uses(Control::sampler_pedal) ||
           performance.uses(Control::midi) || performance.uses(Control::keys_on);
}

/// A film is of the disc that has a track, or of the window if both or neither has one.
View default_view(const RenderOptions& options, const Performance& performance) {
    const bool has_a = performance.uses({Control::load, 0});
    const bool has_b = performance.uses({Control::load, 1}) || performance.uses({Control::instant_double, 1});
    if (options.video.empty() || has_a == has_b) return View::window;
    return has_a ? View::a : View::b;
}

}  // namespace

Rendering::Rendering(const Settings& settings, const RenderOptions& options, Performance performance, double end_s)
    : options_(&options),
      assembly_(settings, {.sample_rate_hz = static_cast<double>(options.sample_rate_hz),
                           .pace = Assembly::Pace::offline,
                           .captures = may_capture(performance),
                           .notify = print_notice}),
      view_(default_view(options, performance)),
      performer_(
          assembly_.performer_of(std::move(performance), [this](const Command& command) { carry_out(command); })),
      end_frame_(assembly_.engine().frame_of(end_s)),
      main_(static_cast<std::size_t>(options.block_frames)),
      second_(main_.size()) {
    if (!options.input.empty()) input_.emplace(options.input, options.sample_rate_hz);
    if (!options.output.empty()) wav_.emplace(options.output, options.sample_rate_hz, options.channels, end_frame_);
    if (!options.trace.empty()) trace_.emplace(options.trace, options.predict_ms);
    if (!options.frames.empty() || !options.video.empty()) exporter_.emplace(options, view_);
}

bool Rendering::run() {
    const std::int64_t block_frames = options_->block_frames;
    std::int64_t next_due = attend();
    while (frame_ < end_frame_) {
        const std::int64_t next_block = (frame_ / block_frames + 1) * block_frames;
        render_until(std::min({next_due, next_block, end_frame_}));
        next_due = attend();
    }
    if (wav_) wav_->close();
    if (exporter_) exporter_->close();
    if (trace_) trace_->close();
    return !performer_.had_trouble();
}

void Rendering::carry_out(const Command& command) {
    const Action* action = std::get_if<Action>(&command);
    const bool would_store =
        action != nullptr && (action->id.control == Control::record || action->id.control == Control::wavetable_save);
    if (would_store) return;
    assembly_.send(command);
    assembly_.update();
}

std::int64_t Rendering::next_event_frame() const {
    return performer_.done() ? end_frame_ + 1 : assembly_.engine().frame_of(performer_.next_time_s());
}

std::int64_t Rendering::next_picture_frame() const {
    return exporter_ ? assembly_.engine().frame_of(exporter_->next_time_s()) : end_frame_ + 1;
}

std::int64_t Rendering::next_trace_frame() const {
    return trace_ ? assembly_.engine().frame_of(trace_->next_time_s()) : end_frame_ + 1;
}

std::int64_t Rendering::attend() {
    // A capture may have filled its buffer since the last event, and what comes next must find it analysed.
    if (std::min(next_event_frame(), next_picture_frame()) <= frame_) assembly_.update();
    while (next_event_frame() <= frame_) {
        performer_.wait();
        performer_.play_next();
        performer_.read_on(true);
    }
    if (next_trace_frame() <= frame_) trace_->add(assembly_.engine());
    while (next_picture_frame() <= frame_) exporter_->see(assembly_.scene(), frame_ == end_frame_);
    return std::min({next_event_frame(), next_picture_frame(), next_trace_frame()});
}

void Rendering::render_until(std::int64_t frame) {
    const auto count = static_cast<std::size_t>(frame - frame_);
    Block block{.main = std::span(main_).first(count)};
    if (options_->channels == 4) block.second = std::span(second_).first(count);
    if (input_) {
        input_->read(count);
        for (std::size_t pair = 0; pair < input_pair_count; ++pair) block.inputs[pair] = input_->pair(pair);
    }
    assembly_.engine().render(block);
    frame_ = frame;
    if (exporter_) exporter_->hear(block.main);
    if (wav_) write_sound(block);
}

void Rendering::write_sound(const Block& block) {
    for (std::size_t n = 0; n < block.main.size(); ++n) {
        unwritten_samples_.insert(unwritten_samples_.end(), {block.main[n].left, block.main[n].right});
        if (!block.second.empty())
            unwritten_samples_.insert(unwritten_samples_.end(), {block.second[n].left, block.second[n].right});
    }
    if (unwritten_samples_.size() < samples_per_write && frame_ < end_frame_) return;
    wav_->write(unwritten_samples_);
    unwritten_samples_.clear();
}

}  // namespace groovelight
