#include "engine/engine.hpp"

#include "core/base/changed.hpp"
#include "core/platform/realtime.hpp"
#include "engine/faders.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace groovelight {
namespace {

constexpr std::size_t command_queue_length = 2048;
constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();

static_assert(Engine::tick_frames <= LiveSynth::most_frames && Engine::tick_frames <= Mixer::most_frames);

/// Returns how many live commands one block may apply. A flood beyond that waits, and cannot make the block late.
int command_budget(std::size_t block_frames) {
    constexpr int least_commands = 16;
    constexpr int frames_per_further_command = 2;
    return least_commands + static_cast<int>(block_frames) / frames_per_further_command;
}

}  // namespace

Engine::Engine(const EngineConfig& config)
    : rate_hz_(config.sample_rate_hz),
      surface_(config.techniques),
      decks_{Deck({surface_.values(), 0}, config.platter, config.techniques, rate_hz_),
             Deck({surface_.values(), 1}, config.platter, config.techniques, rate_hz_)},
      mixer_(rate_hz_),
      sampler_(surface_.values(), events_, rate_hz_),
      scratch_bank_(surface_.values(), events_),
      live_synth_(surface_.values(), events_, rate_hz_),
      recording_(surface_.values(), decks_, sampler_, scratch_bank_, live_synth_),
      live_(command_queue_length),
      scripted_(command_queue_length) {
    publish(0);
}

std::int64_t Engine::frame_of(double time_s) const noexcept {
    // The allowance keeps a time such as 0.1, which no double holds exactly, on its own frame.
    constexpr double allowance_frames = 1e-4;
    return static_cast<std::int64_t>(std::ceil(time_s * rate_hz_ - allowance_frames));
}

std::int64_t Engine::apply_due_script() noexcept {
    while (const Command* command = scripted_.front()) {
        const std::int64_t frame = frame_of(time_of(*command));
        if (frame > frame_) return frame;
        apply(*command);
        scripted_.pop();
    }
    return never;
}

std::int64_t Engine::apply_due_input(double wall_at_frame_0_s, int& budget) noexcept {
    while (const Command* command = live_.front()) {
        const std::int64_t frame = frame_of(time_of(*command) - wall_at_frame_0_s);
        if (frame > frame_) return frame;
        if (budget == 0) break;
        apply(*command);
        live_.pop();
        --budget;
    }
    return never;
}

void Engine::configure_mixer() noexcept {
    for (std::size_t deck = 0; deck < deck_count; ++deck) time_echo(deck);
    const ControlValues& values = surface_.values();
    mixer_.configure(values, {decks_[0].fader(crossfader_gain(values, 0)), decks_[1].fader(crossfader_gain(values, 1))},
                     frame_ == 0);
}

void Engine::render_run(const Block& run) noexcept {
    const Mixer::DeckSound sound{std::span(deck_sound_[0]).first(run.main.size()),
                                 std::span(deck_sound_[1]).first(run.main.size())};
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        decks_[deck].render(run.inputs[surface_.values().input_pair(deck)], sound[deck]);
    std::fill(run.main.begin(), run.main.end(), StereoFrame{});
    for (Bank& bank : sampler_.banks()) bank.play(run.main);
    live_synth_.play(run.main);
    const Mixer::Outputs out{.main = run.main,
                             .second = run.second,
                             .whole = std::span(whole_mix_).first(run.main.size()),
                             .full = std::span(full_mix_).first(run.main.size())};
    mixer_.mix(sound, out);
    sampler_.capture(sound, out.full, run);
    recording_.add_sound(out.whole, run);
}

void Engine::render(const Block& block) noexcept {
    const RealtimeScope realtime;
    const std::int64_t first_frame = frame_;
    const std::int64_t end_frame = frame_ + std::ssize(block.main);
    const double wall_at_frame_0_s = block.wall_s - static_cast<double>(frame_) / rate_hz_;
    int budget = command_budget(block.main.size());

    while (frame_ < end_frame) {
        const std::int64_t next_scripted = apply_due_script();
        const std::int64_t next_input = apply_due_input(wall_at_frame_0_s, budget);
        if (mixer_stale_) configure_mixer();
        mixer_stale_ = false;
        const std::int64_t next_tick = (frame_ / tick_frames + 1) * tick_frames;
        const std::int64_t run_end = std::min({end_frame, next_scripted, next_input, next_tick});
        render_run(
            block.part(static_cast<std::size_t>(frame_ - first_frame), static_cast<std::size_t>(run_end - frame_)));
        frame_ = run_end;
        if (frame_ == next_tick) tick();
    }
    publish(wall_at_frame_0_s + static_cast<double>(frame_) / rate_hz_);
}

void Engine::stand_by(double wall_s) noexcept {
    while (const Command* command = live_.front()) {
        apply(*command);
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
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        time_echo(deck);
        end_needless_echo_out(deck);
    }
    for (Bank& bank : sampler_.banks()) bank.tick();
    live_synth_.tick();
    recording_.tick();
}

TraceRow Engine::trace() const noexcept {
    TraceRow row;
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        row.decks[deck] = {
            .position_s = decks_[deck].position_s(), .speed = decks_[deck].speed(), .gain = mixer_.gain(deck)};
    return row;
}

void Engine::report_fault(std::size_t deck, const DeckSnapshot& state) noexcept {
    const TimecodeFault fault = state.decoding ? state.timecode.fault : TimecodeFault::none;
    if (update_if_changed(reported_faults_[deck], fault))
        events_.post(FaultChanged{.deck = deck, .fault = fault, .format = state.timecode.format});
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
    snapshot.master_level = mixer_.master_level();
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        decks_[deck].describe(snapshot.decks[deck]);
        snapshot.decks[deck].gain = mixer_.gain(deck);
        snapshot.decks[deck].level = mixer_.level(deck);
        report_fault(deck, snapshot.decks[deck]);
    }
    for (std::size_t bank = 0; bank < bank_count; ++bank) snapshot.banks[bank] = sampler_.banks()[bank].snapshot();
    for (std::size_t slot = 0; slot < sample_count; ++slot)
        snapshot.sample_ids[slot] = scratch_bank_.sample(slot) ? scratch_bank_.sample(slot)->id() : 0;
    played_s_.store(snapshot.time_s, std::memory_order_relaxed);
    live_synth_.publish();
    snapshots_.publish();
    releases_.report(events_);
    events_.flush();
}

}  // namespace groovelight
