#pragma once

#include <complex>
#include <cstddef>
#include <memory>
#include <span>

struct fftwf_plan_s;

namespace groovelight {

/// The Fourier transform of real samples, in buffers of its own. Only the constructor allocates or locks.
class Fft {
public:
    explicit Fft(std::size_t size);

    std::span<float> samples() const noexcept { return {samples_.get(), size_}; }
    std::span<std::complex<float>> bins() const noexcept { return {bins_.get(), size_ / 2 + 1}; }
    /// Transforms the samples into the bins.
    void to_bins() const noexcept;
    /// Transforms the bins back, and spoils them. The samples come out `size` times too large.
    void to_samples() const noexcept;

private:
    struct Release {
        void operator()(void* memory) const;
        void operator()(fftwf_plan_s* plan) const;
    };

    std::size_t size_;
    std::unique_ptr<float, Release> samples_;
    std::unique_ptr<std::complex<float>, Release> bins_;
    std::unique_ptr<fftwf_plan_s, Release> forward_;
    std::unique_ptr<fftwf_plan_s, Release> inverse_;
};

/// Returns a bin's squared magnitude, without the standard function's care for overflow, which is slow.
inline float power_of_bin(std::complex<float> bin) { return bin.real() * bin.real() + bin.imag() * bin.imag(); }

}  // namespace groovelight
