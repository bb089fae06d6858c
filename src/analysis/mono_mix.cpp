#include "analysis/mono_mix.hpp"

#include "dsp/lanes.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace groovelight {
namespace {

/// The right channel's gain moves by this much in a hop, so that turning it over is not heard as an onset.
constexpr double right_gain_per_hop = 0.005;

struct ChannelSums {
    float squares = 0;
    float products = 0;
};

ChannelSums channel_sums(std::span<const StereoFrame> frames) {
    using lanes::Float4;
    Float4 squares{};
    Float4 products{};
    const auto add = [&](Float4 two_frames) {
        squares += two_frames * two_frames;
        products += two_frames * lanes::spread_channel<1>(two_frames);
    };
    for (std::size_t n = 0; n + 1 < frames.size(); n += 2) add(lanes::load<Float4>(&frames[n]));
    if (frames.size() % 2 == 1) add(Float4{frames.back().left, frames.back().right, 0, 0});
    return {.squares = squares[0] + squares[1] + squares[2] + squares[3], .products = products[0] + products[2]};
}

}  // namespace

void MonoMix::mix(std::span<const StereoFrame> hop) {
    const ChannelSums sums = channel_sums(hop);
    level_ = std::sqrt(sums.squares / static_cast<float>(2 * hop.size()));
    squares_ += sums.squares;
    products_ += sums.products;
    // Sound that outweighs all before it is an onset anyway, so it may turn the channel over at once.
    const double step = sums.squares > squares_ / 2 ? 2 : right_gain_per_hop;
    const double goal = products_ < cancelling_share * squares_ ? -1 : 1;
    right_gain_ = static_cast<float>(approach<double>(right_gain_, goal, step));

    samples_.resize(hop.size());
    std::transform(hop.begin(), hop.end(), samples_.begin(),
                   [gain = right_gain_](StereoFrame frame) { return frame.left + gain * frame.right; });
}

}  // namespace groovelight
