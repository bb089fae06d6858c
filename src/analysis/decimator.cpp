#include "analysis/decimator.hpp"

#include "dsp/kaiser.hpp"
#include "dsp/widest_lanes.hpp"

namespace groovelight {
namespace {

/// The filter is this many frames of the new rate long. It is a multiple of the frames that are summed at a time.
constexpr std::size_t decimator_length = 12;
// Its stop band begins at this share of the new rate, and is this far down.
constexpr double decimator_stop = 0.6;
constexpr double decimator_attenuation_db = 50;

template <typename Registers> StereoFrame filtered(std::span<const StereoFrame> taps, const StereoFrame* frames) {
    using Floats = typename Registers::Floats;
    const auto term = [&](std::size_t n) { return lanes::load<Floats>(&taps[n]) * lanes::load<Floats>(&frames[n]); };
    Floats sum{};
    for (std::size_t n = 0; n < taps.size(); n += 3 * Registers::width)
        sum += term(n) + term(n + Registers::width) + term(n + 2 * Registers::width);
    const lanes::Float4 twice = lanes::sum_frames(sum, sum);
    return {twice[0], twice[1]};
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
    lanes::run_widest([&](auto registers) {
        for (; first + taps_.size() <= waiting_.size(); first += factor_)
            out.push_back(filtered<decltype(registers)>(taps_, &waiting_[first]));
    });
    waiting_.erase(waiting_.begin(), waiting_.begin() + static_cast<std::ptrdiff_t>(first));
}

}  // namespace groovelight
