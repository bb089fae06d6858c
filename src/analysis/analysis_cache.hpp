#pragma once

#include "core/files.hpp"
#include "core/track.hpp"

#include <optional>

namespace groovelight {

struct CachedAnalysis {
    double duration_s = 0;
    Analysis analysis;
};

/// Analyses, one file for each content hash. Deleting any of it costs only time.
class AnalysisCache {
public:
    explicit AnalysisCache(Path folder = user_folder(UserFolder::cache)) : folder_(std::move(folder)) {}

    /// Nothing if the entry is missing, damaged or from another version.
    std::optional<CachedAnalysis> find(const std::string& hash) const;
    /// Throws Error.
    void store(const std::string& hash, const CachedAnalysis& entry) const;

private:
    Path file_of(const std::string& hash) const { return folder_ / "analysis" / (hash + ".json"); }
    Path folder_;
};

}  // namespace groovelight
