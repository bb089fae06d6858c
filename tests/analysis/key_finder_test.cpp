#include <gtest/gtest.h>
#include <random>

#include "analysis/key_finder.hpp"
#include "support/sounds.hpp"

namespace groovelight::testing {
namespace {

/// These are MIDI notes that sound together.
using Voicing = std::vector<int>;
using Progression = std::vector<Voicing>;

/// Most of these tests run at a low rate, to be quick.
constexpr double key_test_rate_hz = 8000;

const Progression c_major_cadence{{36, 60, 64, 67}, {41, 60, 65, 69}, {43, 59, 62, 67}, {36, 60, 64, 67}};
const Progression c_minor_cadence{{36, 60, 63, 67}, {41, 60, 65, 68}, {43, 59, 62, 67}, {36, 60, 63, 67}};

/// Plays each chord for half a second, this many semitones higher, on plucked strings with five harmonics.
Sound strummed(const Progression& chords, double semitones = 0, double rate_hz = key_test_rate_hz) {
    const auto chord_frames = static_cast<std::size_t>(rate_hz / 2);
    Sound sound(chords.size() * chord_frames);
    for (std::size_t chord = 0; chord < chords.size(); ++chord)
        for (const int note : chords[chord])
            for (int harmonic = 1; harmonic <= 5; ++harmonic) {
                const double hz = harmonic * 440 * std::exp2((note + semitones - 69) / 12);
                const std::complex<double> turn = std::polar(std::exp(-2 / rate_hz), 2 * pi * hz / rate_hz);
                std::complex<double> phasor = 0.06 / harmonic;
                for (StereoFrame& frame : std::span(sound).subspan(chord * chord_frames, chord_frames)) {
                    frame = frame + StereoFrame{1, 1} * static_cast<float>(phasor.imag());
                    phasor *= turn;
                }
            }
    return sound;
}

std::string key_heard_in(Excerpt sound, double rate_hz = key_test_rate_hz, std::size_t piece_frames = 4096) {
    KeyFinder finder(rate_hz);
    for (std::size_t first = 0; first < sound.size(); first += piece_frames)
        finder.add(sound.subspan(first, std::min(piece_frames, sound.size() - first)));
    const std::optional<MusicalKey> key = finder.finish();
    return key ? key->text() : "none";
}

Sound hiss_of(double seconds) {
    std::minstd_rand random(1);
    std::uniform_real_distribution sample(-0.3F, 0.3F);
    Sound sound(static_cast<std::size_t>(seconds * key_test_rate_hz));
    for (StereoFrame& frame : sound) frame = {sample(random), sample(random)};
    return sound;
}

TEST(KeyFinder, NamesEveryKeyThoughItIs40CentsOut) {
    for (int tonic = 0; tonic < semitones_per_octave; ++tonic) {
        const double detuning = tonic % 2 == 0 ? 0.4 : -0.4;
        EXPECT_EQ(key_heard_in(strummed(c_major_cadence, tonic + detuning)), (MusicalKey{tonic, false}.text()));
        EXPECT_EQ(key_heard_in(strummed(c_minor_cadence, tonic - detuning)), (MusicalKey{tonic, true}.text()));
    }
}

TEST(KeyFinder, NamesAVampOnOneChordAndABassLine) {
    EXPECT_EQ(key_heard_in(strummed({{40, 55, 59, 62}, {40, 55, 59, 62}})), "Em");
    EXPECT_EQ(key_heard_in(strummed({{41, 57, 60, 65}, {41, 57, 60, 65}})), "F");
    EXPECT_EQ(key_heard_in(strummed({{33}, {33}, {36}, {33}, {40}, {43}, {38}, {33}})), "Am");
}

TEST(KeyFinder, HearsTheSameAtAnyRateAndInAnyPieces) {
    for (const double rate_hz : {11'025, 22'050, 44'100, 48'000}) {
        const Sound sound = strummed(c_minor_cadence, 6, rate_hz);
        for (const std::size_t piece_frames : {std::size_t{7}, sound.size()})
            EXPECT_EQ(key_heard_in(sound, rate_hz, piece_frames), "F#m") << rate_hz;
    }
}

TEST(KeyFinder, HearsChannelsThatAreOpposed) {
    Sound sound = strummed(c_major_cadence, 2);
    for (StereoFrame& frame : sound) frame.right = -frame.left;
    EXPECT_EQ(key_heard_in(sound), "D");
}

TEST(KeyFinder, FindsAShortTuneAfterALongStretchWithoutPitch) {
    Sound sound = hiss_of(65);
    const Sound tune = strummed(c_minor_cadence, 7);
    for (int repeat = 0; repeat < 5; ++repeat) sound.insert(sound.end(), tune.begin(), tune.end());
    EXPECT_EQ(key_heard_in(sound), "Gm");
}

TEST(KeyFinder, FindsATuneThatIsQuieterThanTheNoise) {
    Sound sound = hiss_of(10);
    const Sound tune = strummed(c_major_cadence, 9);
    for (std::size_t n = 0; n < sound.size(); ++n) sound[n] = sound[n] + tune[n % tune.size()] * 0.6F;
    EXPECT_EQ(key_heard_in(sound), "A");
}

TEST(KeyFinder, GivesNoKeyToSoundWithoutPitch) {
    EXPECT_EQ(key_heard_in(hits({0, 0.3, 0.6, 0.9, 1.2, 1.5}, 2), 44'100), "none");
    for (const Sound& sound : {hiss_of(3), Sound(20'000), Sound(3), Sound()}) EXPECT_EQ(key_heard_in(sound), "none");
}

TEST(Decimator, PassesTheLowBandAndStopsWhatWouldFoldIntoIt) {
    const auto gain_db = [](double hz) {
        Sound lowered;
        Decimator(8).add(tone(hz, 0.5), lowered);
        return level_db(lowered);
    };
    EXPECT_NEAR(gain_db(100), 0, 0.1);
    EXPECT_NEAR(gain_db(1900), 0, 0.1);
    for (const double hz : {3400, 5000, 11'500}) EXPECT_LT(gain_db(hz), -48) << hz;
}

TEST(Decimator, GivesTheSameFramesForAnyPieces) {
    const Sound sound = hiss_of(0.5);
    Sound at_once;
    Decimator(9).add(sound, at_once);
    Sound singly;
    Decimator decimator(9);
    for (const StereoFrame& frame : sound) decimator.add({&frame, 1}, singly);
    EXPECT_GT(at_once.size(), 400);
    EXPECT_TRUE(singly == at_once);
}

}  // namespace

}  // namespace groovelight::testing
