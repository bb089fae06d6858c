#pragma once

#include "analysis/onsets.hpp"
#include "core/base/files.hpp"

#include <optional>
#include <string>

namespace groovelight {

struct CachedAnalysis {
    double duration_s = 0;
    Analysis analysis;
};

/// Keeps analyses on disk, one file for each content hash and method. Deleting any of it costs only time.
class AnalysisCache {
public:
    explicit AnalysisCache(OnsetMethod method) : method_(method) {}

    /// Returns the stored analysis, or nothing if the entry is missing, damaged or from another version.
    std::optional<CachedAnalysis> find(const std::string& hash) const;
    /// Writes or replaces the entry. Throws Error if it cannot.
    void store(const std::string& hash, const CachedAnalysis& entry) const;

private:
    Path file_of(const std::string& hash) const;
    OnsetMethod method_;
};

}  // namespace groovelight
