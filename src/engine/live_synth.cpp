#include "engine/live_synth.hpp"

#include <algorithm>

#include "engine/faders.hpp"

namespace groovelight {
namespace {

constexpr double phrase_gap_s = 3;

}  // namespace

LiveSynth::LiveSynth(const ControlValues& values, double sample_rate_hz)
    : values_(&values), synth_(sample_rate_hz, keyboard_count), scope_{.keys_down = {}, .rate_hz = sample_rate_hz} {}

const TrackPin& LiveSynth::take_phrase() noexcept {
    if (capturing_ != nullptr) std::exchange(capturing_, nullptr)->end_capture();
    return phrase_;
}

void LiveSynth::begin_note() noexcept {
    if (static_cast<double>(silent_frames_) > phrase_gap_s * scope_.rate_hz) take_phrase();
    if (capturing_ != nullptr) capturing_->capture_silence(silent_frames_);
    if (capturing_ == nullptr && blank_) {
        phrase_ = std::exchange(blank_, {});
        capturing_ = const_cast<Track*>(phrase_.get());  // it was given to be written
    }
    silent_frames_ = 0;
    running_ = true;
}

void LiveSynth::update_patch() noexcept {
    synth_.set_patch(Patch(*values_, wavetable_ ? wavetable_->info().wavetable.get() : nullptr));
}

void LiveSynth::respond(const Action& action) noexcept {
    const auto [control, input] = action.id;
    if (control == Control::wavetable_load && action.track.get() != wavetable_.get() && action.track &&
        action.track->info().wavetable)
        old_wavetable_ = std::exchange(wavetable_, action.track);
    if (control == Control::wavetable_load || control == Control::wavetable_position ||
        spec_of(control).copies == each_oscillator)
        update_patch();
    if (spec_of(control).copies != each_keyboard) return;

    Channel& channel = synth_.channel(input);
    channel = {values_->chosen<Instrument>(Control::keys_instrument, input),
               volume_gain(values_->get(Control::keys_volume, input)), 0, values_->get(Control::keys_bend, input),
               channel.sustain};
    if (control == Control::keys_sustain) synth_.set_sustain(input, values_->on(control, input));
    if (control == Control::keys_off) synth_.strike(input, values_->chosen<int>(control, input), 0);
    if (control == Control::keys_instrument || control == Control::keys_on) scope_.instrument = channel.instrument;
    if (control != Control::keys_on) return;
    begin_note();
    synth_.strike(input, values_->chosen<int>(control, input), values_->chosen<int>(Control::keys_velocity, input));
}

void LiveSynth::play(std::span<StereoFrame> out) noexcept {
    frames_since_scope_ += std::ssize(out);
    if (!running_) {
        silent_frames_ += std::ssize(out);
        return;
    }
    std::array<StereoFrame, 64> buffer;
    const auto sound = std::span(buffer).first(out.size());
    synth_.render(sound);
    if (capturing_ != nullptr && capturing_->capture(sound) < sound.size()) take_phrase();
    for (std::size_t n = 0; n < out.size(); ++n) {
        out[n] = out[n] + sound[n];
        scope_.samples[oldest_sample_] = (sound[n].left + sound[n].right) / 2;
        oldest_sample_ = (oldest_sample_ + 1) % scope_.samples.size();
    }
}

void LiveSynth::tick() noexcept {
    synth_.tick();
    if (!synth_.changing_wavetable()) old_wavetable_ = {};
    running_ = running_ && synth_.sounding();
}

void LiveSynth::publish() noexcept {
    constexpr std::int64_t period_frames = 384;
    const std::uint64_t wavetable_id = wavetable_ ? wavetable_->id() : 0;
    if (wavetable_id == scope_.wavetable_id && (frames_since_scope_ < period_frames || (!running_ && !scope_.sounding)))
        return;
    frames_since_scope_ = 0;
    scope_.wavetable_id = wavetable_id;
    scope_.sounding = running_;
    SynthScope& scope = scopes_.draft() = scope_;
    std::rotate_copy(scope_.samples.begin(), scope_.samples.begin() + static_cast<std::ptrdiff_t>(oldest_sample_),
                     scope_.samples.end(), scope.samples.begin());
    for (const Voice& voice : synth_.voices()) {
        if (!voice.sounding()) continue;
        if (voice.key_down) scope.keys_down[static_cast<std::size_t>(voice.note())] = true;
        for (std::size_t n = 0; n < oscillator_count && voice.instrument() == scope.instrument; ++n)
            scope.envelopes[n] = std::max(scope.envelopes[n], voice.envelopes()[n]);
    }
    scopes_.publish();
}

}  // namespace groovelight
