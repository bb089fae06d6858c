#pragma once

#include "core/base/error.hpp"
#include "core/platform/realtime.hpp"
#include "io/audio/sound_card.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <thread>
#include <vector>

namespace groovelight::testing {

/// Plays a steady tenth on the first output, two tenths on the second and so on, and notes what it is given.
class ListeningSource final : public AudioSource {
public:
    void fill(const Buffers& buffers) noexcept override {
        const RealtimeScope realtime;
        for (std::size_t n = 0; n < buffers.frames * buffers.out_channels; ++n)
            buffers.out[n] = static_cast<float>(n % buffers.out_channels + 1) / 10;
        for (std::size_t n = 0; n < buffers.in_channels; ++n) heard_[n] = buffers.in[n];
        in_channels_ = buffers.in_channels;
        if (calls > 0 && (buffers.frames != frames || std::this_thread::get_id() != thread_)) has_varied = true;
        frames = buffers.frames;
        thread_ = std::this_thread::get_id();
        if (buffers.xrun) ++xruns;
        ++calls;
    }

    /// Returns what is on each input, in tenths.
    std::vector<long> tenths_heard() const {
        std::vector<long> tenths(in_channels_);
        for (std::size_t n = 0; n < tenths.size(); ++n) tenths[n] = std::lround(10 * heard_[n].load());
        return tenths;
    }

    std::atomic<int> calls = 0;
    std::atomic<int> xruns = 0;
    std::atomic<std::size_t> frames = 0;
    /// The block's length or the calling thread has changed.
    std::atomic<bool> has_varied = false;

private:
    std::array<std::atomic<float>, most_input_channels> heard_{};
    std::atomic<std::size_t> in_channels_ = 0;
    std::thread::id thread_;
};

/// Throws Error if there is none.
inline AudioDevice device_with_id(const std::vector<AudioDevice>& devices, const std::string& id) {
    const auto found = std::find_if(devices.begin(), devices.end(), [&](const auto& each) { return each.id == id; });
    if (found == devices.end()) throw Error(id + " is not listed");
    return *found;
}

}  // namespace groovelight::testing
