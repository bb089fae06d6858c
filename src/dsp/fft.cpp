#include "dsp/fft.hpp"

#include <fftw3.h>

#include <algorithm>
#include <new>

namespace groovelight {
namespace {

bool share_planner() noexcept {
    fftwf_make_planner_thread_safe();
    return true;
}

// aubio plans with the same planner, so it is made safe here, before any thread starts.
[[maybe_unused]] const bool planner_is_shared = share_planner();

}  // namespace

void Fft::Release::operator()(void* memory) const { fftwf_free(memory); }
void Fft::Release::operator()(fftwf_plan_s* plan) const { fftwf_destroy_plan(plan); }

Fft::Fft(std::size_t size)
    : size_(size),
      samples_(fftwf_alloc_real(size)),
      bins_(reinterpret_cast<std::complex<float>*>(fftwf_alloc_complex(size / 2 + 1))) {
    if (!samples_ || !bins_) throw std::bad_alloc();
    auto* const complex = reinterpret_cast<fftwf_complex*>(bins_.get());
    // The plans are estimated and not measured, so that the result is the same on every run.
    forward_.reset(fftwf_plan_dft_r2c_1d(static_cast<int>(size), samples_.get(), complex, FFTW_ESTIMATE));
    inverse_.reset(fftwf_plan_dft_c2r_1d(static_cast<int>(size), complex, samples_.get(), FFTW_ESTIMATE));
    std::fill_n(samples_.get(), size, 0.0F);
    std::fill_n(bins_.get(), size / 2 + 1, 0.0F);
}

void Fft::to_bins() const noexcept { fftwf_execute(forward_.get()); }
void Fft::to_samples() const noexcept { fftwf_execute(inverse_.get()); }

}  // namespace groovelight
