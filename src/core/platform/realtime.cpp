#include "core/platform/realtime.hpp"

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace groovelight {
namespace {

thread_local int depth = 0;

#if defined(__x86_64__)
constexpr std::uint64_t flush_denormals = 0x8040;  // These are MXCSR's flush-to-zero and denormals-are-zero bits.
std::uint64_t float_mode() { return _mm_getcsr(); }
void set_float_mode(std::uint64_t mode) { _mm_setcsr(static_cast<unsigned>(mode)); }
#elif defined(__aarch64__)
constexpr std::uint64_t flush_denormals = 1U << 24;  // This is FPCR's flush-to-zero bit.
std::uint64_t float_mode() {
    std::uint64_t mode = 0;
    asm volatile("mrs %0, fpcr" : "=r"(mode));
    return mode;
}
void set_float_mode(std::uint64_t mode) { asm volatile("msr fpcr, %0" : : "r"(mode)); }
#else
#error "Groovelight knows how to flush denormals on x86-64 and ARM64 only"
#endif

}  // namespace

RealtimeScope::RealtimeScope() noexcept : saved_float_mode_(float_mode()) {
    set_float_mode(saved_float_mode_ | flush_denormals);
    ++depth;
}

RealtimeScope::~RealtimeScope() {
    --depth;
    set_float_mode(saved_float_mode_);
}

bool RealtimeScope::active() noexcept { return depth > 0; }

}  // namespace groovelight
