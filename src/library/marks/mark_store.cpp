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

/// Returns "point", "1" to "8", or a grid control's whole name.
std::string stored_name(Control mark) {
    constexpr std::string_view cue_prefix = "cue.";
    std::string_view name = spec_of(mark).name;
    if (name.starts_with(cue_prefix)) name.remove_prefix(cue_prefix.size());
    return std::string(name);
}

nlohmann::json empty_cue_file() { return {{"version", cues_version}, {"cues", nlohmann::json::object()}}; }

nlohmann::json read_cue_file(const Path& path) {
    if (std::error_code error; !std::filesystem::exists(path, error)) return empty_cue_file();
    open_to_read(path);  // A file that cannot be opened is not a damaged one, so that is thrown from here.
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

Marks MarkStore::find(const std::string& hash) const {
    const nlohmann::json file = read_cue_file(file_of(hash));
    Marks marks;
    for (const Control mark : mark_controls) marks.set(mark, file.at("cues").value(stored_name(mark), off));
    return marks;
}

void MarkStore::store(const std::string& hash, const MarkEdits& edits) const {
    const FolderLock lock(folder_);
    nlohmann::json stored = empty_cue_file();
    try {
        stored = read_cue_file(file_of(hash));
    } catch (const DamagedCues&) {
        set_aside(file_of(hash));
    }
    nlohmann::json file = stored;
    for (const auto& [mark, value] : edits) {
        if (is_off(value)) file["cues"].erase(stored_name(mark));
        else file["cues"][stored_name(mark)] = value;
    }
    if (file != stored) replace_file(file_of(hash), file.dump(2) + "\n");
}

}  // namespace groovelight
