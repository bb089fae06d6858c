#include "synth/synth.hpp"

#include "synth/midi_codes.hpp"

#include <algorithm>

namespace groovelight {
namespace {

/// There are this many more voices than notes, for stolen ones to fade out in.
constexpr std::size_t spare_voices = 32;
/// A wavetable that has been replaced loses this share of the sound at each tick.
constexpr double old_table_fade_per_tick = 0.125;

}  // namespace

Synth::Synth(double sample_rate_hz, std::size_t channel_count, const Patch& patch)
    : context_{.rate_hz = sample_rate_hz, .patch = patch},
      channels_(channel_count),
      voices_(most_notes + spare_voices),
      compressor_(sample_rate_hz) {
    Waves::get();  // The waves are made now, so that the audio thread never has to.
}

void Synth::set_patch(const Patch& patch) noexcept {
    if (patch.wavetable != context_.patch.wavetable) {
        context_.old_wavetable = context_.patch.wavetable;
        context_.old_share = 1;
    }
    context_.patch = patch;
}

void Synth::tick() noexcept {
    if (context_.old_share == 0) context_.old_wavetable = nullptr;
    context_.old_share = std::max(context_.old_share - old_table_fade_per_tick, 0.0);
}

template <typename Act> void Synth::for_each_voice(std::size_t channel, Act act) noexcept {
    for (Voice& voice : voices_)
        if (voice.sounding() && voice.channel() == channel) act(voice);
}

void Synth::strike(std::size_t channel, int note, int velocity) noexcept {
    const Channel& played = channels_[channel];
    for_each_voice(channel, [&](Voice& voice) {
        // A drum that is struck again stops ringing, and any hi-hat chokes any other.
        const bool same_drum = voice.note() == note || (is_hi_hat(note) && is_hi_hat(voice.note()));
        if (velocity > 0 && voice.instrument() == Instrument::drums && same_drum) voice.steal();
        if (voice.note() != note) return;
        voice.key_down = false;
        // A note that is struck again under the pedal is let go too, so that it does not pile up.
        if (velocity > 0 || !played.sustain) voice.release();
    });
    if (velocity == 0) return;

    make_room();
    // With every spare voice still fading, a note that is left out is better than a click.
    const auto free =
        std::find_if(voices_.begin(), voices_.end(), [](const Voice& voice) { return !voice.sounding(); });
    if (free == voices_.end()) return;
    ++notes_struck_;
    *free = Voice(channel, played, note, velocity / double{midi_code::highest_data}, notes_struck_, context_);
}

/// Steals the voice that would be missed least, if as many notes are sounding as are allowed.
void Synth::make_room() noexcept {
    const auto counts = [](const Voice& voice) { return voice.sounding() && !voice.stolen(); };
    if (static_cast<std::size_t>(std::count_if(voices_.begin(), voices_.end(), counts)) < most_notes) return;
    Voice* least = nullptr;
    for (Voice& voice : voices_)
        if (counts(voice) && (least == nullptr || voice.worth() < least->worth())) least = &voice;
    if (least != nullptr) least->steal();
}

void Synth::set_sustain(std::size_t channel, bool down) noexcept {
    channels_[channel].sustain = down;
    for_each_voice(channel, [&](Voice& voice) {
        if (!down && !voice.key_down) voice.release();
    });
}

void Synth::release_all(std::size_t channel) noexcept {
    for_each_voice(channel, [](Voice& voice) { voice.key_down = false; });
    set_sustain(channel, false);
}

bool Synth::sounding() const noexcept {
    return std::any_of(voices_.begin(), voices_.end(), [](const Voice& voice) { return voice.sounding(); });
}

void Synth::render(std::span<StereoFrame> out) noexcept {
    std::fill(out.begin(), out.end(), StereoFrame{});
    for (Voice& voice : voices_)
        if (voice.sounding()) voice.add_to(out, channels_[voice.channel()], context_);
    compressor_.process(out);
}

}  // namespace groovelight
