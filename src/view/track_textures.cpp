#include "view/track_textures.hpp"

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
    lay_out(0);
    onsets_texture_.allocate({GL_R32I, GL_RED_INTEGER, GL_INT}, 1, 1);
}

void TrackTextures::lay_out(std::int64_t frames) {
    room_frames_ = frames;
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
        const int ready = std::min(static_cast<int>(peaks.bin_count(level)), bins_in(room_frames_, level));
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
    const std::vector<double>& onsets_s = analysis_->onsets_s;
    const std::size_t rows = onsets_s.size() / texture_width + 1;
    std::vector<std::int32_t> frames(rows * texture_width);
    std::transform(onsets_s.begin(), onsets_s.end(), frames.begin(),
                   [&](double onset_s) { return static_cast<std::int32_t>(std::lround(onset_s * sample_rate_hz)); });
    onsets_texture_.allocate({GL_R32I, GL_RED_INTEGER, GL_INT}, texture_width, static_cast<int>(rows), frames.data());
    uploaded_bytes_ += frames.size() * sizeof frames[0];
}

void TrackTextures::update(const DeckScene& deck, bool all_at_once) {
    if (!deck.track) return;
    const Track& track = *deck.track;
    if (std::exchange(track_id_, track.id()) != track.id() || track.frames_ready() > room_frames_) {
        // A file's claim about its length may be out, either way.
        const double room_s = track.duration_s() * (track.complete() ? 1 : 1.5) + 1;
        lay_out(static_cast<std::int64_t>(std::min(room_s * track.info().sample_rate_hz, double{Track::max_frames})));
    }
    upload_peaks(track.peaks(), all_at_once ? most_texture_rows : rows_per_frame);
    if (const auto analysis = track.analysis(); std::exchange(analysis_, analysis) != analysis && analysis)
        upload_onsets(track.info().sample_rate_hz);
    if (std::exchange(spectrogram_, deck.spectrogram) != deck.spectrogram && spectrogram_) {
        spectrogram_texture_.allocate({GL_R8, GL_RED}, Spectrogram::page_width,
                                      spectrogram_->pages * Spectrogram::bands, spectrogram_->levels.data());
        uploaded_bytes_ += spectrogram_->levels.size();
    }
}

void TrackTextures::give_peaks_to(gl::Program& program) const {
    program.set("peaks", peaks_texture_, 0).set("onsets", onsets_texture_, 1);
    program.set("onset_count", analysis_ ? static_cast<int>(analysis_->onsets_s.size()) : 0);
    program.set("level_row", level_rows_)
        .set("level_bins", level_bins_)
        .set("finest_level", static_cast<int>(finest_level_));
}

}  // namespace groovelight
