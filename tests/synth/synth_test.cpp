#include <gmock/gmock.h>

#include "core/platform/realtime.hpp"
#include "support/sounds.hpp"
#include "synth/synth.hpp"

namespace groovelight::testing {
namespace {

Sound heard_from(Synth& synth, double seconds) {
    Sound sound(static_cast<std::size_t>(seconds * 48'000));
    const RealtimeScope trapped;
    for (std::span<StereoFrame> rest = sound; !rest.empty();
         rest = rest.subspan(std::min<std::size_t>(64, rest.size()))) {
        synth.render(rest.first(std::min<std::size_t>(64, rest.size())));
        synth.tick();
    }
    return sound;
}

/// What lies between the harmonics, against everything.
double aliases_db(const Sound& sound, double hz) {
    double between = 0;
    for (int n = 0; n * hz < 23'000; ++n)
        between += std::pow(10, band_db(sound, (n + 0.1) * hz, std::min((n + 0.9) * hz, 24'000.0)) / 10);
    return 10 * std::log10(between) - band_db(sound, 20, 24'000);
}

TEST(Synth, EveryPitchedInstrumentIsInTuneAndFreeOfAliasesUpToC8) {
    const Wavetable buzz({Harmonics(1000, 0.02F)}, "every harmonic");
    for (const Instrument instrument :
         {Instrument::piano, Instrument::brass, Instrument::vynth, Instrument::wavetable, Instrument::bass})
        for (const int note : {81, 95, 103, 108}) {
            ControlValues values;
            values[{Control::vynth_wave}] = static_cast<double>(Waveform::saw);
            Synth synth(48'000, 1, Patch(values, &buzz));
            synth.channel(0).instrument = instrument;
            synth.strike(0, note, 127);
            heard_from(synth, 0.05);
            const Sound sound = heard_from(synth, 0.25);
            const double hz = 440 * std::exp2((note - 69) / 12.0);
            EXPECT_LT(aliases_db(sound, hz), -80) << static_cast<int>(instrument) << " " << note;
            EXPECT_GT(band_db(sound, hz - 20, hz + 20), band_db(sound, hz / 1.3, hz * 1.3) - 1.5)
                << static_cast<int>(instrument) << " " << note;
        }
}

TEST(Synth, ThePedalHoldsANoteButNotItsRepeatsAndDrumsIgnoreTheKey) {
    Synth synth(48'000, 1);
    synth.channel(0).instrument = Instrument::brass;
    synth.set_sustain(0, true);
    for (int n = 0; n < 5; ++n)
        for (const int velocity : {100, 0}) synth.strike(0, 60, velocity);
    heard_from(synth, 1);
    EXPECT_EQ(std::count_if(synth.voices().begin(), synth.voices().end(),
                            [](const Voice& voice) { return voice.sounding(); }),
              1);
    synth.set_sustain(0, false);
    heard_from(synth, 0.2);
    EXPECT_FALSE(synth.sounding());

    synth.channel(0).instrument = Instrument::drums;
    for (int note = 35; note <= 81; ++note) {
        for (const int velocity : {127, 0}) synth.strike(0, note, velocity);
        EXPECT_GT(peak(heard_from(synth, 4)), 0.04) << note;
        EXPECT_FALSE(synth.sounding()) << note;
    }
}

TEST(Synth, StealsBeyondSixtyFourNotesWithoutAClickOrClipping) {
    ControlValues values;
    for (const std::size_t oscillator : {1U, 2U}) values[{Control::vynth_gain, oscillator}] = 0;
    Synth synth(48'000, 4, Patch(values));
    Sound sound;
    for (std::size_t n = 0; n < 120; ++n) {
        synth.channel(n % 4) = {Instrument::vynth, 0.2};
        synth.strike(n % 4, 40 + static_cast<int>(n) / 4, 127);
        const Sound piece = heard_from(synth, 0.01);
        sound.insert(sound.end(), piece.begin(), piece.end());
    }
    EXPECT_EQ(std::count_if(synth.voices().begin(), synth.voices().end(),
                            [](const Voice& voice) { return voice.sounding(); }),
              64);
    EXPECT_LT(click_db(sound), -70);
    for (std::size_t n = 0; n < 4; ++n) synth.channel(n).gain = 4;
    EXPECT_LT(peak(heard_from(synth, 0.5)), 1);
}

TEST(Synth, EveryCurveRunsFromNothingToFullAndNoneClicks) {
    for (int curve = 0; curve < 7; ++curve) {
        EXPECT_NEAR(rise_along(static_cast<Curve>(curve), 0), 0, 1e-9);
        EXPECT_NEAR(rise_along(static_cast<Curve>(curve), 1), 1, 1e-9);
        ControlValues values;
        values[{Control::vynth_attack_curve}] = values[{Control::vynth_release_curve}] = curve;
        values[{Control::vynth_gain, 1}] = 0;
        Synth synth(48'000, 1, Patch(values));
        synth.channel(0).instrument = Instrument::vynth;
        synth.strike(0, 57, 127);
        EXPECT_LT(click_db(heard_from(synth, 0.3)), -60) << curve;
        synth.strike(0, 57, 0);
        EXPECT_LT(click_db(heard_from(synth, 0.3)), -60) << curve;
        EXPECT_FALSE(synth.sounding());
    }
}

}  // namespace

}  // namespace groovelight::testing
