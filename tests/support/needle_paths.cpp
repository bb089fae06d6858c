#include "support/needle_paths.hpp"

namespace groovelight::testing {

Sound needle_sound(const Track& track, const HandPath& path, double start_s, double seconds, double rate_hz,
                   const Kernels& kernels, std::size_t block_frames) {
    Sound sound(static_cast<std::size_t>(seconds * rate_hz));
    Needle needle(rate_hz, kernels);
    needle.drop({TrackPin(&track)}, start_s);
    std::array<double, Needle::max_block_frames> travel_s{};
    for (std::size_t done = 0; done < sound.size(); done += block_frames) {
        const std::size_t count = std::min(block_frames, sound.size() - done);
        for (std::size_t n = 0; n < count; ++n) travel_s[n] = path(static_cast<double>(done + n + 1) / rate_hz);
        needle.play(std::span(travel_s).first(count), std::span(sound).subspan(done, count));
    }
    return sound;
}

}  // namespace groovelight::testing
