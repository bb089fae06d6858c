#include <gtest/gtest.h>

#include "core/track/musical_key.hpp"
#include "core/track/tempo_range.hpp"

namespace groovelight::testing {
namespace {

constexpr MusicalKey key_of_c{0, false};
constexpr MusicalKey key_of_a_minor{9, true};

std::string parsed_key_name(std::string_view text) {
    const std::optional<MusicalKey> key = parse_key(text);
    return key ? key->text() : "none";
}

TEST(MusicalKey, IsWrittenInThreeNotations) {
    const auto all_of = [](MusicalKey key) {
        return key.text() + " " + key.text(KeyNotation::camelot) + " " + key.text(KeyNotation::open_key);
    };
    EXPECT_EQ(all_of(key_of_c), "C 8B 1d");
    EXPECT_EQ(all_of(key_of_a_minor), "Am 8A 1m");
    EXPECT_EQ(all_of({4, false}), "E 12B 5d");
    EXPECT_EQ(all_of({8, true}), "G#m 1A 6m");
    EXPECT_EQ(all_of({2, true}), "Dm 7A 12m");
}

TEST(MusicalKey, ReadsBackWhatItWrites) {
    for (int tonic = 0; tonic < semitones_per_octave; ++tonic)
        for (const MusicalKey key : {MusicalKey{tonic, false}, MusicalKey{tonic, true}})
            for (const KeyNotation notation : {KeyNotation::name, KeyNotation::camelot, KeyNotation::open_key})
                EXPECT_EQ(parsed_key_name(key.text(notation)), key.text());
}

TEST(MusicalKey, ReadsTheSpellingsOfOtherPrograms) {
    for (const char* text : {"F♯ minor", "Gbm", "f#min", "F sharp minor", "F#:min", "F#m/Gbm", "11A - Energy 6", "4m"})
        EXPECT_EQ(parsed_key_name(text), "F#m") << text;
    for (const char* text : {"Bbmaj", "A#", "B♭ Major", "B-flat", "06B", "6B (Bb)"})
        EXPECT_EQ(parsed_key_name(text), "Bb") << text;
    EXPECT_EQ(parsed_key_name("Cb"), "B");
}

TEST(MusicalKey, RefusesWhatIsNoKey) {
    for (const char* text : {"", " ", "o", "H", "0A", "13A", "8", "8C", "Amx", "Bass", "99999999999A"})
        EXPECT_EQ(parsed_key_name(text), "none") << text;
}

TEST(MusicalKey, ShiftsRoundTheOctaveBothWays) {
    EXPECT_EQ(key_of_a_minor.shifted(4).text(), "C#m");
    EXPECT_EQ(key_of_c.shifted(-13).text(), "B");
}

TEST(MusicalKey, MixesWithItsRelativeAndItsNeighbours) {
    std::string partners;
    for (const bool is_minor : {false, true})
        for (int tonic = 0; tonic < semitones_per_octave; ++tonic)
            if (const MusicalKey key{tonic, is_minor}; key.mixes_with({4, false})) partners += key.text() + " ";
    EXPECT_EQ(partners, "E A B C#m ");
}

TEST(TempoRange, KeepsTheLikelyTempoIfItIsInRange) {
    const TempoRange range{.slowest_bpm = 70, .fastest_bpm = 180};
    EXPECT_EQ(range.scale_for(87, 1), 1);
    EXPECT_EQ(range.scale_for(87, 2), 2);
    EXPECT_EQ(range.scale_for(174, 0.5), 0.5);
}

TEST(TempoRange, DoublesOrHalvesATempoIntoRange) {
    const TempoRange range{.slowest_bpm = 70, .fastest_bpm = 180};
    EXPECT_EQ(range.scale_for(62, 1), 2);
    EXPECT_EQ(range.scale_for(190, 1), 0.5);
    EXPECT_EQ(range.scale_for(120, 2), 1);
    EXPECT_EQ(range.scale_for(120, 0.5), 1);
    EXPECT_EQ(range.scale_for(69.99, 1), 1);
}

TEST(TempoRange, ComesNearestToARangeThatIsNarrowOrBackwards) {
    EXPECT_EQ((TempoRange{.slowest_bpm = 160, .fastest_bpm = 180}.scale_for(95, 1)), 2);
    EXPECT_EQ((TempoRange{.slowest_bpm = 160, .fastest_bpm = 180}.scale_for(140, 2)), 1);
    EXPECT_EQ((TempoRange{.slowest_bpm = 120, .fastest_bpm = 60}.scale_for(170, 1)), 0.5);
}

TEST(TempoRange, ByDefaultHoldsSlowHipHopAndDrumAndBass) {
    for (const double bpm : {70, 93, 128, 178}) EXPECT_EQ(TempoRange().scale_for(bpm, 1), 1) << bpm;
}

}  // namespace

}  // namespace groovelight::testing
