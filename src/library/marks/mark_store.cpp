#include "library/marks/mark_store.hpp"

#include "core/base/error.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace groovelight {
namespace {

constexpr int cues_version = 1;

class DamagedCues : public Error {
public:
    using Error::Error;
};

Control control_of_cue(std::size_t index) { return mark_controls.at(index); }
/// "point", "1" to "8", or a grid control's whole name.
std::string name_of_cue(std::size_t index) {
    const std::string_view name = spec_of(control_of_cue(index)).name;
    return std::string(name.substr(name.starts_with("cue.") ? 4 : 0));
}
bool same_place(double a_s, double b_s) { return a_s == b_s || (is_off(a_s) && is_off(b_s)); }
nlohmann::json empty_cue_file() { return {{"version", cues_version}, {"cues", nlohmann::json::object()}}; }

nlohmann::json read_cue_file(const Path& path) {
    if (std::error_code error; !std::filesystem::exists(path, error)) return empty_cue_file();
    open_to_read(path);  // a file that cannot be opened is not a damaged one
    nlohmann::json file;
    try {
        file = nlohmann::json::parse(read_text_file(path), nullptr, false);
    } catch (const Error&) {
        file = nullptr;
    }
    if (file.is_object() && file["version"].is_number() && file["version"] != cues_version)
        throw Error(shown(path) + ": these cues are from a later Groovelight, and are left as they are");
    bool whole = file.is_object() && file["version"] == cues_version && file["cues"].is_object();
    if (whole)
        for (const auto& place : file["cues"]) whole = whole && place.is_number();
    if (!whole) throw DamagedCues(shown(path) + ": is damaged, so the track has no cues");
    return file;
}

void set_aside(const Path& path) {
    Path aside = Path(path) += ".damaged";
    std::error_code error;
    while (std::filesystem::exists(aside, error)) aside += "~";
    std::filesystem::rename(path, aside, error);
    if (error) throw Error(fmt::format("{}: is damaged, and cannot be set aside: {}", shown(path), error.message()));
}

}  // namespace

Cues no_cues() {
    Cues cues;
    cues.fill(off);
    return cues;
}

Cues cues_of(const ControlValues& controls, std::size_t deck) {
    Cues cues;
    for (std::size_t n = 0; n < cues.size(); ++n) cues[n] = controls.get(control_of_cue(n), deck);
    return cues;
}

void restore_cues(const Cues& cues, std::size_t deck, const TrackPin& track, double time_s, const ActionSink& send) {
    for (std::size_t n = 0; n < cues.size(); ++n)
        if (!is_off(cues[n])) send({{control_of_cue(n), deck}, cues[n], Change::fill, time_s, track});
}

Cues MarkStore::find(const std::string& hash) const {
    const nlohmann::json file = read_cue_file(file_of(hash));
    Cues cues;
    for (std::size_t n = 0; n < cues.size(); ++n) cues[n] = file.at("cues").value(name_of_cue(n), off);
    return cues;
}

void MarkStore::update(const std::string& hash, const Cues& before, const Cues& now) const {
    if (std::equal(before.begin(), before.end(), now.begin(), same_place)) return;
    const FolderLock lock(folder_);
    nlohmann::json stored = empty_cue_file();
    try {
        stored = read_cue_file(file_of(hash));
    } catch (const DamagedCues&) {
        set_aside(file_of(hash));
    }
    nlohmann::json file = stored;
    for (std::size_t n = 0; n < now.size(); ++n) {
        if (same_place(before[n], now[n])) continue;
        if (is_off(now[n])) file["cues"].erase(name_of_cue(n));
        else file["cues"][name_of_cue(n)] = now[n];
    }
    if (file != stored) replace_file(file_of(hash), file.dump(2) + "\n");
}

}  // namespace groovelight
