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

    void hear(double arrival_s, double interval_s) noexcept;
    double period_s() const noexcept { return period_s_; }
    /// Above 1 if the votes agree well enough to be trusted.
    double confidence() const noexcept;

    struct Place {
        double poll_s;    // when reports of that poll arrive, on average
        double margin_s;  // how far the arrival was from being taken for another poll's
    };
    Place place(double arrival_s) const noexcept;

private:
    /// At 1000 Hz the usual scatter is as wide as the period, so each vote says less, and there are more of them.
    bool is_fine() const noexcept { return period_s_ < 0.0015; }

    double period_s_;
    std::complex<double> mean_vote_;
    double votes_ = 0;
    double lean_rad_ = 0;  // of the latest votes from the mean
};

}  // namespace groovelight
