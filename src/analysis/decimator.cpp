#include "analysis/decimator.hpp"

#include "dsp/kaiser.hpp"
#include "dsp/lanes.hpp"

namespace groovelight {
namespace {

/// The filter is this many frames of the new rate long. It is a multiple of the four frames that are summed at a time.
constexpr std::size_t decimator_length = 12;
// Its stop band begins at this share of the new rate, and is this far down.
constexpr double decimator_stop = 0.6;
constexpr double decimator_attenuation_db = 50;

StereoFrame filtered(std::span<const StereoFrame> taps, const StereoFrame* frames) {
    using lanes::Float4;
    Float4 first{};
    Float4 second{};
    for (std::size_t n = 0; n < taps.size(); n += 4) {
        first += lanes::load<Float4>(&taps[n]) * lanes::load<Float4>(&frames[n]);
        second += lanes::load<Float4>(&taps[n + 2]) * lanes::load<Float4>(&frames[n + 2]);
    }
    const Float4 sum = first + second;
    return {sum[0] + sum[2], sum[1] + sum[3]};
}

}  // namespace

Decimator::Decimator(std::size_t factor) : factor_(factor), taps_(decimator_length * factor) {
    const auto length = static_cast<double>(taps_.size());
    const KaiserLowPass low_pass(length, decimator_stop / static_cast<double>(factor), decimator_attenuation_db);
    for (std::size_t n = 0; n < taps_.size(); ++n) {
        const auto tap = static_cast<float>(low_pass(static_cast<double>(n) - (length - 1) / 2));
        taps_[n] = {tap, tap};
    }
}

void Decimator::add(std::span<const StereoFrame> frames, std::vector<StereoFrame>& out) {
    waiting_.insert(waiting_.end(), frames.begin(), frames.end());
    std::size_t first = 0;
    for (; first + taps_.size() <= waiting_.size(); first += factor_) out.push_back(filtered(taps_, &waiting_[first]));
    waiting_.erase(waiting_.begin(), waiting_.begin() + static_cast<std::ptrdiff_t>(first));
}

}  // namespace groovelight
