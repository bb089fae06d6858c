#pragma once

#include "analysis/onset_cues.hpp"

#include <array>
#include <cstddef>
#include <span>
#include <vector>

namespace groovelight {

/// Tells from the `OnsetCues` of a third of a second either way how likely it is that a note or a hit starts at each
/// step. It is a small stack of convolutions over time; training/README.md says how its weights are made.
class OnsetNetwork {
public:
    static constexpr std::size_t channels = 32;
    /// Each middle layer hears a step, and those this many before and after it.
    static constexpr std::array<std::size_t, 6> spacings{1, 2, 4, 8, 16, 1};

    OnsetNetwork();

    void add(const OnsetCues::Values& cues);
    /// Returns the chance, from 0 to 1, for each step that was added. Call it once, after the last.
    std::vector<float> finish();

private:
    using Row = std::array<float, channels>;
    struct Layer {
        Row bias{};
        std::vector<Row> weights;  // There is a row for each input.
        std::vector<Row> waiting;  // These are the inputs of a middle layer that it still needs.
    };

    void add_silence();
    void run();
    template <typename Floats> void run_layers();

    std::vector<OnsetCues::Values> cues_;
    Layer first_;
    std::array<Layer, spacings.size()> middle_;
    Row last_weights_{};
    float last_bias_ = 0;
    std::vector<Row> rows_;
    std::vector<float> chances_;
};

}  // namespace groovelight
