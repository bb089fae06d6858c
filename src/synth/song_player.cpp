#include "synth/song_player.hpp"

#include <algorithm>

#include "core/platform/realtime.hpp"

namespace groovelight {

SongPlayer::SongPlayer(Arrangement arrangement, const Patch& patch)
    : arrangement_(std::move(arrangement)), synth_(sample_rate_hz, arrangement_.choices.size(), patch) {
    for (std::size_t part = 0; part < arrangement_.choices.size(); ++part) {
        parts_on_[arrangement_.song->parts[part].channel].push_back(part);
        refresh(part);
    }
}

void SongPlayer::refresh(std::size_t part) {
    const std::uint8_t number = arrangement_.song->parts[part].channel;
    const Controllers& state = channels_[number];
    const Arrangement::Choice& choice = arrangement_.choices[part];
    Channel& channel = synth_.channel(part);
    // General MIDI's volume goes by the square. Its usual 100 leaves room for a band.
    channel = {choice.instrument.value_or(instrument_for(number, state.program)),
               choice.volume * std::pow(state.volume * state.expression * 1.1, 2), state.pan,
               state.bend * state.bend_range_semitones, channel.sustain};
}

void SongPlayer::control(const Song::Event& event, Controllers& state) {
    const double share = event.second / 127.0;
    switch (event.first) {
    case 6:
        if (state.parameter == std::array{0, 0}) state.bend_range_semitones = std::min<int>(event.second, 48);
        break;
    case 7: state.volume = share; break;
    case 10: state.pan = 0.8 * (event.second - 64) / 64; break;
    case 11: state.expression = share; break;
    case 98:
    case 99: state.parameter = {127, 127}; break;
    case 100:
    case 101: state.parameter.at(event.first - 100U) = event.second; break;
    case 121: state = {state.program, state.volume, 1, state.pan, 0, state.bend_range_semitones}; break;
    default: break;
    }
    for (const std::size_t part : parts_on_[event.channel]) {
        if (event.first == 64 || event.first == 121) synth_.set_sustain(part, event.first == 64 && event.second >= 64);
        if (event.first == 120 || event.first >= 123) synth_.release_all(part);
    }
}

void SongPlayer::play(const Song::Event& event) {
    Controllers& state = channels_[event.channel];
    if (event.kind == 0x90 && event.second > 0) return synth_.strike(event.part, event.first, event.second);
    if (event.kind == 0xB0) control(event, state);
    else if (event.kind == 0xC0) state.program = event.first;
    else if (event.kind == 0xE0) state.bend = (event.second * 128 + event.first) / 8192.0 - 1;
    for (const std::size_t part : parts_on_[event.channel])
        if (event.kind == 0x90) synth_.strike(part, event.first, 0);
        else refresh(part);
}

std::span<const StereoFrame> SongPlayer::next() {
    constexpr std::int64_t piece_frames = 2048;
    const Song& song = *arrangement_.song;
    const std::int64_t end_frame = std::llround(song.length_s * sample_rate_hz);
    const bool over = next_event_ == song.events.size() && frame_ >= end_frame;
    for (std::size_t part = 0; over && part < song.parts.size(); ++part) synth_.release_all(part);
    if (over && !synth_.sounding()) return {};

    piece_.resize(
        static_cast<std::size_t>(frame_ < end_frame ? std::min(piece_frames, end_frame - frame_) : piece_frames));
    const RealtimeScope no_denormals;
    for (std::span<StereoFrame> rest = piece_; !rest.empty();) {
        const auto due_frame = [&] {
            return next_event_ < song.events.size() ? std::llround(song.events[next_event_].time_s * sample_rate_hz)
                                                    : frame_ + piece_frames;
        };
        while (due_frame() <= frame_) play(song.events[next_event_++]);
        const auto count = std::min(rest.size(), static_cast<std::size_t>(due_frame() - frame_));
        synth_.render(rest.first(count));
        frame_ += static_cast<std::int64_t>(count);
        rest = rest.subspan(count);
    }
    return piece_;
}

std::vector<StereoFrame> cut_whole(Arrangement arrangement, float peak, const Patch& patch) {
    SongPlayer player(std::move(arrangement), patch);
    std::vector<StereoFrame> sound;
    for (auto piece = player.next(); !piece.empty(); piece = player.next())
        sound.insert(sound.end(), piece.begin(), piece.end());
    float highest = 1e-3F;
    for (const StereoFrame frame : sound) highest = std::max(highest, peak_of(frame));
    for (StereoFrame& frame : sound) frame = frame * (peak / highest);
    return sound;
}

}  // namespace groovelight
