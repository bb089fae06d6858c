#include "dsp/key_lock.hpp"
#include "core/snapshot.hpp"

#include <rubberband/RubberBandStretcher.h>
#include <algorithm>

namespace groovelight {
namespace {

using Stretcher = RubberBand::RubberBandStretcher;

constexpr std::size_t plane_frames = 512;
constexpr std::size_t made_ring_frames = 8192;
constexpr double step_aside_s = 0.004;
constexpr double catch_up_s = 0.4;

struct NoLog : Stretcher::Logger {
    void log(const char* /*message*/) override {}
    void log(const char* /*message*/, double /*value*/) override {}
    void log(const char* /*message*/, double /*first*/, double /*second*/) override {}
};

}  // namespace

KeyLock::KeyLock(double sample_rate_hz)
    : rate_hz_(sample_rate_hz),
      stretcher_(std::make_unique<Stretcher>(
          static_cast<std::size_t>(sample_rate_hz), 2, std::make_shared<NoLog>(),
          Stretcher::OptionProcessRealTime | Stretcher::OptionThreadingNever | Stretcher::OptionChannelsTogether)),
      needle_(sample_rate_hz),
      share_(0, step_aside_s, sample_rate_hz),
      planes_{std::vector<float>(plane_frames), std::vector<float>(plane_frames)},
      bridge_(stretcher_->getPreferredStartPad() + 2 * fade_frames),
      made_(made_ring_frames) {
    // Its buffers and transforms grow to suit the ratio, so every ratio is tried here, off the audio thread.
    for (const double speed : {slowest / 2, 0.5, 0.8, 1.3, 2.0, 3.0, 2 * fastest}) start(0, speed);
    running_ = false;
}

KeyLock::~KeyLock() = default;

void KeyLock::set_key(double speed) noexcept {
    wanted_ = !std::isnan(speed);
    if (wanted_) key_speed_ = speed;
    share_.aim(wanted_ ? 1 : 0);
}

StereoFrame KeyLock::frame_at(std::size_t ahead) const noexcept {
    const std::size_t index = played_count_ + ahead;
    const auto share = [](std::size_t frames, std::size_t of) {
        return smooth_rise(std::min(static_cast<float>(frames) / static_cast<float>(of), 1.0F));
    };
    StereoFrame frame = made_[index % made_ring_frames];
    if (index < bridge_.size()) frame = blend(frame, bridge_[index], share(bridge_.size() - index, 2 * fade_frames));
    if (ahead < tail_left_)
        frame = blend(frame, tail_[fade_frames - tail_left_ + ahead], share(tail_left_ - ahead, fade_frames));
    return frame;
}

void KeyLock::drop(const GrooveSource& source, double offset_s, bool same_place) noexcept {
    source_ = source;
    offset_s_ = offset_s;
    if (!running_) return;
    if (same_place) return needle_.drop(source, offset_s + fed_offset_s_, false);
    std::array<StereoFrame, fade_frames> tail{};
    for (std::size_t n = 0; n < fade_frames; ++n) tail[n] = frame_at(n);
    tail_ = tail;
    tail_left_ = fade_frames;
    running_ = false;
}

void KeyLock::start(double travel_s, double speed) noexcept {
    stretcher_->reset();
    stretcher_->setTimeRatio(key_speed_ / speed);
    fed_offset_s_ = travel_s - fed_s_;
    needle_.drop(source_, offset_s_ + fed_offset_s_, false);
    fed_count_ = played_count_ = made_count_ = 0;
    lead_s_ = std::nan("");
    running_ = true;
    refill(travel_s, speed);
    // The bridge goes at the key's pace, and that has to be made up. An attack is passed on unstretched from
    // early in its window, which puts it out by most of as much again.
    lead_s_ += 1.6 * static_cast<double>(stretcher_->getStartDelay()) / rate_hz_ * (speed - key_speed_);
}

bool KeyLock::feeding_an_attack() const noexcept {
    const Analysis* analysis = source_.track ? source_.track->analysis() : nullptr;
    if (analysis == nullptr) return false;
    const double track_hz = source_.track->info().sample_rate_hz;
    const Region loop{static_cast<double>(source_.loop_start_frame) / track_hz,
                      static_cast<double>(source_.loop_start_frame + source_.loop_frames) / track_hz};
    const double fed_s = loop.wrap(fed_s_ + fed_offset_s_ + offset_s_);
    auto onset = std::partition_point(analysis->onsets.begin(), analysis->onsets.end(),
                                      [&](const Onset& each) { return each.time_s < fed_s - 0.035 * key_speed_; });
    for (; onset != analysis->onsets.end() && onset->time_s < fed_s; ++onset)
        if (onset->clarity >= 1) return true;
    return false;
}

void KeyLock::feed(std::size_t frames) noexcept {
    for (std::size_t done = 0; done < frames; done += Needle::max_block_frames) {
        const std::size_t count = std::min(frames - done, Needle::max_block_frames);
        std::array<double, Needle::max_block_frames> travel_s{};
        std::array<StereoFrame, Needle::max_block_frames> sound{};
        for (std::size_t n = 0; n < count; ++n) travel_s[n] = fed_s_ += key_speed_ / rate_hz_;
        needle_.play(std::span(travel_s).first(count), std::span(sound).first(count));
        for (std::size_t n = 0; n < count; ++n, ++fed_count_) {
            planes_[0][done + n] = sound[n].left;
            planes_[1][done + n] = sound[n].right;
            if (fed_count_ < bridge_.size()) bridge_[fed_count_] = sound[n];
        }
    }
    const std::array planes{planes_[0].data(), planes_[1].data()};
    // Left to itself it hears attacks in a held note too, and makes that tremble.
    stretcher_->setTransientsOption(made_count_ < bridge_.size() || feeding_an_attack()
                                        ? Stretcher::OptionTransientsCrisp
                                        : Stretcher::OptionTransientsSmooth);
    stretcher_->process(planes.data(), frames, false);
}

void KeyLock::refill(double travel_s, double speed) noexcept {
    const std::array planes{planes_[0].data(), planes_[1].data()};
    while (made_count_ - played_count_ <= fade_frames || stretcher_->available() > 0) {
        if (stretcher_->available() <= 0)
            feed(std::clamp<std::size_t>(stretcher_->getSamplesRequired(), 1, plane_frames));
        const auto ready = static_cast<std::size_t>(std::max(stretcher_->available(), 0));
        const std::size_t count = stretcher_->retrieve(planes.data(), std::min(ready, plane_frames));
        for (std::size_t n = 0; n < count; ++n)
            made_[made_count_++ % made_ring_frames] = {planes_[0][n], planes_[1][n]};
    }
    // The stretcher keeps its ratio only roughly, so the second needle's lead is steered.
    const double lead_s =
        fed_s_ + fed_offset_s_ - travel_s - static_cast<double>(made_count_ - played_count_) / rate_hz_ * speed;
    if (std::isnan(lead_s_)) lead_s_ = lead_s;
    stretcher_->setTimeRatio(key_speed_ / speed * (1 + std::clamp((lead_s - lead_s_) / catch_up_s, -0.05, 0.05)));
}

void KeyLock::play(double before_s, std::span<const double> travel_s, std::span<StereoFrame> sound) noexcept {
    for (std::size_t n = 0; n < sound.size(); before_s = travel_s[n++]) {
        if (share_.rests_at(0)) {
            if (std::exchange(running_, false)) needle_.drop({}, 0);
            tail_left_ = 0;
            return;
        }
        const double speed = std::clamp((travel_s[n] - before_s) * rate_hz_, std::max(slowest, key_speed_ / 4),
                                        std::min(fastest, 5 * key_speed_));
        if (!running_) start(before_s, speed);
        if (made_count_ - played_count_ <= fade_frames) refill(before_s, speed);
        sound[n] = blend(sound[n], frame_at(0), share_.next());
        ++played_count_;
        tail_left_ -= tail_left_ > 0 ? 1 : 0;
    }
}

}  // namespace groovelight
