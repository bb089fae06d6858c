#include "media/content_hash.hpp"

#include "core/base/error.hpp"
#include "media/container.hpp"

#include <fmt/format.h>
#include <xxhash.h>

#include <vector>

namespace groovelight {
namespace {

std::string hex_of(XXH128_hash_t hash) { return fmt::format("{:016x}{:016x}", hash.high64, hash.low64); }

class RunningHash {
public:
    RunningHash() {
        if (!state_) throw std::bad_alloc();
        XXH3_128bits_reset(state_.get());
    }
    void add(const void* bytes, std::size_t count) { XXH3_128bits_update(state_.get(), bytes, count); }
    std::string hex() const { return hex_of(XXH3_128bits_digest(state_.get())); }

private:
    std::unique_ptr<XXH3_state_t, decltype(&XXH3_freeState)> state_{XXH3_createState(), XXH3_freeState};
};

Error unreadable(const Path& path) { return Error{shown(path) + ": cannot read: input/output error"}; }

}  // namespace

std::string hash_of_bytes(std::string_view bytes) { return hex_of(XXH3_128bits(bytes.data(), bytes.size())); }

std::string hash_of_file(const Path& path, const std::stop_token& stop) {
    const File file = open_to_read(path);
    RunningHash hash;
    constexpr std::size_t piece_bytes = 1 << 18;
    std::vector<char> piece(piece_bytes);
    while (const std::size_t count = std::fread(piece.data(), 1, piece.size(), file.get())) {
        if (stop.stop_requested()) return "";
        hash.add(piece.data(), count);
    }
    if (std::ferror(file.get()) != 0) throw unreadable(path);
    return hash.hex();
}

std::string hash_of_sound(const Path& path, const std::stop_token& stop) {
    Container container(path, Container::TrailingTags::hidden);
    const Ffmpeg<AVPacket> packet(av_packet_alloc());
    if (!packet) throw std::bad_alloc();
    const AVCodecParameters& format = *container.stream().codecpar;
    const std::string heading = fmt::format("{} {}\n", format.sample_rate, format.ch_layout.nb_channels);
    RunningHash hash;
    hash.add(heading.data(), heading.size());
    int result = container.read(*packet);
    for (; result == 0; result = container.read(*packet)) {
        if (stop.stop_requested()) return "";
        hash.add(packet->data, static_cast<std::size_t>(packet->size));
    }
    // Damage ends the reading at the same place each time, but these two would give the track another identity.
    if (container.drive_failed()) throw unreadable(path);
    if (result == AVERROR(ENOMEM)) throw std::bad_alloc();
    return hash.hex();
}

}  // namespace groovelight
