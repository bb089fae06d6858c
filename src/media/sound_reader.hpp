#pragma once

#include "core/base/files.hpp"
#include "core/base/units.hpp"

#include <span>
#include <vector>

namespace groovelight {

/// Reads a recording as a sound card's inputs would give it: every pair of channels apart, and nothing mixed.
/// Everything here throws Error, naming the file.
class SoundReader {
public:
    /// Opens a file to be read at its own rate, unless another is given.
    explicit SoundReader(const Path& path, int sample_rate_hz = 0);
    ~SoundReader();

    int sample_rate_hz() const;
    /// Reads on by that many frames, with silence past the end. Returns how many were in the file.
    std::size_t read(std::size_t frames);
    /// Returns a pair of channels from the last read, or nothing if the file has no such pair. A lone last channel is
    /// on both sides of its pair.
    std::span<const StereoFrame> pair(std::size_t index) const {
        return index < pairs_.size() ? pairs_[index] : std::span<const StereoFrame>{};
    }

private:
    struct State;
    std::unique_ptr<State> state_;
    std::vector<std::vector<StereoFrame>> pairs_;
};

}  // namespace groovelight
