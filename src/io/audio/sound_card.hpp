#pragma once

#include <memory>
#include <string>
#include <vector>

namespace groovelight {

inline constexpr const char* audio_api_names = "auto asio wasapi coreaudio jack alsa none";

struct AudioRequest {
    std::string api = "auto";
    std::string device{};  // This is part of its name, or empty for the API's default.
    int sample_rate_hz = 48'000;
    int block_frames = 128;
    bool sets_jack_block = false;  // The block is the whole server's, so it is changed only when the DJ asks.
    int channels = 0;              // It is 2 or 4, or else 0, which takes four where the card has exactly four.
    /// Inputs are opened if this is set, or else only on JACK, ASIO and cards with four or more.
    bool wants_inputs = false;
    std::string input_device{};  // If it is empty, the output device's own inputs are used.
};

struct AudioDevice {
    std::string api;
    std::string name;
    int outputs = 0;
    int inputs = 0;
    double sample_rate_hz = 0;
    bool is_default = false;
    int index = 0;  // This is PortAudio's number for it, which holds for as long as PortAudio stays started.
};

std::vector<AudioDevice> list_audio_devices();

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
        bool xrun = false;
    };
    virtual void fill(const Buffers& buffers) noexcept = 0;

protected:
    ~AudioSource() = default;
};

/// Holds an open stream, which is duplex if it has inputs. Opening and closing may block for as long as the driver
/// likes.
class SoundCard {
public:
    struct Facts {
        AudioDevice device;
        double sample_rate_hz = 0;
        int channels = 2;
        int input_channels = 0;
        double latency_s = 0;
        double input_latency_s = 0;
        std::string input_trouble{};  // It says why wanted inputs did not open. The output plays regardless.
    };

    /// Takes the device's own rate if it refuses the one asked for. Throws Error with the cause.
    static std::unique_ptr<SoundCard> open(const AudioRequest& request, AudioSource& source);
    virtual ~SoundCard() = default;

    /// Starts the calls to the source. Throws Error.
    virtual void start() = 0;
    /// Returns false once the driver has given the stream up.
    virtual bool active() const = 0;
    const Facts& facts() const { return facts_; }

protected:
    Facts facts_;
};

}  // namespace groovelight
