#include "engine/engine.hpp"

#include "core/platform/realtime.hpp"
#include "engine/faders.hpp"

#include <algorithm>

namespace groovelight {
namespace {

constexpr std::size_t queue_length = 2048;

}  // namespace

Engine::Engine(const EngineConfig& config)
    : rate_hz_(config.sample_rate_hz),
      surface_(config.techniques),
      decks_{Deck({surface_.values(), 0}, config.platter, config.techniques, rate_hz_),
             Deck({surface_.values(), 1}, config.platter, config.techniques, rate_hz_)},
      mixer_(rate_hz_),
      sampler_(surface_.values(), rate_hz_),
      live_synth_(surface_.values(), rate_hz_),
      log_(surface_.values(), decks_, sampler_, live_synth_),
      live_(queue_length),
      scripted_(queue_length) {
    publish(0);
}

std::int64_t Engine::frame_of(double time_s) const noexcept {
    // The allowance keeps a time such as 0.1, which no double holds exactly, on its own frame.
    return static_cast<std::int64_t>(std::ceil(time_s * rate_hz_ - 1e-4));
}

void Engine::put_on(std::size_t deck, const TrackPin& track) noexcept {
    if (track) decks_[deck].load(track);
}

void Engine::apply(const Action& action) noexcept {
    const auto [control, deck] = action.id;
    if (action.change == Change::fill && control == Control::bank_load)
        return sampler_.banks()[deck].give_blank(action.track);
    if (action.change == Change::fill && control == Control::keys_on) return live_synth_.give_blank(action.track);
    // Stored cues may arrive after their track has been replaced.
    if (action.change == Change::fill && action.track.get() != decks_[deck].track()) return;
    if (!surface_.apply(action)) return;
    const ControlSpec& spec = spec_of(control);
    if (control == Control::load && action.change == Change::add) decks_[deck].swap_track(action.track);
    else if (control == Control::load) decks_[deck].load(action.track);
    else if (spec.owner == Owner::deck && spec.copies == each_deck)
        decks_[deck].respond(action, decks_[other_deck(deck)]);
    else if (spec.owner == Owner::deck || spec.has(Flag::read_by_decks))
        for (std::size_t each = 0; each < deck_count; ++each) decks_[each].respond(action, decks_[other_deck(each)]);
    else if (control == Control::sampler_pedal) sampler_.press_pedal();
    else if (spec.owner == Owner::sampler) sampler_.banks()[deck].respond(action);
    else if (spec.owner == Owner::synth) live_synth_.respond(action);
    if (control == Control::bank_to_deck)
        put_on(surface_.values().chosen(control, deck), sampler_.banks()[deck].sound());
    if (control == Control::press) put_on(deck, live_synth_.take_phrase());
    log_.add(action);
    mixer_stale_ = mixer_stale_ || spec.owner == Owner::mixer;
}

/// Applies what is due at this frame, and returns the frame of the next action.
std::int64_t Engine::apply_due(double wall_at_frame_0_s, int& budget) noexcept {
    std::int64_t next_frame = std::numeric_limits<std::int64_t>::max();
    const auto is_due = [&](const Action* action, double time_at_frame_0_s) {
        if (action == nullptr) return false;
        const std::int64_t frame = frame_of(action->time_s - time_at_frame_0_s);
        if (frame > frame_) next_frame = std::min(next_frame, frame);
        return frame <= frame_;
    };
    for (const Action* action = scripted_.front(); is_due(action, 0); action = scripted_.front()) {
        apply(*action);
        scripted_.pop();
    }
    for (const Action* action = live_.front(); is_due(action, wall_at_frame_0_s) && budget > 0;
         action = live_.front()) {
        apply(*action);
        live_.pop();
        --budget;
    }
    return next_frame;
}

void Engine::configure_mixer() noexcept {
    const ControlValues& values = surface_.values();
    mixer_.configure(values, {decks_[0].fader(crossfader_gain(values, 0)), decks_[1].fader(crossfader_gain(values, 1))},
                     frame_ == 0);
}

/// No action or tick falls within `run`.
void Engine::render_run(const Block& run) noexcept {
    const Mixer::DeckSound sound{std::span(deck_sound_[0]).first(run.main.size()),
                                 std::span(deck_sound_[1]).first(run.main.size())};
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        decks_[deck].render(run.inputs[surface_.values().input_pair(deck)], sound[deck]);
    std::fill(run.main.begin(), run.main.end(), StereoFrame{});
    for (Bank& bank : sampler_.banks()) bank.play(run.main);
    live_synth_.play(run.main);
    mixer_.mix(sound, run.main, run.second);
    sampler_.capture(sound, run);
    log_.add(run.main);
}

void Engine::render(const Block& block) noexcept {
    const RealtimeScope realtime;
    const std::int64_t first_frame = frame_;
    const std::int64_t end_frame = frame_ + std::ssize(block.main);
    const double wall_at_frame_0_s = block.wall_s - static_cast<double>(frame_) / rate_hz_;
    // A flood of input waits in its queue, and cannot make this block late.
    int budget = 16 + static_cast<int>(block.main.size()) / 2;

    while (frame_ < end_frame) {
        const std::int64_t next_action = apply_due(wall_at_frame_0_s, budget);
        if (std::exchange(mixer_stale_, false)) configure_mixer();
        const std::int64_t next_tick = (frame_ / tick_frames + 1) * tick_frames;
        const auto count = static_cast<std::size_t>(std::min({end_frame, next_action, next_tick}) - frame_);
        render_run(block.part(static_cast<std::size_t>(frame_ - first_frame), count));
        frame_ += static_cast<std::int64_t>(count);
        if (frame_ == next_tick) tick();
    }
    publish(wall_at_frame_0_s + static_cast<double>(frame_) / rate_hz_);
}

void Engine::stand_by(double wall_s) noexcept {
    while (const Action* action = live_.front()) {
        apply(*action);
        live_.pop();
    }
    configure_mixer();
    publish(wall_s);
}

void Engine::tick() noexcept {
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const bool fader_changed = decks_[deck].tick(crossfader_gain(surface_.values(), deck), mixer_.gain(deck));
        if (fader_changed) mixer_stale_ = true;
    }
    for (std::size_t deck = 0; deck < deck_count; ++deck) decks_[deck].keep_time_with(decks_[other_deck(deck)]);
    for (Bank& bank : sampler_.banks()) bank.tick();
    live_synth_.tick();
    log_.tick();
}

TraceRow Engine::trace() const noexcept {
    TraceRow row;
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        row.decks[deck] = {decks_[deck].position_s(), decks_[deck].speed(), mixer_.gain(deck)};
    return row;
}

void Engine::publish(double wall_s) noexcept {
    if (frame_ == 0) configure_mixer();
    Snapshot& snapshot = snapshots_.draft();
    snapshot.time_s = static_cast<double>(frame_) / rate_hz_;
    snapshot.wall_s = wall_s;
    snapshot.trail_age_s = static_cast<double>(frame_ % tick_frames) / rate_hz_;
    snapshot.trail_step_s = tick_frames / rate_hz_;
    snapshot.controls = surface_.values();
    snapshot.limiter_gain = mixer_.limiter_gain();
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        decks_[deck].describe(snapshot.decks[deck]);
        snapshot.decks[deck].gain = mixer_.gain(deck);
        snapshot.decks[deck].level = mixer_.level(deck);
    }
    for (std::size_t bank = 0; bank < bank_count; ++bank) snapshot.banks[bank] = sampler_.banks()[bank].snapshot();
    live_synth_.publish();
    snapshots_.publish();
}

}  // namespace groovelight
