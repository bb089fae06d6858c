#pragma once

#ifdef GROOVELIGHT_HAS_PULSE
#include <atomic>

#include "io/audio/pulse_survey.hpp"

namespace groovelight {

/// Holds a stream of floats on the first channels of one sink or source, which are neither mixed nor reordered. It
/// ends rather than move to another device. The connection must outlive it.
class PulseStream {
public:
    struct Format {
        int channels = 0;
        double sample_rate_hz = 0;
        int block_frames = 0;
    };

    /// Waits until the stream is ready. A sink's is paused, and a source's runs. Throws Error.
    PulseStream(PulseConnection& connection, const PulseDevice& device, const Format& format);

    pa_stream* get() const { return stream_.get(); }
    /// Any thread may ask this, without the lock.
    bool has_ended() const { return has_ended_; }
    /// Returns the delay that the server agreed to when the stream was opened.
    double agreed_latency_s() const { return agreed_latency_s_; }
    /// Returns the delay between the device and our end of the stream, or 0 if that is not known. It needs the lock.
    double measured_latency_s() const noexcept;

private:
    /// Closes the stream without waiting for the server. Its owner is not called afterwards.
    struct Close {
        PulseConnection* connection;
        void operator()(pa_stream* stream) const;
    };

    void connect(PulseConnection& connection, const PulseDevice& device, const Format& format);

    std::atomic<bool> has_ended_ = false;
    double agreed_latency_s_ = 0;
    std::unique_ptr<pa_stream, Close> stream_;
};

}  // namespace groovelight
#endif
