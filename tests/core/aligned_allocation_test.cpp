#include "core/platform/memory_pages.hpp"
#include "core/platform/realtime.hpp"

#include <gmock/gmock.h>

#if defined(__linux__) && !defined(GROOVELIGHT_NO_TRAP)
#include <fftw3.h>
#include <malloc.h>
#include <sys/mman.h>

#include <cstdlib>
#include <functional>
#include <new>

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
    EXPECT_DEATH(allocate_on_audio_thread([] { return aligned_alloc(64, 128); }), "aligned_alloc on the audio thread");
    EXPECT_DEATH(allocate_on_audio_thread([] { return ::operator new (128, std::align_val_t{64}); }),
                 "(aligned_alloc|memalign) on the audio thread");
    // NOLINTNEXTLINE(concurrency-mt-unsafe): The process that dies has one thread.
    EXPECT_DEATH(allocate_on_audio_thread([] { return valloc(100); }), "^valloc on the audio thread");
    EXPECT_DEATH(allocate_on_audio_thread([] { return pvalloc(100); }), "pvalloc on the audio thread");
}

TEST(RealtimeTrapDeathTest, FiresOnArraysAndOnGrowingABlock) {
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    static void* volatile nothing = nullptr;  // Given a plain null, the compiler would call malloc in place of realloc.
    EXPECT_DEATH(allocate_on_audio_thread([] { return calloc(10, 10); }), "calloc on the audio thread");
    EXPECT_DEATH(allocate_on_audio_thread([] { return realloc(nothing, 100); }), "realloc on the audio thread");
    EXPECT_DEATH(allocate_on_audio_thread([] { return reallocarray(nothing, 10, 10); }),
                 "reallocarray on the audio thread");
}

TEST(RealtimeTrapDeathTest, FiresOnMappingAndUnmappingATracksMemory) {
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    constexpr std::size_t page_bytes = std::size_t{1} << 21;
    void* const page = allocate_huge_page(page_bytes);
    const auto free_on_audio_thread = [&] {
        const RealtimeScope realtime;
        free_huge_page(page, page_bytes);
    };
    const auto map_as_a_library_may = [] {
        return mmap64(nullptr, 100, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    };
    EXPECT_DEATH(allocate_on_audio_thread([] { return allocate_huge_page(page_bytes); }), "mmap on the audio thread");
    EXPECT_DEATH(allocate_on_audio_thread(map_as_a_library_may), "mmap64 on the audio thread");
    EXPECT_DEATH(free_on_audio_thread(), "munmap on the audio thread");
    free_huge_page(page, page_bytes);
}

}  // namespace
}  // namespace groovelight::testing
#endif
