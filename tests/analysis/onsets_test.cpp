#include <gmock/gmock.h>
#include <random>

#include "analysis/analyse.hpp"
#include "support/sounds.hpp"

// The onset network was not trained on these sounds, which are made in another way than its material.
namespace groovelight::testing {
namespace {

constexpr double voice_rate_hz = 44'100;

/// Adds a sound that rises and falls over `edge_s`. `sample_at` takes the time since its start.
template <typename Source> void add_faded(Sound& sound, double from_s, double to_s, double edge_s, Source sample_at) {
    const auto first = static_cast<std::size_t>(from_s * voice_rate_hz);
    for (std::size_t n = first; n < static_cast<std::size_t>(to_s * voice_rate_hz); ++n) {
        const double age_s = static_cast<double>(n - first) / voice_rate_hz;
        const double gain = std::min({age_s / edge_s, (to_s - from_s - age_s) / edge_s, 1.0});
        const auto sample = static_cast<float>(gain * sample_at(age_s));
        sound[n] = sound[n] + StereoFrame{sample, sample};
    }
}

/// Rings at one frequency, as a formant does.
struct Formant {
    double hz = 0;
    double width_hz = 0;
    double last = 0;
    double earlier = 0;

    double ring(double input) {
        const double radius = std::exp(-pi * width_hz / voice_rate_hz);
        const double turn_rad = 2 * pi * hz / voice_rate_hz;
        const double output = (1 - radius) * std::sin(turn_rad) * input + 2 * radius * std::cos(turn_rad) * last -
                              radius * radius * earlier;
        earlier = last;
        last = output;
        return output;
    }
};

/// Adds an "ah" whose pitch, in semitones above 220 Hz, is a function of the time since its start.
template <typename Pitch> void add_vowel(Sound& sound, double from_s, double to_s, Pitch semitones_at) {
    std::array formants{Formant{700, 130}, Formant{1200, 150}, Formant{2600, 200}};
    double turns = 0;
    add_faded(sound, from_s, to_s, 0.02, [&](double age_s) {
        turns += 220 * std::exp2(semitones_at(age_s) / 12) / voice_rate_hz;
        double sawtooth = 0;
        for (int harmonic = 1; harmonic <= 16; ++harmonic) sawtooth += std::sin(2 * pi * harmonic * turns) / harmonic;
        double voice = 0.1 * sawtooth;
        for (Formant& formant : formants) voice += formant.ring(sawtooth);
        return 0.3 * voice;
    });
}

void add_noise(Sound& sound, double from_s, double to_s, Formant colour, double level) {
    std::minstd_rand random(5);
    add_faded(sound, from_s, to_s, 0.03,
              [&](double) { return level * colour.ring(std::uniform_real_distribution(-1.0, 1.0)(random)); });
}

Sound silence_of(double seconds) { return Sound(static_cast<std::size_t>(seconds * voice_rate_hz)); }

auto near_each(double reach_s, const std::vector<double>& times_s) {
    return ::testing::Pointwise(::testing::DoubleNear(reach_s), times_s);
}

TEST(Onsets, AWideVibratoIsOneNote) {
    Sound sound = silence_of(3);
    add_vowel(sound, 0.3, 2.7, [](double age_s) { return std::min(2 * age_s, 1.0) * std::sin(2 * pi * 6 * age_s); });
    EXPECT_THAT(analyse(*track_of(sound)).onsets_s(), near_each(0.03, {0.3}));
}

TEST(Onsets, EachSlurredNoteIsMarked) {
    Sound sound = silence_of(2.5);
    add_vowel(sound, 0.3, 2.3, [](double age_s) {
        const auto step_at = [&](double time_s) {
            return smooth_rise(std::clamp((age_s - time_s) / 0.1 + 0.5, 0.0, 1.0));
        };
        return 2 * step_at(0.5) + 2 * step_at(1) - 3 * step_at(1.5);
    });
    EXPECT_THAT(analyse(*track_of(sound)).onsets_s(), near_each(0.04, {0.3, 0.8, 1.3, 1.8}));
}

TEST(Onsets, BreathsAndConsonantsShowOnlyAtAHigherSensitivity) {
    Sound sound = silence_of(3);
    add_vowel(sound, 0.2, 0.8, [](double) { return 0; });
    add_noise(sound, 0.82, 0.96, {6000, 3000}, 0.3);
    add_vowel(sound, 0.95, 1.5, [](double) { return 2; });
    add_noise(sound, 1.8, 2.1, {1600, 1500}, 0.05);
    add_vowel(sound, 2.2, 2.8, [](double) { return -1; });
    const Analysis analysis = analyse(*track_of(sound));
    EXPECT_THAT(analysis.onsets_s(), near_each(0.03, {0.2, 0.95, 2.2}));
    for (const double noise_s : {0.82, 1.8})
        EXPECT_THAT(analysis.onsets_s(0.75), ::testing::Contains(::testing::DoubleNear(noise_s, 0.03)));
}

TEST(Onsets, AWordOutOfSilenceIsMarkedOnItsFirstConsonantAndOnItsVowel) {
    Sound sound = silence_of(2.2);
    for (const double word_s : {0.0, 1.2}) {
        add_noise(sound, word_s, word_s + 0.14, {5000, 5000}, 0.15);
        add_vowel(sound, word_s + 0.13, word_s + 0.5, [](double age_s) { return -6 * age_s; });
    }
    EXPECT_THAT(analyse(*track_of(sound)).onsets_s(), near_each(0.02, {0, 0.13, 1.2, 1.33}));
}

TEST(Onsets, HitsAreMarkedOnTheirAttacksHoweverQuiet) {
    const std::vector<double> times_s{0, 0.17, 0.6, 0.83, 1.3, 1.46, 1.9, 2.2};
    for (const float gain : {1.0F, 0.05F}) {
        Sound sound = hits(times_s, 2.6);
        // The last four are 30 dB below the first four.
        for (std::size_t n = 0; n < sound.size(); ++n) sound[n] = sound[n] * (n < 52'000 ? gain : 0.03F * gain);
        EXPECT_THAT(analyse(*track_of(sound)).onsets_s(), near_each(0.002, times_s)) << gain;
    }
}

TEST(Onsets, SteadySoundIsMarkedOnlyWhereItStarts) {
    Sound noise = silence_of(4);
    add_noise(noise, 0, 4, {1000, 8000}, 0.3);
    for (const Sound& sound : {noise, tone(440, 4), tone(55, 4)})
        EXPECT_THAT(analyse(*track_of(sound)).onsets_s(), near_each(0.02, {0}));
}

}  // namespace
}  // namespace groovelight::testing
