#include "synth/song_player.hpp"

#include "core/platform/realtime.hpp"
#include "synth/midi_codes.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace groovelight {
namespace {

/// The song is played in pieces of at most this many frames.
constexpr std::int64_t song_piece_frames = 2048;
/// A part's volume is raised by this before it is squared, as General MIDI has it. The usual volume of 100 then still
/// leaves room for a band.
constexpr double part_volume_gain = 1.1;
/// A part is panned no further than this, so that it never leaves one side altogether.
constexpr double widest_pan = 0.8;
constexpr int widest_bend_semitones = 48;
/// A pitch bend has fourteen bits, and this value leaves the pitch alone.
constexpr double middle_bend = 8192;
constexpr std::array bend_range_parameter{0, 0};
/// A sound that peaks below this, of -60 dB, is raised only as much as if it peaked here.
constexpr float faintest_song_peak = 1e-3F;

}  // namespace

SongPlayer::SongPlayer(Arrangement arrangement, const Patch& patch)
    : arrangement_(std::move(arrangement)), synth_(sample_rate_hz, arrangement_.choices.size(), patch) {
    for (std::size_t part = 0; part < arrangement_.choices.size(); ++part) {
        parts_on_[arrangement_.song->parts[part].channel].push_back(part);
        refresh(part);
    }
}

/// Passes a part's controllers, and the DJ's choices for it, on to the synthesizer.
void SongPlayer::refresh(std::size_t part) {
    const std::uint8_t number = arrangement_.song->parts[part].channel;
    const Controllers& state = channels_[number];
    const Arrangement::Choice& choice = arrangement_.choices[part];
    Channel& channel = synth_.channel(part);
    channel.instrument = choice.instrument.value_or(instrument_for(number, state.program));
    channel.gain = choice.volume * std::pow(state.volume * state.expression * part_volume_gain, 2);
    channel.pan = state.pan;
    channel.bend_semitones = state.bend * state.bend_range_semitones;
}

void SongPlayer::control(const Song::Event& event, Controllers& state) {
    const double share = event.second / double{midi_code::highest_data};
    switch (event.first) {
    case midi_code::data_entry:
        if (state.parameter == bend_range_parameter)
            state.bend_range_semitones = std::min<int>(event.second, widest_bend_semitones);
        break;
    case midi_code::volume: state.volume = share; break;
    case midi_code::pan:
        state.pan = widest_pan * (event.second - midi_code::middle_data) / midi_code::middle_data;
        break;
    case midi_code::expression: state.expression = share; break;
    case midi_code::unregistered_parameter_low:
    case midi_code::unregistered_parameter_high: state.parameter = no_parameter; break;
    case midi_code::registered_parameter_low: state.parameter[0] = event.second; break;
    case midi_code::registered_parameter_high: state.parameter[1] = event.second; break;
    case midi_code::reset_controllers:
        state.expression = 1;
        state.bend = 0;
        state.parameter = no_parameter;
        break;
    default: break;
    }
    for (const std::size_t part : parts_on_[event.channel]) {
        if (event.first == midi_code::sustain) synth_.set_sustain(part, event.second >= midi_code::middle_data);
        if (event.first == midi_code::reset_controllers) synth_.set_sustain(part, false);
        if (event.first == midi_code::all_sound_off || event.first >= midi_code::all_notes_off)
            synth_.release_all(part);
    }
}

void SongPlayer::play(const Song::Event& event) {
    if (event.kind == midi_code::note_on) {
        // A note is struck by one part, but any track may let it go.
        if (event.second > 0) synth_.strike(event.part, event.first, event.second);
        else
            for (const std::size_t part : parts_on_[event.channel]) synth_.strike(part, event.first, 0);
        return;
    }
    Controllers& state = channels_[event.channel];
    if (event.kind == midi_code::control_change) control(event, state);
    else if (event.kind == midi_code::program_change) state.program = event.first;
    else if (event.kind == midi_code::pitch_bend) state.bend = (event.second * 128 + event.first) / middle_bend - 1;
    for (const std::size_t part : parts_on_[event.channel]) refresh(part);
}

/// Plays the events that are due, and returns how many frames there are until the next, or a piece's if there is none.
std::int64_t SongPlayer::play_due_events() {
    const std::vector<Song::Event>& events = arrangement_.song->events;
    for (; next_event_ < events.size(); ++next_event_) {
        const std::int64_t due_frame = std::llround(events[next_event_].time_s * sample_rate_hz);
        if (due_frame > frame_) return due_frame - frame_;
        play(events[next_event_]);
    }
    return song_piece_frames;
}

std::span<const StereoFrame> SongPlayer::next() {
    const Song& song = *arrangement_.song;
    const std::int64_t end_frame = std::llround(song.length_s * sample_rate_hz);
    const bool over = next_event_ == song.events.size() && frame_ >= end_frame;
    if (over) {
        for (std::size_t part = 0; part < song.parts.size(); ++part) synth_.release_all(part);
        if (!synth_.sounding()) return {};
    }

    piece_.resize(static_cast<std::size_t>(frame_ < end_frame ? std::min(song_piece_frames, end_frame - frame_)
                                                              : song_piece_frames));
    const RealtimeScope no_denormals;
    std::span<StereoFrame> rest = piece_;
    while (!rest.empty()) {
        const std::int64_t frames_to_next_event = play_due_events();
        const auto count = std::min(rest.size(), static_cast<std::size_t>(frames_to_next_event));
        synth_.render(rest.first(count));
        frame_ += static_cast<std::int64_t>(count);
        rest = rest.subspan(count);
    }
    return piece_;
}

std::vector<StereoFrame> render_song(Arrangement arrangement, float peak, const Patch& patch) {
    SongPlayer player(std::move(arrangement), patch);
    std::vector<StereoFrame> sound;
    for (auto piece = player.next(); !piece.empty(); piece = player.next())
        sound.insert(sound.end(), piece.begin(), piece.end());
    float highest = faintest_song_peak;
    for (const StereoFrame frame : sound) highest = std::max(highest, peak_of(frame));
    for (StereoFrame& frame : sound) frame = frame * (peak / highest);
    return sound;
}

}  // namespace groovelight
