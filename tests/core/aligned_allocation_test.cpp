#include "core/platform/realtime.hpp"

#include <gmock/gmock.h>

#if defined(__linux__) && !defined(GROOVELIGHT_NO_TRAP)
#include <fftw3.h>
#include <malloc.h>

#include <cstdlib>
#include <functional>

namespace groovelight::testing {
namespace {

void allocate_on_audio_thread(const std::function<void*()>& allocate) {
    const RealtimeScope realtime;
    // The result is kept so that the compiler cannot leave the call out.
    [[maybe_unused]] void* volatile memory = allocate();
}

void* allocate_as_posix_does() {
    void* memory = nullptr;
    return posix_memalign(&memory, 64, 100) == 0 ? memory : nullptr;
}

TEST(RealtimeTrapDeathTest, FiresOnAlignedAllocationsOurOwnOrALibrarys) {
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    EXPECT_DEATH(allocate_on_audio_thread(allocate_as_posix_does), "posix_memalign on the audio thread");
    EXPECT_DEATH(allocate_on_audio_thread([] { return memalign(64, 100); }), "memalign on the audio thread");
    EXPECT_DEATH(allocate_on_audio_thread([] { return fftwf_malloc(100); }), "memalign on the audio thread");
}

}  // namespace
}  // namespace groovelight::testing
#endif
