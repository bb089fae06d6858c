#include "library/tracks/wavetable_file.hpp"

#include "analysis/resynthesis.hpp"
#include "core/base/error.hpp"
#include "media/sound_reader.hpp"
#include "media/wav_writer.hpp"

#include <algorithm>

namespace groovelight {
namespace {

std::vector<Harmonics> frames_as_they_are(std::span<const StereoFrame> sound) {
    std::vector<Harmonics> frames;
    for (; !sound.empty(); sound = sound.subspan(Wavetable::frame_samples)) {
        std::vector<float> cycle;
        for (const StereoFrame frame : sound.first(Wavetable::frame_samples))
            cycle.push_back((frame.left + frame.right) / 2);
        frames.push_back(harmonics_of(cycle));
    }
    return frames;
}

std::vector<Harmonics> frames_by_resynthesis(std::span<const StereoFrame> sound, double rate_hz, const Path& path) {
    Track track({.sample_rate_hz = rate_hz}, false);
    track.append(sound);
    track.finish();
    try {
        return resynthesise(track, 0).frames;
    } catch (const Error& error) {
        throw Error(shown(path) + ": " + error.what());
    }
}

}  // namespace

std::shared_ptr<const Wavetable> load_wavetable(const Path& path) {
    // The decoder is not used, because it would change a high rate and so the length of a frame.
    SoundReader reader(path);
    // One sample beyond the limit is read, so that a longer file does not count as whole frames.
    const std::size_t count = reader.read(Wavetable::frame_samples * Wavetable::most_frames + 1);
    const std::span<const StereoFrame> sound = reader.pair(0).first(count);
    if (!std::all_of(sound.begin(), sound.end(), is_sane))
        throw Error(shown(path) + ": is damaged: it has samples far beyond full scale");
    const bool has_whole_frames = count > 0 && count % Wavetable::frame_samples == 0;
    return std::make_shared<const Wavetable>(
        has_whole_frames ? frames_as_they_are(sound) : frames_by_resynthesis(sound, reader.sample_rate_hz(), path),
        shown(path.stem()));
}

void write_wavetable(const Path& path, const Wavetable& table) {
    constexpr int nominal_rate_hz = 48'000;  // A frame is one period at any pitch, so the rate means nothing.
    const std::vector<float> samples = table.samples();
    WavWriter wav(path, nominal_rate_hz, 1, std::ssize(samples));
    wav.write(samples);
    wav.close();
}

}  // namespace groovelight
