#pragma once

#include "library/crate/examination.hpp"
#include "media/image.hpp"

#include <optional>

namespace groovelight {

/// Given this as its only argument, the program calls `serve_examinations`.
inline constexpr std::string_view scan_process_flag = "--examine-for-crate";

/// Answers each line of the standard input with a line of output, until the input ends. Returns the exit status.
int serve_examinations();

/// A second copy of the program that examines files, so that a decoder which crashes on one, or never ends, takes only
/// that copy with it. It has the lowest priority, and ends when this is destroyed.
class ScanProcess {
public:
    /// Throws Error if it cannot be started.
    ScanProcess(const Path& program, const std::stop_token& stop);
    ~ScanProcess();

    /// Returns nothing if the process has died or has been stopped. It is then of no further use.
    std::optional<CrateTrack> examine(const CrateTrack& track, Examination what, OnsetMethod method);
    /// Returns what `read_cover` does, or nothing as `examine` does.
    std::optional<Image> cover_of(const CrateTrack& track);

private:
    struct Child;
    std::unique_ptr<Child> child_;
};

}  // namespace groovelight
