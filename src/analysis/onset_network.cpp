#include "analysis/onset_network.hpp"

#include "analysis/onset_weights.hpp"
#include "dsp/widest_lanes.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace groovelight {
namespace {

using NetworkRow = std::array<float, OnsetNetwork::channels>;
constexpr std::size_t cue_count = std::tuple_size_v<OnsetCues::Values>;
constexpr std::size_t taps_per_layer = 3;
/// Steps go through each layer this many at a time, while its weights are in the processor's nearest cache.
constexpr std::size_t steps_per_run = 64;

static_assert(cue_count % 4 == 0);
// Each layer is a bias and then a weight for each input, for each of its outputs.
static_assert(onset_weights.size() ==
              (1 + cue_count + OnsetNetwork::spacings.size() * (1 + taps_per_layer * OnsetNetwork::channels)) *
                      OnsetNetwork::channels +
                  1 + OnsetNetwork::channels);

/// Holds a layer's outputs in registers while they are summed.
template <typename Floats> class RowSums {
public:
    explicit RowSums(const NetworkRow& bias) {
        for (std::size_t n = 0; n < sums_.size(); ++n) sums_[n] = lanes::load<Floats>(&bias[lane_count * n]);
    }

    /// Adds each input times its row of weights. Four are added at once, so that each sum waits less for the last.
    void add(std::span<const float> inputs, const NetworkRow* weights) {
        for (std::size_t first = 0; first < inputs.size(); first += 4)
            for (std::size_t n = 0; n < sums_.size(); ++n) {
                const auto term = [&](std::size_t input) {
                    return inputs[input] * lanes::load<Floats>(&weights[input][lane_count * n]);
                };
                sums_[n] += term(first) + term(first + 1) + term(first + 2) + term(first + 3);
            }
    }

    NetworkRow rectified() const {
        NetworkRow row{};
        for (std::size_t n = 0; n < sums_.size(); ++n)
            lanes::store(lanes::greater(sums_[n], Floats{}), &row[lane_count * n]);
        return row;
    }

private:
    static constexpr std::size_t lane_count = sizeof(Floats) / sizeof(float);
    std::array<Floats, OnsetNetwork::channels / lane_count> sums_{};
};

}  // namespace

OnsetNetwork::OnsetNetwork() {
    std::size_t next = 0;
    const auto read = [&] { return static_cast<float>(onset_weights[next++]) * onset_weight_unit; };
    const auto read_layer = [&](Layer& layer, std::size_t input_count) {
        std::generate(layer.bias.begin(), layer.bias.end(), read);
        layer.weights.resize(input_count);
        for (Row& row : layer.weights) std::generate(row.begin(), row.end(), read);
    };
    read_layer(first_, cue_count);
    for (Layer& layer : middle_) read_layer(layer, taps_per_layer * channels);
    last_bias_ = read();
    std::generate(last_weights_.begin(), last_weights_.end(), read);
    add_silence();
}

void OnsetNetwork::add(const OnsetCues::Values& cues) {
    cues_.push_back(cues);
    if (cues_.size() >= steps_per_run) run();
}

std::vector<float> OnsetNetwork::finish() {
    add_silence();
    run();
    return std::move(chances_);
}

/// Adds as many silent steps as the network hears to one side, for it to hear beyond an end of the track.
void OnsetNetwork::add_silence() { cues_.resize(cues_.size() + std::reduce(spacings.begin(), spacings.end())); }

void OnsetNetwork::run() {
    lanes::run_widest([this](auto registers) { run_layers<typename decltype(registers)::Floats>(); });
}

template <typename Floats> void OnsetNetwork::run_layers() {
    rows_.clear();
    for (const OnsetCues::Values& cues : cues_) {
        RowSums<Floats> sums(first_.bias);
        sums.add(cues, first_.weights.data());
        rows_.push_back(sums.rectified());
    }
    cues_.clear();

    for (std::size_t depth = 0; depth < middle_.size(); ++depth) {
        auto& [bias, weights, waiting] = middle_[depth];
        const std::size_t spacing = spacings[depth];
        waiting.insert(waiting.end(), rows_.begin(), rows_.end());
        rows_.clear();
        for (std::size_t first = 0; first + 2 * spacing < waiting.size(); ++first) {
            RowSums<Floats> sums(bias);
            for (std::size_t tap = 0; tap < taps_per_layer; ++tap)
                sums.add(waiting[first + tap * spacing], &weights[tap * channels]);
            // A middle layer adds to what it was given, and does not replace it.
            Row& row = rows_.emplace_back(sums.rectified());
            for (std::size_t n = 0; n < channels; ++n) row[n] += waiting[first + spacing][n];
        }
        waiting.erase(waiting.begin(), waiting.begin() + std::ssize(rows_));
    }

    for (const Row& row : rows_) {
        const float log_odds = std::inner_product(row.begin(), row.end(), last_weights_.begin(), last_bias_);
        chances_.push_back(1 / (1 + std::exp(-log_odds)));
    }
}

}  // namespace groovelight
