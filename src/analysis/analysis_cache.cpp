#include "analysis/analysis_cache.hpp"

#include "core/error.hpp"
#include "media/content_hash.hpp"

#include <nlohmann/json.hpp>

namespace groovelight {
namespace {

/// Raise it whenever decoding or analysis would give another answer.
constexpr int version = 1;

}  // namespace

std::optional<CachedAnalysis> AnalysisCache::find(const std::string& hash) const {
    try {
        const auto file = nlohmann::json::parse(read_text_file(file_of(hash)));
        const nlohmann::json& body = file.at("analysis");
        if (file.at("version") != version || file.at("checksum") != hash_of_bytes(hash + body.dump()))
            return std::nullopt;
        return CachedAnalysis{body.at("duration").get<double>(), {body.at("onsets").get<std::vector<double>>()}};
    } catch (const Error&) {
        return std::nullopt;
    } catch (const nlohmann::json::exception&) {
        return std::nullopt;
    }
}

void AnalysisCache::store(const std::string& hash, const CachedAnalysis& entry) const {
    const nlohmann::json body{{"duration", entry.duration_s}, {"onsets", entry.analysis.onsets_s}};
    const nlohmann::json file{
        {"version", version}, {"checksum", hash_of_bytes(hash + body.dump())}, {"analysis", body}};
    replace_file(file_of(hash), file.dump() + "\n");
}

}  // namespace groovelight
