#include "engine/live_synth.hpp"

#include <algorithm>

#include "engine/faders.hpp"

namespace groovelight {
namespace {

/// A note that comes after a longer silence starts a new phrase.
constexpr double phrase_gap_s = 3;
/// The scope is renewed this often, which at 48 kHz is about twice for each frame of a 60 Hz screen.
constexpr std::int64_t scope_period_frames = 384;

}  // namespace

LiveSynth::LiveSynth(const ControlValues& values, EventQueue& events, double sample_rate_hz)
    : values_(&values),
      synth_(sample_rate_hz, keyboard_count),
      capture_(std::nullopt, events),
      scope_{.rate_hz = sample_rate_hz} {}

const TrackPin& LiveSynth::take_phrase() noexcept {
    if (capture_.running()) capture_.end();
    return phrase_;
}

void LiveSynth::begin_note() noexcept {
    if (static_cast<double>(silent_frames_) > phrase_gap_s * scope_.rate_hz) take_phrase();
    if (capture_.running()) capture_.write_silence(silent_frames_);
    if (capture_.can_begin()) phrase_ = capture_.begin();
    silent_frames_ = 0;
    running_ = true;
}

void LiveSynth::set_wavetable(const WavetablePin& wavetable) noexcept {
    if (wavetable.get() == wavetable_.get()) return;
    fading_wavetable_ = wavetable_;
    wavetable_ = wavetable;
    update_patch();
}

void LiveSynth::respond(ControlId id) noexcept {
    if (spec_of(id.control).copies == each_keyboard) answer_keyboard(id.control, id.index);
    else update_patch();
}

void LiveSynth::answer_keyboard(Control control, std::size_t input) noexcept {
    Channel& channel = synth_.channel(input);
    channel.instrument = values_->chosen<Instrument>(Control::keys_instrument, input);
    channel.gain = volume_gain(values_->get(Control::keys_volume, input));
    channel.bend_semitones = values_->get(Control::keys_bend, input);
    switch (control) {
    case Control::keys_instrument: scope_.instrument = channel.instrument; break;
    case Control::keys_sustain: synth_.set_sustain(input, values_->on(control, input)); break;
    case Control::keys_off: synth_.strike(input, values_->chosen<int>(control, input), 0); break;
    case Control::keys_on:
        scope_.instrument = channel.instrument;
        begin_note();
        synth_.strike(input, values_->chosen<int>(control, input), values_->chosen<int>(Control::keys_velocity, input));
        break;
    default: break;
    }
}

void LiveSynth::play(std::span<StereoFrame> out) noexcept {
    frames_since_scope_ += std::ssize(out);
    if (!running_) {
        silent_frames_ += std::ssize(out);
        return;
    }
    std::array<StereoFrame, most_frames> buffer;
    const auto sound = std::span(buffer).first(out.size());
    synth_.render(sound);
    if (capture_.running() && !capture_.write(sound)) take_phrase();
    for (std::size_t n = 0; n < out.size(); ++n) {
        out[n] = out[n] + sound[n];
        scope_.samples[oldest_sample_] = (sound[n].left + sound[n].right) / 2;
        oldest_sample_ = (oldest_sample_ + 1) % scope_.samples.size();
    }
}

void LiveSynth::tick() noexcept {
    synth_.tick();
    if (!synth_.changing_wavetable()) fading_wavetable_ = {};
    running_ = running_ && synth_.sounding();
}

void LiveSynth::publish() noexcept {
    const std::uint64_t wavetable_id = wavetable_ ? wavetable_->id() : 0;
    const bool sound_is_due = (running_ || scope_.sounding) && frames_since_scope_ >= scope_period_frames;
    if (!sound_is_due && wavetable_id == scope_.wavetable_id) return;
    frames_since_scope_ = 0;
    scope_.wavetable_id = wavetable_id;
    scope_.sounding = running_;
    SynthScope& scope = scopes_.draft();
    scope = scope_;
    std::rotate_copy(scope_.samples.begin(), scope_.samples.begin() + static_cast<std::ptrdiff_t>(oldest_sample_),
                     scope_.samples.end(), scope.samples.begin());
    for (const Voice& voice : synth_.voices()) {
        if (!voice.sounding()) continue;
        if (voice.key_down) scope.keys_down[static_cast<std::size_t>(voice.note())] = true;
        if (voice.instrument() != scope.instrument) continue;
        for (std::size_t n = 0; n < oscillator_count; ++n)
            scope.envelopes[n] = std::max(scope.envelopes[n], voice.envelopes()[n]);
    }
    scopes_.publish();
}

}  // namespace groovelight
