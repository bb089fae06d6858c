#include "figures/figures.hpp"
#include "media/image.hpp"
#include "support/needle_paths.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <samplerate.h>

#include <map>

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
    std::function<Reader(const Source&, double start_s)> open;
};

template <typename Formula> Contender polynomial(const char* name, Formula formula) {
    return {name, [formula](const Source& source, double) -> Reader {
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
    return {fmt::format("Groovelight, {}", kernels.name), [&kernels](const Source& source, double) -> Reader {
                auto needle = std::make_shared<Needle>(out_hz, kernels);
                needle->drop({TrackPin(source.track.get())}, 0);
                return [needle](std::span<const double> place_s, std::span<StereoFrame> out) {
                    needle->play(place_s, out);
                };
            }};
}

/// It cannot turn round or stop, so it is given only the size of the speed, and no less than a twentieth.
Contender sinc(const char* name, int converter) {
    return {name, [converter](const Source& source, double start_s) -> Reader {
                int error = 0;
                const std::shared_ptr<SRC_STATE> state(src_new(converter, 2, &error), src_delete);
                return [&source, state, at = std::lround(start_s * in_hz)](std::span<const double> place_s,
                                                                           std::span<StereoFrame> out) mutable {
                    const double step =
                        std::abs(place_s.back() - place_s.front()) * in_hz / static_cast<double>(out.size() - 1);
                    SRC_DATA data{&(source.sound.begin() + at)->left,
                                  &out[0].left,
                                  8192,
                                  std::ssize(out),
                                  0,
                                  0,
                                  0,
                                  1 / std::max(step, 0.05)};
                    src_process(state.get(), &data);
                    at = (at + data.input_frames_used) % (std::ssize(source.sound) - 8192);
                };
            }};
}

std::vector<Contender> contenders() {
    const auto linear = [](const StereoFrame* y, float x) { return blend(y[0], y[1], x); };
    const auto cubic = [](const StereoFrame* y, float x) {  // Catmull-Rom
        const StereoFrame c3 = (y[2] - y[-1]) * 0.5F + (y[0] - y[1]) * 1.5F;
        const StereoFrame c1 = (y[1] - y[-1]) * 0.5F;
        return ((c3 * x + y[1] - y[0] - c1 - c3) * x + c1) * x + y[0];
    };
    const auto raw = [](const StereoFrame* y, float x) {
        std::array<StereoFrame, 1> out;
        const auto place = static_cast<std::uint32_t>(x * ((1U << Kernels::fraction_bits) - 1));
        portable_kernels().interpolate(y - 1, &place, out.data(), 1);
        return out[0];
    };
    return {polynomial("Linear", linear),
            polynomial("Cubic", cubic),
            polynomial("Our 4-point polynomial, raw", raw),
            sinc("libsamplerate fastest", SRC_SINC_FASTEST),
            sinc("libsamplerate medium", SRC_SINC_MEDIUM_QUALITY),
            sinc("libsamplerate best", SRC_SINC_BEST_QUALITY),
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
    read_all(contender.open(source, 0.1), places_along(path, seconds), out);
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
                                             const Reader reader = contender.open(source, 0.1);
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
