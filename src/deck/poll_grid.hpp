#pragma once

#include <complex>

namespace groovelight {

/// Finds out whether a device's reports come on a regular grid of one given period, and where that grid lies.
///
/// Two reports that arrive about a period apart, or less, come from neighbouring polls, so the boundary between two
/// polls lies between them. Each such pair votes for a phase. The votes agree even if arrivals scatter over a whole
/// period, and they cancel if the device has another period or none.
class PollGrid {
public:
    explicit PollGrid(double period_s) noexcept : period_s_(period_s) {}

    /// Takes a report that arrived `interval_s` after the one before.
    void hear(double arrival_s, double interval_s) noexcept;
    double period_s() const noexcept { return period_s_; }
    /// Returns more than 1 if the votes agree well enough to be trusted.
    double confidence() const noexcept;

    struct Place {
        double poll_s;    // The reports of that poll arrive at this time, on average.
        double margin_s;  // The arrival was this far from being taken for another poll's.
    };
    /// Returns the poll that a report which arrived then belongs to.
    Place place(double arrival_s) const noexcept;

private:
    /// A grid finer than this is that of 1000 Hz. There the usual scatter is as wide as the period, so each vote says
    /// less, and there are more of them.
    static constexpr double finest_coarse_period_s = 0.0015;

    bool is_fine() const noexcept { return period_s_ < finest_coarse_period_s; }

    double period_s_;
    std::complex<double> mean_vote_;
    double votes_ = 0;
    double lean_rad_ = 0;  // The latest votes lie this far to one side of the mean.
};

}  // namespace groovelight
