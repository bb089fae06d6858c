#include "figures/figures.hpp"
#include "media/image.hpp"
#include "support/needle_paths.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <samplerate.h>
#include <soxr.h>
#include <zita-resampler/vresampler.h>

#include <algorithm>
#include <map>
#include <stdexcept>

namespace groovelight::testing {
namespace {

constexpr double out_hz = 48'000;
constexpr double in_hz = 44'100;
constexpr std::size_t block = 64;

struct Source {
    Sound sound;
    std::shared_ptr<Track> track = track_of(sound);
};

/// Fills a block, given the place in the source, in seconds, of each of its frames.
using Reader = std::function<void(std::span<const double>, std::span<StereoFrame>)>;
struct Contender {
    std::string name;
    /// It is shown every place that it will be asked for, since some libraries must be told the top speed beforehand.
    std::function<Reader(const Source&, std::span<const double> path_s)> open;
};

/// The frames of the source that a block takes for each of its own. The libraries cannot turn round or stop, so they
/// are given only the size of the speed, and no less than a twentieth.
double step_of(std::span<const double> block_s) {
    return std::max(std::abs(block_s.back() - block_s.front()) * in_hz / static_cast<double>(block_s.size() - 1), 0.05);
}

double longest_step_of(std::span<const double> path_s) {
    double longest = 0;
    for (std::size_t n = 0; n < path_s.size(); n += block)
        longest = std::max(longest, step_of(path_s.subspan(n, block)));
    return longest;
}

/// How far a library has read. It goes back to the beginning when less than `frames_ahead` are left.
class Cursor {
public:
    static constexpr long frames_ahead = 8192;

