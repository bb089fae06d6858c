#include "app/cli/commands.hpp"
#include "app/session/notice_board.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "library/tracks/wavetable_file.hpp"
#include "media/wav_writer.hpp"
#include "synth/song_player.hpp"

#include <fmt/format.h>

namespace groovelight {
namespace {

constexpr double shortest_note_s = 0.01;
/// Notes that are cut to be scratched peak at this share of full scale, which is as loud as a battle record.
constexpr float notes_peak = 0.7F;

Song song_for(const CutOptions& options) {
    if (options.song.empty() == options.notes.empty()) throw UsageError("cut takes either a MIDI file or --notes");
    if (options.output.empty() && !options.list) throw UsageError("cut needs -o OUT.wav");
    if (std::error_code ignored; std::filesystem::equivalent(options.song, options.output, ignored))
        throw Error(shown(options.output) + ": is the song itself, so it is not overwritten");
    if (options.note_s < shortest_note_s)
        throw UsageError(fmt::format("--length takes at least {} s", shortest_note_s));
    if (options.notes.empty()) return read_song(options.song);
    try {
        return song_of_notes(options.notes, options.note_s);
    } catch (const Error& error) {
        throw UsageError(std::string("--notes: ") + error.what());
    }
}

/// `text` is the value of a `--part`, which is N=INSTRUMENT[,VOLUME].
void choose_part(Arrangement& arrangement, const std::string& text) {
    const std::size_t equals = text.find('=');
    const std::size_t comma = text.find(',');
    const double number = parse_number(text.substr(0, equals)).value_or(0);
    if (equals == std::string::npos || number < 1 || number > static_cast<double>(arrangement.choices.size()))
        throw UsageError(fmt::format("--part takes N=INSTRUMENT[,VOLUME] with N from 1 to {}, not {}",
                                     arrangement.choices.size(), in_quotes(text)));
    Arrangement::Choice& choice = arrangement.choices[static_cast<std::size_t>(number) - 1];
    try {
        const auto instrument = static_cast<int>(
            parse_value(spec_of(Control::part_instrument), text.substr(equals + 1, comma - equals - 1)));
        // The control's first word is `auto`, and the instruments follow it.
        choice.instrument = instrument > 0 ? std::optional(static_cast<Instrument>(instrument - 1)) : std::nullopt;
        if (comma != std::string::npos)
            choice.volume = parse_value(spec_of(Control::part_volume), text.substr(comma + 1));
    } catch (const Error& error) {
        throw UsageError(std::string("--part: ") + error.what());
    }
}

void list_parts(const Arrangement& arrangement) {
    const std::vector<Song::Part>& parts = arrangement.song->parts;
    for (std::size_t n = 0; n < parts.size(); ++n) {
        const Instrument instrument = arrangement.choices[n].instrument.value_or(parts[n].instrument);
        const std::string name = format_value(spec_of(Control::keys_instrument), static_cast<double>(instrument));
        fmt::print("{:3}  {:10} {}\n", n + 1, name, parts[n].name);
    }
}

}  // namespace

int cut_command(const Settings& settings, const CutOptions& options) {
    Arrangement arrangement{std::make_shared<const Song>(song_for(options))};
    const Song& song = *arrangement.song;
    if (!song.warning.empty()) print_notice(Severity::problem, song.warning);
    for (Arrangement::Choice& choice : arrangement.choices) choice.instrument = options.instrument;
    for (const std::string& text : options.parts) choose_part(arrangement, text);
    if (options.list) list_parts(arrangement);
    if (options.output.empty()) return 0;

    const auto wavetable = settings.wavetable.empty() ? nullptr : load_wavetable(settings.wavetable);
    const Patch patch(settings.controls, wavetable.get());
    WavWriter wav(options.output, static_cast<int>(SongPlayer::sample_rate_hz), 2, 0);
    const auto write = [&](std::span<const StereoFrame> sound) { wav.write({&sound[0].left, 2 * sound.size()}); };
    if (options.notes.empty()) {
        SongPlayer player(arrangement, patch);
        for (auto piece = player.next(); !piece.empty(); piece = player.next()) write(piece);
    } else {
        write(render_song(arrangement, notes_peak, patch));
    }
    wav.close();
    return 0;
}

}  // namespace groovelight
