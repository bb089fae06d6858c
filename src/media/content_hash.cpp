#include "media/content_hash.hpp"

#include "core/base/error.hpp"

#include <fmt/format.h>
#include <xxhash.h>

#include <vector>

namespace groovelight {
namespace {

std::string hex_of(XXH128_hash_t hash) { return fmt::format("{:016x}{:016x}", hash.high64, hash.low64); }

}  // namespace

std::string hash_of_bytes(std::string_view bytes) { return hex_of(XXH3_128bits(bytes.data(), bytes.size())); }

std::string hash_of_file(const Path& path, const std::stop_token& stop) {
    const File file = open_to_read(path);
    const std::unique_ptr<XXH3_state_t, decltype(&XXH3_freeState)> state(XXH3_createState(), XXH3_freeState);
    if (!state) throw std::bad_alloc();
    XXH3_128bits_reset(state.get());
    constexpr std::size_t piece_bytes = 1 << 18;
    std::vector<char> piece(piece_bytes);
    while (const std::size_t count = std::fread(piece.data(), 1, piece.size(), file.get())) {
        if (stop.stop_requested()) return "";
        XXH3_128bits_update(state.get(), piece.data(), count);
    }
    if (std::ferror(file.get()) != 0) throw Error(shown(path) + ": cannot read: input/output error");
    return hex_of(XXH3_128bits_digest(state.get()));
}

}  // namespace groovelight