    Cursor(const Source& source, double start_s) : sound_(&source.sound), frame_(std::lround(start_s * in_hz)) {}
    const float* samples() const { return &(sound_->begin() + frame_)->left; }
    void advance(long frames) { frame_ = (frame_ + frames) % (std::ssize(*sound_) - frames_ahead); }

private:
    const Sound* sound_;
    long frame_;
};

template <typename Formula> Contender polynomial(const char* name, Formula formula) {
    return {name, [formula](const Source& source, std::span<const double>) -> Reader {
                return [&source, formula](std::span<const double> place_s, std::span<StereoFrame> out) {
                    for (std::size_t n = 0; n < out.size(); ++n) {
                        const double frame = place_s[n] * in_hz;
                        const auto whole = static_cast<std::ptrdiff_t>(frame);
                        out[n] = formula(source.sound.data() + whole,
                                         static_cast<float>(frame - static_cast<double>(whole)));
                    }
                };
            }};
}

Contender ours(const Kernels& kernels) {
    return {fmt::format("Groovelight, {}", kernels.name),
            [&kernels](const Source& source, std::span<const double>) -> Reader {
                auto needle = std::make_shared<Needle>(out_hz, kernels);
                needle->drop({TrackPin(source.track.get())}, 0);
                return [needle](std::span<const double> place_s, std::span<StereoFrame> out) {
                    needle->play(place_s, out);
                };
            }};
}

Contender sinc(const char* name, int converter) {
    const auto open = [converter](const Source& source, std::span<const double> path_s) -> Reader {
        int error = 0;
        const std::shared_ptr<SRC_STATE> state(src_new(converter, 2, &error), src_delete);
        return [state, cursor = Cursor(source, path_s[0])](std::span<const double> place_s,
                                                           std::span<StereoFrame> out) mutable {
            SRC_DATA data{};
            data.data_in = cursor.samples();
            data.data_out = &out[0].left;
            data.input_frames = Cursor::frames_ahead;
            data.output_frames = std::ssize(out);
            data.src_ratio = 1 / step_of(place_s);
            src_process(state.get(), &data);
            cursor.advance(data.input_frames_used);
        };
    };
    return {name, open};
}

/// It is set up as in soxr's own example of a variable rate, and glides to each block's speed.
Reader open_soxr(const Source& source, std::span<const double> path_s) {
    const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_HQ, SOXR_VR);
    soxr_error_t error = nullptr;
    const std::shared_ptr<soxr> state(soxr_create(longest_step_of(path_s), 1, 2, &error, nullptr, &quality, nullptr),
                                      soxr_delete);
    if (error != nullptr) throw std::runtime_error(error);
    soxr_set_io_ratio(state.get(), step_of(path_s.first(block)), 0);
    return [state, cursor = Cursor(source, path_s[0])](std::span<const double> place_s,
                                                       std::span<StereoFrame> out) mutable {
        constexpr std::size_t refill_frames = 1024;
        soxr_set_io_ratio(state.get(), step_of(place_s), out.size());
        // It keeps all that it is given, so it is given more only when it has run out.
        for (std::size_t given = 0; !out.empty(); given = refill_frames) {
            std::size_t made = 0;
            soxr_process(state.get(), cursor.samples(), given, nullptr, out.data(), out.size(), &made);
            cursor.advance(static_cast<long>(given));
            out = out.subspan(made);
        }
    };
}

/// Its filter is fixed when it is set up, here for the top speed. It can then go down to a sixteenth of that.
Contender zita(unsigned half_length) {
    const auto open = [half_length](const Source& source, std::span<const double> path_s) -> Reader {
        const double longest_step = longest_step_of(path_s);
        const auto resampler = std::make_shared<VResampler>();
        if (resampler->setup(1 / longest_step, 2, half_length) != 0) throw std::runtime_error("zita refuses the ratio");
        return [resampler, longest_step, cursor = Cursor(source, path_s[0])](std::span<const double> place_s,
                                                                             std::span<StereoFrame> out) mutable {
            resampler->set_rratio(longest_step / step_of(place_s));
            resampler->inp_data = const_cast<float*>(cursor.samples());  // it only reads them
            resampler->inp_count = Cursor::frames_ahead;
            resampler->out_data = &out[0].left;
            resampler->out_count = static_cast<unsigned>(out.size());
            resampler->process();
            cursor.advance(Cursor::frames_ahead - resampler->inp_count);
        };
    };
    return {fmt::format("zita-resampler, half length {}", half_length), open};
}

std::vector<Contender> contenders() {
    const auto linear = [](const StereoFrame* y, float x) { return blend(y[0], y[1], x); };
    const auto cubic = [](const StereoFrame* y, float x) {  // Catmull-Rom
        const StereoFrame c3 = (y[2] - y[-1]) * 0.5F + (y[0] - y[1]) * 1.5F;
        const StereoFrame c1 = (y[1] - y[-1]) * 0.5F;
        return ((c3 * x + y[1] - y[0] - c1 - c3) * x + c1) * x + y[0];
    };
    return {polynomial("Linear", linear),
            polynomial("Cubic", cubic),
            sinc("libsamplerate fastest", SRC_SINC_FASTEST),
            sinc("libsamplerate medium", SRC_SINC_MEDIUM_QUALITY),
            sinc("libsamplerate best", SRC_SINC_BEST_QUALITY),
            {"soxr, variable rate", open_soxr},
            zita(32),
            zita(96),
            ours(portable_kernels()),
            ours(best_kernels())};
}

std::vector<double> places_along(const HandPath& path, double seconds) {
    std::vector<double> place_s(static_cast<std::size_t>(seconds * out_hz) / block * block);
    for (std::size_t n = 0; n < place_s.size(); ++n) place_s[n] = 0.1 + path(static_cast<double>(n) / out_hz);
    return place_s;
}

void read_all(const Reader& reader, const std::vector<double>& place_s, Sound& out) {
    out.resize(place_s.size());
    for (std::size_t n = 0; n < out.size(); n += block)
        reader(std::span(place_s).subspan(n, block), std::span(out).subspan(n, block));
}

Sound sound_of(const Contender& contender, const Source& source, const HandPath& path, double seconds) {
    Sound out;
    const std::vector<double> path_s = places_along(path, seconds);
    read_all(contender.open(source, path_s), path_s, out);
    return out;
}

std::string quality_of(const Contender& contender) {
    double worst_db = -200;
    double treble_db = 0;
    for (const double hz : {1000, 5000, 10'000, 15'000, 18'000}) {
        const Source source{tone(hz, 4)};
        for (const double speed : {0.1, 0.5, 1.0, 1.08, 2.05, 4.0, 8.0}) {
            const Sound sound = sound_of(contender, source, drag(speed), 0.35);
            worst_db = std::max(worst_db, unwanted_db(Excerpt(sound).last(8192), hz * speed));
            if (speed == 1) treble_db = band_db(Excerpt(sound).last(8192), hz - 100, hz + 100);
        }
    }
    return fmt::format("{:.0f} | {:.2f}", worst_db, treble_db);
}

class BestTimes : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& /*context*/) override { return true; }
    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            if (run.run_type != Run::RT_Iteration) continue;
            double& best_ns = ns.try_emplace(run.run_name.function_name, 1e18).first->second;
            best_ns = std::min(best_ns, run.GetAdjustedCPUTime());
        }
    }

    std::map<std::string, double> ns;
};

}  // namespace

