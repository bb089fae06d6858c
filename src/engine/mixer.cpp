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

}  // namespace

Mixer::Channel::Channel(double sample_rate_hz)
    : trim(1, knob_s, sample_rate_hz),
      eq(sample_rate_hz),
      filter(sample_rate_hz),
      volume(1, fader_s, sample_rate_hz),
      cut(1, cut_s, sample_rate_hz),
      headphones(0, knob_s, sample_rate_hz) {}

Mixer::Mixer(double sample_rate_hz)
    : channels_{Channel(sample_rate_hz), Channel(sample_rate_hz)},
      headphones_mix_(0, knob_s, sample_rate_hz),
      external_(0, knob_s, sample_rate_hz),
      level_kept_per_frame_(meter_kept_per_frame(sample_rate_hz)),
      main_limiter_(sample_rate_hz),
      second_limiter_(sample_rate_hz),
      whole_limiter_(sample_rate_hz) {}

void Mixer::configure(const ControlValues& values, const std::array<double, deck_count>& crossfader_gains,
                      bool at_once) noexcept {
    const auto set = [&](Ramp& ramp, double value) {
        if (at_once) ramp.jump(static_cast<float>(value));
        else ramp.aim(static_cast<float>(value));
    };
    const bool external = values.on(Control::mixer_external);
    set(external_, external ? 1 : 0);
    set(headphones_mix_, values.get(Control::headphones_mix));
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        Channel& channel = channels_[deck];
        const auto knob = [&](Control control) { return external ? 0 : values.get(control, deck); };
        set(channel.trim, db_to_gain(values.get(Control::trim, deck)));
        channel.eq.set(knob(Control::eq_low), knob(Control::eq_mid), knob(Control::eq_high));
        channel.filter.set(knob(Control::filter));
        set(channel.volume, external ? 1 : volume_gain(values.get(Control::volume, deck)));
        set(channel.cut, crossfader_gains[deck]);
        set(channel.headphones, values.get(Control::headphones, deck));
    }
}

void Mixer::mix(const DeckSound& decks, std::span<StereoFrame> main, std::span<StereoFrame> second,
                std::span<StereoFrame> whole) noexcept {
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        Channel& channel = channels_[deck];
        if (!channel.trim.rests_at(1))
            for (StereoFrame& frame : decks[deck]) frame = frame * channel.trim.next();
        channel.eq.process(decks[deck]);
        channel.filter.process(decks[deck]);
        float level = channel.level;
        for (const StereoFrame frame : decks[deck]) level = std::max(level * level_kept_per_frame_, peak_of(frame));
        channel.level = level;
    }

    auto& [a, b] = channels_;
    for (std::size_t n = 0; n < main.size(); ++n) {
        const std::array before{decks[0][n], decks[1][n]};
        const StereoFrame from_a = before[0] * (a.volume.next() * a.cut.next());
        const StereoFrame from_b = before[1] * (b.volume.next() * b.cut.next());
        decks[0][n] = from_a;
        decks[1][n] = from_b;
        const float external = external_.next();
        main[n] = main[n] + from_a + from_b * (1 - external);
        whole[n] = (main[n] + from_b * external) * (1 - external * (1 - external_sum_gain));
        if (second.empty()) continue;
        const StereoFrame cued = before[0] * a.headphones.next() + before[1] * b.headphones.next();
        second[n] = blend(cued, main[n], headphones_mix_.next()) * (1 - external) + from_b * external;
    }
    main_limiter_.process(main);
    second_limiter_.process(second);
    whole_limiter_.process(whole);
}

}  // namespace groovelight
