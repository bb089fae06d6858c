#include <gmock/gmock.h>
#include <fstream>

#include "support/sandbox.hpp"

namespace groovelight::testing {
namespace {

#ifndef GROOVELIGHT_NO_TRAP  // a sanitizer needs far more address space than the cap

class Limits : public ::testing::Test, protected Sandbox {
protected:
    /// With caps on address space and processor time.
    Outcome capped(const std::string& arguments) const {
        return run({"sh", "-c", "ulimit -v 1200000; ulimit -t 30; exec " GROOVELIGHT_PROGRAM " " + arguments});
    }

    /// Mono and 8 bits, and taking no room on the disk.
    static void write_long_wav(const Path& path, std::uint32_t seconds) {
        const std::uint32_t bytes = 48'000 * seconds;
        const std::array<std::uint32_t, 11> header{0x46464952, bytes + 36, 0x45564157, 0x20746D66, 16,   0x10001,
                                                   48'000,     48'000,     0x80001,    0x61746164, bytes};
        write_file(path, {reinterpret_cast<const char*>(header.data()), sizeof header});
        std::filesystem::resize_file(path, sizeof header + bytes);
    }
};

TEST_F(Limits, WhatIsPastALimitIsRefusedByNameUnderCaps) {
    write_long_wav("seven.wav", 7 * 3600);
    write_file("huge.mid", "MThd");
    std::filesystem::resize_file("huge.mid", 5'000'000'000);
    std::filesystem::create_hard_link("huge.mid", "huge.m3u");
    for (const auto& [arguments, words] : {std::pair{"analyze seven.wav", "seven.wav: is over six hours"},
                                           std::pair{"cut huge.mid -o o.wav", "huge.mid: is over 8 MB"},
                                           std::pair{"analyze huge.m3u", "huge.m3u: is over 64 MB"},
                                           std::pair{"render /dev/zero -o o.wav", "/dev/zero: is not a text file"},
                                           std::pair{"config --config /dev/zero", "/dev/zero: is over 1 MB"}}) {
        const Outcome outcome = capped(arguments);
        EXPECT_EQ(outcome.status, 1) << arguments;
        EXPECT_THAT(outcome.err, ::testing::HasSubstr(words));
    }
}

TEST_F(Limits, ATrackThatOutgrowsTheMemoryIsNamedAndNothingCrashes) {
    write_long_wav("four.wav", 4 * 3600);
    write_file("take", "0 a.load four.wav\n0.1 end\n");
    const Outcome outcome = capped("render take -o out.wav");
    EXPECT_THAT(outcome.status, ::testing::AnyOf(0, 1));
    EXPECT_THAT(outcome.err, ::testing::HasSubstr("four.wav: there is not enough memory"));
}

#endif

}  // namespace

}  // namespace groovelight::testing
