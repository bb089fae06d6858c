#include "app/cli/track_report.hpp"

#include "app/cli/marks_json.hpp"
#include "core/base/error.hpp"
#include "core/track/beat_grid.hpp"
#include "media/content_hash.hpp"
#include "view/scene/scene.hpp"

#include <fmt/format.h>

namespace groovelight {
namespace {

TrackMarks read_marks(const Path& path, const std::string& file_hash, const Imports& imports, const Warn& warn) {
    const bool has_file = !is_synthesised(path);
    MarkStore::Found found;
    try {
        if (const MarkStore store; !store.is_empty())
            found = store.find({.sound = has_file ? hash_of_sound(path) : file_hash, .file = file_hash});
    } catch (const Error& error) {
        warn(std::string(error.what()) + "; its cues are left out");
    }
    for (const std::string& trouble : found.troubles) warn(trouble);
    for (const auto& imported : has_file ? imports.find(path, warn) : ImportsByProgram())
        if (imported && !found.marks.has_import(*imported)) found.marks.apply({.imported = imported});
    return found.marks;
}

}  // namespace

TrackReport::TrackReport(const Path& path, const LoadOptions& options, const Imports& imports,
                         const ControlValues& controls, const Warn& warn)
    : path_(path),
      file_(analyse_file(path, options, warn)),
      marks_(read_marks(path, file_.hash, imports, warn)),
      notation_(controls.chosen<KeyNotation>(Control::key_notation)),
      key_(key_of_track(marks_, file_.info, &file_.analysis)),
      onsets_s_(file_.analysis.onsets_s(controls.get(Control::onsets_sensitivity))) {
    find_beats(tempo_range_of(controls));
}

void TrackReport::find_beats(TempoRange range) {
    const std::optional<ImportedBeats> imported = marks_.imported_beats(file_.info.expected_s);
    const BeatGrid grid(&file_.analysis, imported ? &*imported : nullptr, GridMarks::of(marks_.places), range);
    if (!grid.exists()) return;
    constexpr double steps_per_bpm = 1e5;
    bpm_ = std::round(steps_per_bpm * grid.bpm()) / steps_per_bpm;
    // Analysed beats are listed as far as the music goes, and any others over the whole track.
    const std::vector<double>& analysed_s = file_.analysis.beats_s;
    constexpr double rounding_beats = 1e-6;
    const double first = std::ceil(grid.beat_at(grid.is_analysed() ? analysed_s.front() : 0) - rounding_beats);
    const double last =
        std::floor(grid.beat_at(grid.is_analysed() ? analysed_s.back() : file_.duration_s) + rounding_beats);
    for (int n = 0; first + n <= last; ++n) beats_s_.push_back(to_microseconds(std::max(grid.time_of(first + n), 0.0)));
    first_count_ = static_cast<std::size_t>(first - beats_per_bar * std::floor(first / beats_per_bar));
}

std::string TrackReport::summary() const {
    return fmt::format("{}: {}, {} Hz, {} channels, {} onsets, {}{}{}", shown(path_), format_clock(file_.duration_s),
                       file_.format.sample_rate_hz, file_.format.channels, onsets_s_.size(),
                       is_off(bpm_) ? "no tempo" : fmt::format("{:.2f} BPM", bpm_),
                       key_ ? ", " + key_->text(notation_) : "", file_.cached ? " (cached)" : "");
}

std::string TrackReport::json() const {
    nlohmann::ordered_json object{{"path", utf8_of(path_)},
                                  {"hash", file_.hash},
                                  {"cached", file_.cached},
                                  {"duration", file_.duration_s},
                                  {"sample_rate", file_.format.sample_rate_hz},
                                  {"channels", file_.format.channels},
                                  {"title", file_.info.title},
                                  {"artist", file_.info.artist},
                                  {"bpm", bpm_},
                                  {"key", key_json(key_, notation_)},
                                  {"loudness", file_.analysis.loudness_lufs},
                                  {"onsets", onsets_s_},
                                  {"beats", beats_s_}};
    add_marks_json(object, marks_);
    return json_line(object);
}

/// Audacity's format is start, end and text, with tabs between. Beats are named by bar and count, and those before the
/// first whole bar are in bar 0.
void TrackReport::write_labels(const Path& stem) const {
    std::string onsets;
    std::string beats;
    for (const double time_s : onsets_s_) onsets += fmt::format("{0:.6f}\t{0:.6f}\t\n", time_s);
    std::size_t count = first_count_ == 0 ? beats_per_bar : first_count_;
    for (const double time_s : beats_s_) {
        beats += fmt::format("{0:.6f}\t{0:.6f}\t{1}.{2}\n", time_s, count / beats_per_bar, count % beats_per_bar + 1);
        ++count;
    }
    replace_file(Path(stem) += ".onsets.txt", onsets);
    replace_file(Path(stem) += ".beats.txt", beats);
}

}  // namespace groovelight
