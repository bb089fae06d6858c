#pragma once

#include <memory>
#include <string>
#include <vector>

namespace groovelight {

inline constexpr const char* audio_api_names = "auto asio wasapi coreaudio jack alsa none";

struct AudioRequest {
    std::string api = "auto";
    std::string device{};  // part of its name; empty for the API's default
    int sample_rate_hz = 48'000;
    int block_frames = 128;
    int channels = 0;  // 2 or 4; 0 takes four where the card has exactly four
    /// Inputs are opened if this is set, or else only on JACK, ASIO and cards with four or more.
    bool wants_inputs = false;
    std::string input_device{};  // empty for the output device, if it has any
};

struct AudioDevice {
    std::string api;
    std::string name;
    int outputs = 0;
    int inputs = 0;
    double sample_rate_hz = 0;
    bool is_default = false;
};

std::vector<AudioDevice> list_audio_devices();

/// Fills a sound card's buffers, on the audio thread.
class AudioSource {
public:
    struct Buffers {
        const float* in;  // both interleaved
        float* out;
        std::size_t frames;
        std::size_t in_channels;
        std::size_t out_channels;
        bool xrun;
    };
    virtual void fill(const Buffers& buffers) noexcept = 0;

protected:
    ~AudioSource() = default;
};

/// An open PortAudio stream, duplex if it has inputs. Opening and closing may block for as long as the driver likes.
class SoundCard {
public:
    /// Takes the device's own rate if it refuses the one asked for. Throws Error with the cause.
    SoundCard(const AudioRequest& request, AudioSource& source);
    ~SoundCard();

    /// Throws Error.
    void start();
    /// False once the driver has given the stream up.
    bool active() const;
    const AudioDevice& device() const { return device_; }
    double sample_rate_hz() const { return rate_hz_; }
    int channels() const { return channels_; }
    int input_channels() const { return input_channels_; }
    /// Why inputs that were wanted did not open. The output plays regardless.
    const std::string& input_trouble() const { return input_trouble_; }
    double latency_s() const { return latency_s_; }
    double input_latency_s() const { return input_latency_s_; }

private:
    struct Stream;
    std::unique_ptr<Stream> stream_;
    AudioDevice device_;
    double rate_hz_ = 0;
    int channels_ = 2;
    int input_channels_ = 0;
    std::string input_trouble_;
    double latency_s_ = 0;
    double input_latency_s_ = 0;
};

}  // namespace groovelight
