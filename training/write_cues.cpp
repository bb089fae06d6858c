// Writes the onset cues of each audio file named, as rows of floats, to a file beside it that ends in .cues.
#include "analysis/band_queue.hpp"
#include "analysis/bands.hpp"
#include "analysis/mono_mix.hpp"
#include "analysis/onset_cues.hpp"
#include "analysis/short_time.hpp"
#include "media/decoder.hpp"

#include <fstream>

using namespace groovelight;

namespace {

void write_cues(Path path) {
    Decoder decoder(path);
    std::vector<StereoFrame> sound;
    for (auto piece = decoder.next(); !piece.empty(); piece = decoder.next())
        sound.insert(sound.end(), piece.begin(), piece.end());

    ShortTime spectra(decoder.info().sample_rate_hz, ShortTime::Window::hann);
    const std::size_t hop = spectra.hop_frames();
    sound.resize(((sound.size() + hop - 1) / hop + ShortTime::lead_steps) * hop);
    MonoMix mono;
    Bands bands(spectra.bin_hz(), spectra.bin_count());
    BandQueue queue;
    std::vector<float> amplitudes(bands.count());
    for (std::size_t first = 0; first < sound.size(); first += hop) {
        mono.mix(std::span(sound).subspan(first, hop));
        bands.measure(spectra.next(mono.samples()), amplitudes);
        queue.push(amplitudes, mono.level());
    }
    queue.finish();

    OnsetCues cues(bands.centres_hz());
    std::ofstream file(path.replace_extension(".cues"), std::ios::binary);
    while (queue.ready()) {
        const BandQueue::Step step = queue.pop();
        const OnsetCues::Values values = cues.next(step.amplitudes, step.level);
        file.write(reinterpret_cast<const char*>(values.data()), sizeof values);
    }
}

}  // namespace

int main(int argc, char* argv[]) {
    for (const char* name : std::span(argv + 1, argv + argc)) write_cues(name);
}
