#include "analysis/analysis_cache.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "media/content_hash.hpp"

#include <nlohmann/json.hpp>

#include <array>
#include <cstddef>
#include <vector>

namespace groovelight {
namespace {

/// Raise it whenever decoding or analysis would give another answer.
constexpr int version = 4;

nlohmann::json json_of(const Analysis& analysis) {
    std::vector<std::array<double, 3>> onsets;
    onsets.reserve(analysis.onsets.size());
    for (const Onset& onset : analysis.onsets) onsets.push_back({onset.time_s, onset.strength, onset.clarity});
    return {{"onsets", onsets},
            {"beats", analysis.beats_s},
            {"bpm", analysis.bpm},
            {"first_downbeat", analysis.first_downbeat},
            {"likely_scale", analysis.likely_scale},
            {"key", analysis.key ? analysis.key->text() : ""},
            {"loudness", analysis.loudness_lufs},
            {"peak", analysis.peak}};
}

Analysis analysis_of(const nlohmann::json& body) {
    const auto number = [&](const char* name) { return body.at(name).is_null() ? off : body.at(name).get<double>(); };
    Analysis analysis{.beats_s = body.at("beats"),
                      .bpm = number("bpm"),
                      .first_downbeat = body.at("first_downbeat"),
                      .likely_scale = body.at("likely_scale"),
                      .key = parse_key(body.at("key").get<std::string>()),
                      .loudness_lufs = number("loudness"),
                      .peak = number("peak")};
    for (const auto& onset : body.at("onsets"))
        analysis.onsets.push_back({.time_s = onset.at(0), .strength = onset.at(1), .clarity = onset.at(2)});
    return analysis;
}

}  // namespace

Path AnalysisCache::file_of(const std::string& hash) const {
    const std::string method = split_words(onset_method_names).at(static_cast<std::size_t>(method_));
    return user_folder(UserFolder::cache) / "analysis" /
           (hash + (method_ == OnsetMethod::logflux ? "" : "." + method) + ".json");
}

std::optional<CachedAnalysis> AnalysisCache::find(const std::string& hash) const {
    try {
        const auto file = nlohmann::json::parse(read_text_file(file_of(hash)));
        const nlohmann::json& body = file.at("analysis");
        if (file.at("version") != version || file.at("checksum") != hash_of_bytes(hash + body.dump()))
            return std::nullopt;
        return CachedAnalysis{body.at("duration").get<double>(), analysis_of(body)};
    } catch (const Error&) {
        return std::nullopt;
    } catch (const nlohmann::json::exception&) {
        return std::nullopt;
    }
}

void AnalysisCache::store(const std::string& hash, const CachedAnalysis& entry) const {
    nlohmann::json body = json_of(entry.analysis);
    body["duration"] = entry.duration_s;
    const nlohmann::json file{
        {"version", version}, {"checksum", hash_of_bytes(hash + body.dump())}, {"analysis", body}};
    replace_file(file_of(hash), file.dump() + "\n");
}

}  // namespace groovelight