void needle_figures() {
    const Source source{hits({0.2, 0.7, 1.5, 2.4, 3.3}, 5)};
    const std::vector<std::vector<double>> paths{places_along(drag(0.5), 1), places_along(drag(1), 1),
                                                 places_along(drag(4), 1), places_along(baby(4, 3), 1)};
    const std::vector<Contender> all = contenders();
    for (std::size_t path = 0; path < paths.size(); ++path)
        for (const Contender& contender : all)
            benchmark::RegisterBenchmark(fmt::format("{} {}", contender.name, path).c_str(),
                                         [&, path](benchmark::State& state) {
                                             const Reader reader = contender.open(source, paths[path]);
                                             Sound out;
                                             while (state.KeepRunning()) {
                                                 read_all(reader, paths[path], out);
                                                 benchmark::ClobberMemory();
                                             }
                                         })
                ->MinTime(0.03);
    BestTimes times;
    // In rounds, so that a busy spell of the machine falls on every reader alike.
    for (int round = 0; round < 12; ++round) benchmark::RunSpecifiedBenchmarks(&times);

    fmt::print(
        "| Reader | Worst aliases, dB | 18 kHz, dB | 0.5x | 1x | 4x | Scratch |\n|---|---|---|---|---|---|---|\n");
    for (const Contender& contender : all) {
        fmt::print("| {} | {} |", contender.name, quality_of(contender));
        for (std::size_t path = 0; path < paths.size(); ++path) {
            const double ns = times.ns.at(fmt::format("{} {}", contender.name, path));
            fmt::print(" {:.1f}× ({:.0f} ns) |", times.ns.at(fmt::format("libsamplerate medium {}", path)) / ns,
                       ns / out_hz);
        }
        fmt::print("\n");
    }
}

void draw_spectrograms(const Path& path) {
    constexpr std::size_t width = 400;
    constexpr std::size_t height = 428;  // bins of a 1024-point transform, to 20 kHz
    Source source{tone(2500, 6)};
    const Sound high = tone(11'000, 6);
    for (std::size_t n = 0; n < high.size(); ++n) source.sound[n] = blend(source.sound[n], high[n], 0.5F);
    source.track = track_of(source.sound);

    const std::vector<Contender> all = contenders();
    Image image{3 * (width + 8) - 8, height, {}};
    image.rgb.assign(3 * static_cast<std::size_t>(image.width) * height, 255);
    std::size_t left = 0;
    for (const Contender* contender : {&all.front(), &all[1], &all.back()}) {
        const Sound sound = sound_of(*contender, source, baby(0.25, 3), 4.1);
        for (std::size_t x = 0; x < width; ++x) {
            const std::vector<double> power = power_spectrum(Excerpt(sound).subspan(2000 + x * 470, 1024));
            for (std::size_t y = 0; y < height; ++y) {
                const double level = std::clamp(1 + (10 * std::log10(power[height - y] + 1e-30) + 18) / 100, 0.0, 1.0);
                const std::size_t at = 3 * (y * static_cast<std::size_t>(image.width) + left + x);
                for (std::size_t channel = 0; channel < 3; ++channel)
                    image.rgb[at + channel] =
                        static_cast<std::uint8_t>(255 * std::pow(level, std::array{2.5, 1.3, 0.7}[channel]));
            }
        }
        left += width + 8;
    }
    write_png(path, image);
    fmt::print("{}\n", shown(path));
}

}  // namespace groovelight::testing
