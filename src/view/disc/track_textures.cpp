#include "view/disc/track_textures.hpp"

#include <algorithm>

namespace groovelight {
namespace {

constexpr int texture_width = 4096;
constexpr int row_bins = texture_width / 2;
constexpr int most_texture_rows = 4096;  // a track of over 45 minutes leaves out its finest levels
constexpr int rows_per_frame = 64;

int bins_in(std::int64_t frames, std::size_t level) {
    return static_cast<int>(frames / (Peaks::finest_bin_frames << level)) + 1;
}

}  // namespace

TrackTextures::TrackTextures() {
    allocate_peaks(0);
    onsets_texture_.allocate({GL_RG32I, GL_RG_INTEGER, GL_INT}, 1, 1);
}

void TrackTextures::allocate_peaks(std::int64_t frames) {
    capacity_frames_ = frames;
    level_bins_ = {};
    int rows = 0;
    for (finest_level_ = Peaks::level_count; finest_level_ > 0; --finest_level_) {
        const int level_rows = bins_in(frames, finest_level_ - 1) / row_bins + 1;
        if (rows + level_rows > most_texture_rows) break;
        level_rows_[finest_level_ - 1] = rows;
        rows += level_rows;
    }
    peaks_texture_.allocate({GL_RGB8, GL_RGB}, texture_width, rows);
}

void TrackTextures::upload_peaks(const Peaks& peaks, int most_rows) {
    std::vector<Peak> row;
    for (std::size_t level = Peaks::level_count; level-- > finest_level_;) {
        const int ready = std::min(static_cast<int>(peaks.bin_count(level)), bins_in(capacity_frames_, level));
        for (int& done = level_bins_[level]; done < ready && most_rows-- > 0; done += static_cast<int>(row.size())) {
            row.resize(static_cast<std::size_t>(std::min(ready - done, row_bins - done % row_bins)));
            peaks.read(level, done, row);
            peaks_texture_.write_row(level_rows_[level] + done / row_bins, 2 * (done % row_bins),
                                     2 * static_cast<int>(row.size()), row.data());
            uploaded_bytes_ += row.size() * sizeof(Peak);
        }
    }
}

void TrackTextures::upload_onsets(double sample_rate_hz) {
    std::vector<std::array<std::int32_t, 2>> frames;  // each with its strength in percent
    for (const Onset& onset : analysis_ != nullptr ? analysis_->onsets : std::span<const Onset>{})
        if (onset.shows_at(sensitivity_))
            frames.push_back({static_cast<std::int32_t>(std::lround(onset.time_s * sample_rate_hz)),
                              static_cast<std::int32_t>(100 * onset.strength)});
    onset_count_ = static_cast<int>(frames.size());
    if (frames.empty()) return;
    const std::size_t rows = frames.size() / texture_width + 1;
    frames.resize(rows * texture_width);
    onsets_texture_.allocate({GL_RG32I, GL_RG_INTEGER, GL_INT}, texture_width, static_cast<int>(rows), frames.data());
    uploaded_bytes_ += frames.size() * sizeof frames[0];
}

void TrackTextures::update(const DeckScene& deck, double sensitivity, bool all_at_once) {
    if (!deck.track) return;
    const Track& track = *deck.track;
    const bool is_new = std::exchange(track_id_, track.id()) != track.id();
    if (is_new || track.frames_ready() > capacity_frames_) {
        // A file's claim about its length may be out, either way.
        const double room_s = track.duration_s() * (track.complete() ? 1 : 1.5) + 1;
        allocate_peaks(
            static_cast<std::int64_t>(std::min(room_s * track.info().sample_rate_hz, double{Track::max_frames})));
    }
    upload_peaks(track.peaks(), all_at_once ? most_texture_rows : rows_per_frame);
    if (is_new || track.analysis() != analysis_ || sensitivity != sensitivity_) {
        analysis_ = track.analysis();
        sensitivity_ = sensitivity;
        upload_onsets(track.info().sample_rate_hz);
    }
    if (std::exchange(spectrogram_, deck.spectrogram) != deck.spectrogram && spectrogram_) {
        spectrogram_texture_.allocate({GL_R8, GL_RED}, Spectrogram::page_width,
                                      spectrogram_->pages * Spectrogram::bands, spectrogram_->levels.data());
        uploaded_bytes_ += spectrogram_->levels.size();
    }
}

void TrackTextures::set_strip_uniforms(gl::Program& program) const {
    program.set("peaks", peaks_texture_, 0).set("onsets", onsets_texture_, 1);
    program.set("onset_count", onset_count_);
    program.set("level_row", level_rows_)
        .set("level_bins", level_bins_)
        .set("finest_level", static_cast<int>(finest_level_));
}

}  // namespace groovelight
