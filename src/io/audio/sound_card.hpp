#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "io/audio/audio_device.hpp"

namespace groovelight {

inline constexpr int most_output_channels = 16;
inline constexpr int most_input_channels = 8;

/// Says which of a device's inputs to open. They are its first so many, in its own order.
struct InputPlan {
    AudioDevice device;
    int channels = 2;

    bool operator==(const InputPlan&) const = default;
};

/// Says which devices of one driver to open, and how.
struct CardPlan {
    AudioDevice output;
    /// These are the device's first so many, in its own order. Nothing may mix one into another.
    int output_channels = 2;
    std::optional<InputPlan> input{};
    int sample_rate_hz = 48'000;
    int block_frames = 128;
    /// A server's rate and block hold for all its programs, so they are only wished for unless these are set.
    bool insists_on_rate = false;
    bool insists_on_block = false;
};

/// Fills a sound card's buffers, on the audio thread.
class AudioSource {
public:
    /// Both buffers are interleaved.
    struct Buffers {
        const float* in = nullptr;
        float* out = nullptr;
        std::size_t frames = 0;
        std::size_t in_channels = 0;
        std::size_t out_channels = 0;
        /// The sound has dropped out since the last call.
        bool xrun = false;
    };
    virtual void fill(const Buffers& buffers) noexcept = 0;

protected:
    ~AudioSource() = default;
};

/// Holds an open stream, which is duplex if it has inputs. It never moves to another device, whatever the desktop does.
/// Opening and closing may block for as long as the driver likes.
class SoundCard {
public:
    struct Facts {
        /// This is the device's own rate, if it refused the plan's.
        double sample_rate_hz = 0;
        /// It is 0 while no inputs are open.
        int input_channels = 0;
        /// It says why the plan's inputs did not open. The output plays regardless.
        std::string input_trouble{};
        /// A server decides the block, so opening the card with a larger one would change nothing.
        bool has_fixed_block = false;
        /// With too small a buffer it may never ask for sound. Other cards are silent at first only because they sleep.
        bool can_starve = false;
    };
    struct Latency {
        /// It runs from the start of a callback until the first frame that it made leaves the card.
        double output_s = 0;
        /// It runs from a frame entering the card until the start of the callback whose first frame it is.
        double input_s = 0;
    };

    virtual ~SoundCard() = default;

    /// Starts the calls to the source. Throws Error.
    virtual void start() = 0;
    /// Returns false once the stream is of no more use: its device or server has gone, or its rate has changed. It
    /// does not wait.
    virtual bool active() const = 0;
    /// Returns false once the inputs' device has gone, if the output plays on without it. It does not wait.
    virtual bool inputs_active() const { return true; }
    /// Returns what the driver measures at present. It does not wait.
    virtual Latency latency() const = 0;
    /// Changes the inputs while the output plays on, and brings `facts` up to date. Returns false if the driver cannot
    /// do that.
    virtual bool change_inputs(const std::optional<InputPlan>& /*input*/) { return false; }
    const Facts& facts() const { return facts_; }

protected:
    Facts facts_;
};

}  // namespace groovelight
