#pragma once

#include <deque>

#include "core/controls/technique.hpp"
#include "view/scene/scene.hpp"

namespace groovelight {

/// The chosen deck's last few seconds, as turntablists write scratches, and how well they keep to the technique.
class Notation {
public:
    static constexpr double kept_s = 3;

    struct Sample {
        double time_s;
        double travel_s;
        bool open;
        double cycles;  // of the technique, which goes round and round
    };
    struct Verdict {
        double time_s;
        double late_s;
        bool is_cut;
    };

    /// At least five times a second.
    void watch(const Scene& scene);

    const std::deque<Sample>& samples() const { return samples_; }
    const std::deque<Verdict>& verdicts() const { return verdicts_; }
    double cycle_s() const { return cycle_s_; }
    /// Of the last eight strokes or cuts; `off` if there are none.
    double mean_late_s(bool of_cuts) const;

private:
    void add(const Sample& sample, const Technique& technique);
    void end_stroke(const Technique& technique);
    void judge(const Sample& sample, const std::vector<double>& due, bool is_cut);

    std::deque<Sample> samples_;
    std::deque<Verdict> verdicts_;
    std::array<double, 3> subject_{};  // deck, technique and practice: a change starts afresh
    double cycle_s_ = 1;
    Sample stroke_start_{};
    Sample furthest_{};
};

}  // namespace groovelight
