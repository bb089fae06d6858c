#include "view/disc/track_textures.hpp"

#include "core/base/changed.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace groovelight {
namespace {

/// The width of the textures, and the two texels that a bin of peaks takes, must agree with strip.frag.
constexpr int texture_width = 4096;
constexpr int texels_per_bin = 2;
constexpr int row_bins = texture_width / texels_per_bin;
/// A track of over 45 minutes leaves out its finest levels to stay within this height.
constexpr int most_texture_rows = 4096;
/// A moving picture uploads at most this many rows in a frame, so that loading a track does not make it stutter.
constexpr int rows_per_frame = 64;
/// A file's claim about its length may be out, so a track that is still being decoded gets this much more room.
constexpr double unfinished_length_factor = 1.5;
constexpr double spare_length_s = 1;

constexpr gl::Texture::Format onset_format{.stored = GL_RG32I, .channels = GL_RG_INTEGER, .type = GL_INT};

int bins_in(std::int64_t frames, std::size_t level) {
    return static_cast<int>(frames / (Peaks::finest_bin_frames << level)) + 1;
}

}  // namespace

TrackTextures::TrackTextures() {
    allocate_peaks(0);
    onsets_texture_.allocate(onset_format, 1, 1);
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

bool TrackTextures::upload_peaks(const Peaks& peaks, int most_rows) {
    std::vector<Peak> row;
    int rows_written = 0;
    for (std::size_t above = Peaks::level_count; above > finest_level_; --above) {
        const std::size_t level = above - 1;
        const int ready = std::min(static_cast<int>(peaks.bin_count(level)), bins_in(capacity_frames_, level));
        int& done = level_bins_[level];
        while (done < ready && rows_written < most_rows) {
            const int first_in_row = done % row_bins;
            const int count = std::min(ready - done, row_bins - first_in_row);
            row.resize(static_cast<std::size_t>(count));
            peaks.read(level, done, row);
            peaks_texture_.write_row(level_rows_[level] + done / row_bins, texels_per_bin * first_in_row,
                                     texels_per_bin * count, row.data());
            done += count;
            ++rows_written;
            uploaded_bytes_ += row.size() * sizeof(Peak);
        }
        if (done < ready) return false;
    }
    return true;
}

void TrackTextures::upload_onsets(double sample_rate_hz) {
    std::vector<std::array<std::int32_t, 2>> frames;  // Each onset is its frame and its strength in percent.
    for (const Onset& onset : analysis_ != nullptr ? analysis_->onsets : std::span<const Onset>{})
        if (onset.shows_at(sensitivity_))
            frames.push_back({static_cast<std::int32_t>(std::lround(onset.time_s * sample_rate_hz)),
                              static_cast<std::int32_t>(100 * onset.strength)});
    onset_count_ = static_cast<int>(frames.size());
    if (frames.empty()) return;
    const std::size_t rows = frames.size() / texture_width + 1;
    frames.resize(rows * texture_width);
    onsets_texture_.allocate(onset_format, texture_width, static_cast<int>(rows), frames.data());
    uploaded_bytes_ += frames.size() * sizeof frames[0];
}

void TrackTextures::upload_spectrogram() {
    if (!spectrogram_) return;
    spectrogram_texture_.allocate({GL_R8, GL_RED}, Spectrogram::page_width, spectrogram_->pages * Spectrogram::bands,
                                  spectrogram_->levels.data());
    uploaded_bytes_ += spectrogram_->levels.size();
}

void TrackTextures::update(const DeckScene& deck, double sensitivity, bool all_at_once) {
    complete_ = true;
    if (!deck.track) return;
    const Track& track = *deck.track;
    const bool finished = track.peaks().finished();  // It is read first, so that what is uploaded is then final.
    const bool is_new = update_if_changed(track_id_, track.id());
    if (is_new || track.frames_ready() > capacity_frames_) {
        const double room_s = track.duration_s() * (track.complete() ? 1 : unfinished_length_factor) + spare_length_s;
        const double frames = std::min(room_s * track.info().sample_rate_hz, double{Track::max_frames});
        allocate_peaks(static_cast<std::int64_t>(frames));
    }
    complete_ = upload_peaks(track.peaks(), all_at_once ? most_texture_rows : rows_per_frame) && finished;
    if (is_new || track.analysis() != analysis_ || sensitivity != sensitivity_) {
        analysis_ = track.analysis();
        sensitivity_ = sensitivity;
        upload_onsets(track.info().sample_rate_hz);
    }
    if (update_if_changed(spectrogram_, deck.spectrogram)) upload_spectrogram();
}

void TrackTextures::set_strip_uniforms(gl::Program& program) const {
    program.set("peaks", peaks_texture_, 0).set("onsets", onsets_texture_, 1);
    program.set("onset_count", onset_count_);
    program.set("level_row", level_rows_)
        .set("level_bins", level_bins_)
        .set("finest_level", static_cast<int>(finest_level_));
}

}  // namespace groovelight
