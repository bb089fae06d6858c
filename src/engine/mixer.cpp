#include "engine/mixer.hpp"

#include "engine/faders.hpp"

#include <algorithm>

namespace groovelight {
namespace {

/// Changes are ramped over these times. Channel faders are nearly as quick as the crossfader, since DJs cut with both.
constexpr double cut_s = 0.0015;
constexpr double fader_s = 0.002;
constexpr double knob_s = 0.01;
/// Two decks at full level add up to no more than full level at this gain, so their sum needs no limiting.
constexpr float external_sum_gain = 0.5F;

float mono_of(StereoFrame frame) { return (frame.left + frame.right) / 2; }

}  // namespace

Mixer::Channel::Channel(double sample_rate_hz)
    : trim(1, knob_s, sample_rate_hz),
      eq(sample_rate_hz),
      filter(sample_rate_hz),
      volume(1, fader_s, sample_rate_hz),
      cut(1, cut_s, sample_rate_hz),
      echo(sample_rate_hz),
      headphones(0, knob_s, sample_rate_hz) {}

Mixer::Mixer(double sample_rate_hz)
    : channels_{Channel(sample_rate_hz), Channel(sample_rate_hz)},
      master_volume_(1, knob_s, sample_rate_hz),
      headphones_volume_(1, knob_s, sample_rate_hz),
      headphones_mix_(0, knob_s, sample_rate_hz),
      split_(0, knob_s, sample_rate_hz),
      external_(0, knob_s, sample_rate_hz),
      level_kept_per_frame_(meter_kept_per_frame(sample_rate_hz)),
      main_limiter_(sample_rate_hz),
      second_limiter_(sample_rate_hz),
      whole_limiter_(sample_rate_hz),
      full_limiter_(sample_rate_hz) {}

void Mixer::configure(const ControlValues& values, const std::array<double, deck_count>& crossfader_gains,
                      bool at_once) noexcept {
    const auto set = [&](Ramp& ramp, double value) { ramp.set(static_cast<float>(value), at_once); };
    const bool external = values.on(Control::mixer_external);
    set(external_, external ? 1 : 0);
    set(headphones_mix_, values.get(Control::headphones_mix));
    set(split_, values.get(Control::headphones_split));
    set(headphones_volume_, volume_gain(values.get(Control::headphones_volume)));
    set(master_volume_, external ? 1 : volume_gain(values.get(Control::master_volume)));
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        Channel& channel = channels_[deck];
        const auto knob = [&](Control control) { return external ? 0 : values.get(control, deck); };
        set(channel.trim, db_to_gain(values.get(Control::trim, deck)));
        channel.eq.set(knob(Control::eq_low), knob(Control::eq_mid), knob(Control::eq_high));
        channel.filter.set(knob(Control::filter));
        set(channel.volume, external ? 1 : volume_gain(values.get(Control::volume, deck)));
        set(channel.cut, crossfader_gains[deck]);
        set(channel.headphones, values.get(Control::headphones, deck));
        channel.echo.set(values.on(Control::echo_hold, deck) ? 1 : values.get(Control::echo_send, deck),
                         values.get(Control::echo_feedback, deck), at_once);
        channel.echo.switch_out(values.on(Control::echo_out, deck));
    }
}

void Mixer::play_channel(Channel& channel, std::span<StereoFrame> sound, std::span<StereoFrame> cued) const noexcept {
    if (!channel.trim.rests_at(1))
        for (StereoFrame& frame : sound) frame = frame * channel.trim.next();
    channel.eq.process(sound);
    channel.filter.process(sound);
    float level = channel.level;
    for (std::size_t n = 0; n < sound.size(); ++n) {
        level = std::max(level * level_kept_per_frame_, peak_of(sound[n]));
        cued[n] = cued[n] + sound[n] * channel.headphones.next();
        sound[n] = sound[n] * (channel.volume.next() * channel.cut.next());
    }
    channel.level = level;
    channel.echo.process(sound);
}

StereoFrame Mixer::next_in_headphones(StereoFrame cued, StereoFrame master) noexcept {
    const StereoFrame mixed = blend(cued, master, headphones_mix_.next());
    const StereoFrame split{.left = mono_of(cued), .right = mono_of(master)};
    const float split_share = split_.next();
    return (mixed * (1 - split_share) + split * split_share) * headphones_volume_.next();
}

void Mixer::meter_master(std::span<const StereoFrame> sound) noexcept {
    StereoFrame level = master_level_;
    for (const StereoFrame frame : sound)
        level = {.left = std::max(level.left * level_kept_per_frame_, std::abs(frame.left)),
                 .right = std::max(level.right * level_kept_per_frame_, std::abs(frame.right))};
    master_level_ = level;
}

void Mixer::mix(const DeckSound& decks, const Outputs& out) noexcept {
    std::array<StereoFrame, most_frames> cued{};
    for (std::size_t deck = 0; deck < deck_count; ++deck) play_channel(channels_[deck], decks[deck], cued);

    for (std::size_t n = 0; n < out.main.size(); ++n) {
        const float external = external_.next();
        const StereoFrame own_output_of_b = decks[1][n] * external;
        out.full[n] = out.main[n] + decks[0][n] + decks[1][n] * (1 - external);
        out.main[n] = out.full[n] * master_volume_.next();
        out.whole[n] = (out.main[n] + own_output_of_b) * (1 - external * (1 - external_sum_gain));
        if (!out.second.empty())
            out.second[n] = next_in_headphones(cued[n], out.full[n]) * (1 - external) + own_output_of_b;
    }
    main_limiter_.process(out.main);
    second_limiter_.process(out.second);
    whole_limiter_.process(out.whole);
    full_limiter_.process(out.full);
    meter_master(out.whole);
}

}  // namespace groovelight
