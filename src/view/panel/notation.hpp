#pragma once

#include <array>
#include <deque>
#include <vector>

#include "core/controls/technique.hpp"
#include "view/scene/scene.hpp"

namespace groovelight {

/// Keeps the chosen deck's last few seconds, as turntablists write scratches, and judges how well they keep to the
/// technique. It belongs to the drawing thread.
class Notation {
public:
    static constexpr double kept_s = 3;

    struct Sample {
        double time_s;
        double travel_s;
        bool open;      // The faders let the deck be heard.
        double cycles;  // The technique, which repeats for ever, has been through this many cycles.
    };
    /// Says how late one stroke or cut came.
    struct Verdict {
        double time_s;
        double late_s;
        bool is_cut;
    };

    /// Takes the deck's new motion from the scene. Call it at least five times a second, since the trail is short.
    void watch(const Scene& scene);

    const std::deque<Sample>& samples() const { return samples_; }
    const std::deque<Verdict>& verdicts() const { return verdicts_; }
    double cycle_s() const { return cycle_s_; }
    /// Returns the mean lateness of the last eight strokes or cuts, or `off` if there are none.
    double mean_late_s(bool of_cuts) const;

private:
    /// Adds the points of the deck's trail that are new. `cycles` is how far the technique has come by now.
    void add_trail(const Snapshot& now, std::size_t deck, double cycles, const Technique& technique);
    void add(const Sample& sample, const Technique& technique);
    /// Ends a stroke once the record has clearly turned back.
    void follow_stroke(const Sample& sample, const Technique& technique);
    void end_stroke(const Technique& technique);
    /// Gives a verdict against the nearest of `due`, which are shares of the technique's cycle.
    void judge(const Sample& sample, const std::vector<double>& due, bool is_cut);

    std::deque<Sample> samples_;
    std::deque<Verdict> verdicts_;
    std::array<double, 3> subject_{};  // A change of deck, technique or `practice` starts the notation afresh.
    double cycle_s_ = 1;
    Sample stroke_start_{};
    Sample furthest_{};  // The stroke under way has reached this far.
};

}  // namespace groovelight
