#pragma once

#include <array>
#include <atomic>

#include "io/audio/card_choice.hpp"

namespace groovelight {

/// The values are those of the `sound.test` control.
enum class TestTone { none, master, headphones };

/// This is the card's side of the callback. It puts the master and the headphones on their own pairs of outputs, adds
/// the test tone, and meters the inputs.
class CardSockets {
public:
    /// Call it only while no card is calling.
    void prepare(const OutputPairs& pairs, double sample_rate_hz);
    /// Returns how many channels the engine makes: 2, or 4 with headphones.
    std::size_t mix_channels() const { return pairs_.headphones ? 4 : 2; }

    // The audio thread calls these.
    void meter_inputs(const AudioSource::Buffers& card) noexcept;
    /// Fills all of the card's outputs from as many frames of `mix`.
    void fill_outputs(const float* mix, const AudioSource::Buffers& card) noexcept;

    // Any thread may call these.
    void set_test_tone(TestTone tone) { wanted_tone_ = tone; }
    std::array<float, most_input_channels> input_peaks() const;

private:
    void add_test_tone(const AudioSource::Buffers& card) noexcept;

    OutputPairs pairs_;
    double sample_rate_hz_ = 0;
    std::atomic<TestTone> wanted_tone_ = TestTone::none;
    TestTone tone_ = TestTone::none;
    double tone_s_ = 0;
    std::array<std::atomic<float>, most_input_channels> input_peaks_{};
};

}  // namespace groovelight
