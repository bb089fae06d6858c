#include "analysis/key_finder.hpp"

#include "analysis/tuning.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// The rate is lowered as far as a whole factor can without going below this, which still holds the highest partial.
constexpr double least_key_rate_hz = 5300;
/// Sound is decimated in pieces of at most this many frames, so that a long piece takes no more memory.
constexpr std::size_t key_piece_frames = 4096;

/// The tuning, and whether there is pitch at all, are judged over this many windows, or about 20 s. The last passage
/// is up to twice as long, so that none is too short to judge.
constexpr std::size_t passage_windows = 108;

std::size_t key_decimation(double sample_rate_hz) {
    return std::max<std::size_t>(static_cast<std::size_t>(sample_rate_hz / least_key_rate_hz), 1);
}

}  // namespace

KeyFinder::KeyFinder(double sample_rate_hz)
    : decimator_(key_decimation(sample_rate_hz)),
      partial_finder_(sample_rate_hz / static_cast<double>(key_decimation(sample_rate_hz))),
      decimated_(partial_finder_.window_frames() / 2) {}

void KeyFinder::add(std::span<const StereoFrame> frames) {
    for (std::size_t first = 0; first < frames.size(); first += key_piece_frames) {
        decimator_.add(frames.subspan(first, std::min(key_piece_frames, frames.size() - first)), decimated_);
        take_windows();
    }
}

std::optional<MusicalKey> KeyFinder::finish() {
    decimated_.resize(decimated_.size() + partial_finder_.window_frames() / 2);
    take_windows();
    tally_passage(windows_.size());
    const std::optional<MusicalKey> key = tally_.best_key();
    return key ? std::optional(key->shifted(static_cast<int>(std::lround(tuning_semitones_)))) : std::nullopt;
}

/// Finds the partials of each window that is complete. The windows overlap by half.
void KeyFinder::take_windows() {
    const std::size_t size = partial_finder_.window_frames();
    while (decimated_.size() >= size) {
        windows_.push_back(partial_finder_.find(std::span(decimated_).first(size)));
        decimated_.erase(decimated_.begin(), decimated_.begin() + static_cast<std::ptrdiff_t>(size / 2));
        if (windows_.size() == 2 * passage_windows) tally_passage(passage_windows);
    }
}

/// Takes this many windows off the front of those that wait, and counts them if they have pitch.
void KeyFinder::tally_passage(std::size_t window_count) {
    const std::span passage = std::span(windows_).first(window_count);
    if (const auto tuning = tuning_of(passage)) {
        tuning_sum_ += *tuning;
        // The tuning moves by the shorter way, so that the notes of a track a quarter tone out keep their names.
        tuning_semitones_ += std::remainder(std::arg(tuning_sum_) / (2 * pi) - tuning_semitones_, 1.0);
        for (const std::vector<Partial>& partials : passage)
            tally_.add(partials, static_cast<float>(tuning_semitones_));
    }
    windows_.erase(windows_.begin(), windows_.begin() + static_cast<std::ptrdiff_t>(window_count));
}

}  // namespace groovelight
