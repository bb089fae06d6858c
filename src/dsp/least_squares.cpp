#include "dsp/least_squares.hpp"

#include <cstddef>
#include <numeric>
#include <utility>

namespace groovelight {

// This is the modified Gram-Schmidt method. The normal equations would lose too many digits for a stop band of 120 dB.
std::vector<double> least_squares(std::vector<std::vector<double>> columns, std::vector<double> wanted) {
    const auto dot = [](const std::vector<double>& a, const std::vector<double>& b) {
        return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
    };
    const std::size_t count = columns.size();
    columns.push_back(std::move(wanted));

    // Each column is taken out of all those after it, and `shares` remembers how much of it they held.
    std::vector<std::vector<double>> shares(count, std::vector<double>(count + 1));
    for (std::size_t i = 0; i < count; ++i) {
        const double power = dot(columns[i], columns[i]);
        for (std::size_t j = i + 1; j <= count; ++j) {
            const double share = dot(columns[i], columns[j]) / power;
            for (std::size_t n = 0; n < columns[j].size(); ++n) columns[j][n] -= share * columns[i][n];
            shares[i][j] = share;
        }
    }

    std::vector<double> amounts(count);
    for (std::size_t left = count; left > 0; --left) {
        const std::size_t i = left - 1;
        amounts[i] = shares[i][count];
        for (std::size_t j = i + 1; j < count; ++j) amounts[i] -= shares[i][j] * amounts[j];
    }
    return amounts;
}

}  // namespace groovelight
