#include "analysis/analyse.hpp"
#include "figures/figures.hpp"
#include "io/audio/audio_output.hpp"
#include "stage/stage.hpp"
#include "support/fidelity.hpp"
#include "support/gestures.hpp"
#include "support/vinyl.hpp"
#include "synth/demo_records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

namespace groovelight::testing {
namespace {

constexpr double workload_s = 10;
constexpr int card_hz = 48'000;
constexpr std::size_t card_frames = 64;

/// One row of the table: what both decks do.
struct Workload {
    std::string name;
    std::vector<std::pair<Control, double>> settings;
    double scratch_speed = 0;  // the top speed of a hand on a 1000 Hz mouse
    double jump_every_s = 0;
    double nudge_every_s = 0;
    double pitch_step_every_s = 0;
    Sound timecode{};  // on the first pair of inputs
};

std::vector<Workload> workloads() {
    return {{.name = "Scratching to 3x", .settings = {{Control::touch, 1}}, .scratch_speed = 3},
            {.name = "Scratching to 8x, with EQ and filter in",
             .settings = {{Control::touch, 1}, {Control::eq_low, -0.3}, {Control::filter, -0.3}},
             .scratch_speed = 8},
            {.name = "Following timecode, scratching to 3x",
             .settings = {{Control::vinyl_inputs, 1}, {Control::input, static_cast<double>(DeckInput::relative)}},
             .timecode = Spin{handled(baby(4, 3), 2 * workload_s), 2 * workload_s}.sound()},
            {.name = "Key lock at +6 %", .settings = {{Control::keylock, 1}, {Control::pitch, 6}}},
            {.name = "Key lock at 0 %, coming and going with a nudge each second",
             .settings = {{Control::keylock, 1}},
             .nudge_every_s = 1},
            {.name = "Key lock at -50 % and an octave up, with five jumps a second",
             .settings = {{Control::keylock, 1}, {Control::pitch, -50}, {Control::key, 12}},
             .jump_every_s = 0.2}};
}

/// The demo beat over and over, with its analysis, which key lock uses.
std::shared_ptr<Track> analysed_beat() {
    const Sound loop = make_demo_record(demo_beat_name).frames;
    Sound sound(static_cast<std::size_t>(3 * workload_s * 44'100));
    for (std::size_t n = 0; n < sound.size(); ++n) sound[n] = loop[n % loop.size()];
    auto track = track_of(sound);
    track->set_analysis(analyse(*track));
    return track;
}

std::unique_ptr<Engine> engine_for(const Workload& workload, const Track& track) {
    auto engine = std::make_unique<Engine>(EngineConfig{.sample_rate_hz = card_hz});
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        engine->apply(LoadDeck{deck, TrackPin(&track)});
        for (const Control control : {Control::play, Control::seek}) engine->apply(Action{{control, deck}, 1});
        for (const auto& [control, value] : workload.settings) engine->apply(Action{{control, deck}, value});
    }
    return engine;
}

std::vector<Action> actions_of(const Workload& workload) {
    std::vector<Action> actions;
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const HandPath hand = baby(4 + static_cast<double>(deck), workload.scratch_speed);
        if (workload.scratch_speed > 0)
            for (const Report& report : reports_of(devices()[1], hand, workload_s, 1))
                actions.push_back(
                    {{Control::hand, deck}, travel_to_degrees(report.position_s), Change::set, report.time_s});
        if (workload.jump_every_s > 0)
            for (int jump = 1; jump * workload.jump_every_s < workload_s; ++jump)
                actions.push_back({{Control::seek, deck}, 0.37 * jump, Change::set, jump * workload.jump_every_s});
        if (workload.nudge_every_s > 0)
            for (int nudge = 1; nudge * workload.nudge_every_s < workload_s; ++nudge)
                actions.push_back({{Control::nudge, deck}, 3, Change::set, nudge * workload.nudge_every_s});
        if (workload.pitch_step_every_s > 0)
            for (int step = 1; step * workload.pitch_step_every_s < workload_s; ++step)
                actions.push_back(
                    {{Control::pitch, deck}, 8 * std::sin(step), Change::set, step * workload.pitch_step_every_s});
    }
    std::stable_sort(actions.begin(), actions.end(),
                     [](const Action& a, const Action& b) { return a.time_s < b.time_s; });
    return actions;
}

/// A row would flatter if its decks were only waiting for a signal.
void require_timecode_read(const Workload& workload, const Engine& engine) {
    for (const DeckSnapshot& deck : engine.snapshot().decks)
        if (!workload.timecode.empty() && !(deck.on_vinyl && deck.timecode.format))
            throw std::runtime_error("a deck did not follow the timecode");
}

CallbackStats play_live(const Workload& workload, const Track& track) {
    const JackServer server(card_hz, card_frames);
    AudioOutput output({.api = "jack", .channels = 2}, [](Severity, const std::string&) {});
    std::optional<Patch> turntable;
    const auto engine = engine_for(workload, track);
    const std::vector<Action> actions = actions_of(workload);
    output.start(*engine);
    if (!workload.timecode.empty()) {
        turntable.emplace().connect_turntable();
        turntable->play(workload.timecode);
    }
    for (const Action& action : actions) eventually([&] { return engine->try_schedule(action); });
    eventually([&] { return engine->snapshot().time_s > workload_s; });
    output.stop();
    require_timecode_read(workload, *engine);
    return output.status().callback;
}

/// The engine does the same work in a block on every run, so that block's best time is free of interruptions.
std::vector<double> undisturbed_blocks_s(const Workload& workload, const Track& track, int runs) {
    std::vector<double> best_s(static_cast<std::size_t>(workload_s * card_hz) / card_frames, INFINITY);
    const std::vector<Action> actions = actions_of(workload);
    Sound out(card_frames);
    for (int run = 0; run < runs; ++run) {
        const auto engine = engine_for(workload, track);
        auto action = actions.begin();
        for (std::size_t n = 0; n < best_s.size(); ++n) {
            while (action != actions.end() && engine->try_schedule(*action)) ++action;
            Block part{out};
            if (!workload.timecode.empty())
                part.inputs[0] = Excerpt(workload.timecode).subspan(n * card_frames, card_frames);
            const double start_s = wall_clock_s();
            engine->render(part);
            best_s[n] = std::min(best_s[n], wall_clock_s() - start_s);
        }
        require_timecode_read(workload, *engine);
    }
    return best_s;
}

double slowest_block_us(const Workload& workload, const Track& track) {
    constexpr int runs = 7;
    const std::vector<double> blocks_s = undisturbed_blocks_s(workload, track, runs);
    return 1e6 * *std::max_element(blocks_s.begin(), blocks_s.end());
}

}  // namespace

void callback_figures() {
    const auto track = analysed_beat();
    fmt::print("| Two decks | Median | 99th percentile | Maximum | Maximum, undisturbed |\n|---|---|---|---|---|\n");
    for (const Workload& workload : workloads()) {
        const CallbackStats stats = play_live(workload, *track);
        fmt::print("| {} |", workload.name);
        for (const double us : {stats.p50_us, stats.p99_us, stats.max_us, slowest_block_us(workload, *track)})
            fmt::print(" {:.1f} % |", 100 * us / stats.block_us);
        fmt::print("\n");
    }
}

void echo_figures() {
    constexpr int rounds = 9;
    constexpr double block_s = static_cast<double>(card_frames) / card_hz;
    const auto track = analysed_beat();
    fmt::print(
        "| Two decks scratching to 3x, with both echoes | Added, median | Added, worst block | Against no echo "
        "|\n|---|---|---|---|\n");
    for (const bool glides : {false, true}) {
        const Workload dry{
            .name = "", .settings = {{Control::touch, 1}}, .scratch_speed = 3, .pitch_step_every_s = glides ? 0.2 : 0};
        Workload wet = dry;
        wet.settings.emplace_back(Control::echo_send, 1);
        // The two take turns, so that a slow spell of the machine falls on both.
        std::array best_s{undisturbed_blocks_s(dry, *track, 1), undisturbed_blocks_s(wet, *track, 1)};
        for (int round = 1; round < rounds; ++round) {
            const std::array now_s{undisturbed_blocks_s(dry, *track, 1), undisturbed_blocks_s(wet, *track, 1)};
            for (std::size_t each = 0; each < best_s.size(); ++each)
                std::transform(best_s[each].begin(), best_s[each].end(), now_s[each].begin(), best_s[each].begin(),
                               [](double a, double b) { return std::min(a, b); });
        }
        std::vector<double> added_s(best_s[0].size());
        std::transform(best_s[1].begin(), best_s[1].end(), best_s[0].begin(), added_s.begin(), std::minus());
        fmt::print("| {} | {:.2f} % | {:.2f} % | {:.2f}× |\n", glides ? "Gliding all the time" : "At a steady tempo",
                   100 * percentile(added_s, 50) / block_s,
                   100 * *std::max_element(added_s.begin(), added_s.end()) / block_s,
                   percentile(best_s[1], 50) / percentile(best_s[0], 50));
    }
}

}  // namespace groovelight::testing
