#include "app/cli/commands.hpp"
#include "app/session/notice_board.hpp"
#include "core/base/changed.hpp"
#include "core/base/error.hpp"
#include "dsp/phono_stage.hpp"
#include "media/sound_reader.hpp"
#include "media/wav_writer.hpp"
#include "timecode/timecode_decoder.hpp"

#include <fmt/format.h>

#include <set>

namespace groovelight {

int decode_command(const DecodeOptions& options) {
    SoundReader input(options.input);
    const double rate_hz = input.sample_rate_hz();
    TimecodeDecoder decoder(rate_hz);
    decoder.expect(options.format);
    PhonoStage phono(rate_hz);
    std::set<TimecodeFault> reported{TimecodeFault::none};
    std::optional<std::size_t> recognised = options.format;
    TimecodeStatus status;

    fmt::print("time,speed,position\n");
    const auto block_frames = static_cast<std::size_t>(options.block_frames);
    for (std::size_t done = block_frames; input.read(block_frames) == block_frames; done += block_frames) {
        for (const StereoFrame frame : input.pair(0)) decoder.push(options.phono ? phono(frame) : frame);
        decoder.describe(status);
        fmt::print("{:.6f},{:.6f},{}\n", static_cast<double>(done) / rate_hz, status.speed,
                   is_off(status.position_s) ? "" : fmt::format("{:.6f}", status.position_s));
        if (reported.insert(status.fault).second)
            print_notice(Severity::problem, shown(options.input) + ": " + describe_fault(status));
        if (options.format) continue;
        const bool format_changed = update_if_changed(recognised, status.format);
        if (format_changed && status.format)
            print_notice(Severity::news,
                         fmt::format("{}: is {}", shown(options.input), timecode_formats.at(*status.format).name));
    }
    return 0;
}

int generate_command(const GenerateOptions& options) {
    const TimecodeFormat& format = timecode_formats.at(options.format);
    const double length_s = static_cast<double>(format.cycles) / format.carrier_hz;
    const double swing_rad_per_s = 2 * pi * options.scratch_hz;
    const auto position_at = [&](double time_s) {
        return options.start_s +
               options.speed * (swing_rad_per_s > 0 ? std::sin(swing_rad_per_s * time_s) / swing_rad_per_s : time_s);
    };
    for (const double position_s : {options.start_s, position_at(swing_rad_per_s > 0 ? 0 : options.seconds)})
        if (position_s < 0 || position_s > length_s)
            throw Error(fmt::format("{} runs from 0 to {:g} s, so the needle cannot be at {:g} s", format.name,
                                    length_s, position_s));

    const std::int64_t frames = std::llround(options.seconds * options.sample_rate_hz);
    TimecodeGenerator generator(options.format, options.sample_rate_hz, options.path);
    WavWriter wav(options.output, options.sample_rate_hz, 2, frames);
    constexpr std::size_t piece_samples = 16'384;
    std::vector<float> samples;
    for (std::int64_t frame = 0; frame < frames; ++frame) {
        const StereoFrame sound = generator.next(position_at(static_cast<double>(frame) / options.sample_rate_hz));
        samples.insert(samples.end(), {sound.left, sound.right});
        if (samples.size() < piece_samples && frame + 1 < frames) continue;
        wav.write(samples);
        samples.clear();
    }
    wav.close();
    return 0;
}

}  // namespace groovelight
