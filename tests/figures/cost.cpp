#include "analysis/track_loading.hpp"
#include "app/heap.hpp"
#include "core/text.hpp"
#include "figures/figures.hpp"
#include "stage/stage.hpp"
#include "support/easel.hpp"
#include "support/gestures.hpp"
#include "synth/demo_records.hpp"

#include <fmt/format.h>

namespace groovelight::testing {
namespace {

Sound beat(double seconds) {
    static const Sound loop = cut_demo_record(demo_beat_name).frames;
    Sound sound(static_cast<std::size_t>(seconds * 44'100));
    for (std::size_t n = 0; n < sound.size(); ++n) sound[n] = loop[n % loop.size()];
    return sound;
}

double frame_ms(Easel& easel, PixelSize size) {
    easel.draw();
    std::vector<double> times_ms;
    for (int frame = 0; frame < 60; ++frame) {
        easel.scene.time_s += 1.0 / 60;
        for (DeckScene& deck : easel.scene.decks) deck.pose.position_s = 20 + frame / 60.0;
        const double start_s = wall_clock_s();
        easel.picture().draw(easel.scene, size);
        glFinish();
        times_ms.push_back(1000 * (wall_clock_s() - start_s));
    }
    return percentile(times_ms, 50);
}

}  // namespace

void callback_figures() {
    constexpr double seconds = 10;
    const auto track = track_of(beat(30));
    fmt::print("| Two decks | Median | 99th percentile |\n|---|---|---|\n");
    for (const int kind : {0, 1, 2}) {
        const bool everything = kind == 1;
        const bool locked = kind == 2;
        const JackServer server(48'000, 64);
        AudioOutput output({.api = "jack", .channels = 2}, [](Severity, const std::string&) {});
        const auto engine = std::make_unique<Engine>(EngineConfig{});
        std::vector<Action> actions;
        for (std::size_t deck = 0; deck < deck_count; ++deck) {
            engine->apply({{Control::load, deck}, 0, Change::set, 0, TrackPin(track.get())});
            for (const Control control : {Control::play, Control::seek, locked ? Control::keylock : Control::touch})
                engine->apply({{control, deck}, 1});
            engine->apply({{Control::pitch, deck}, locked ? 6.0 : 0.0});
            for (const Control control : {Control::eq_low, Control::filter})
                engine->apply({{control, deck}, everything ? -0.3 : 0});
            for (const Report& report :
                 reports_of(devices()[1], baby(4 + static_cast<double>(deck), everything ? 8 : 3), seconds, 1))
                actions.push_back(
                    {{Control::hand, deck}, travel_to_degrees(report.position_s), Change::set, report.time_s});
        }
        std::stable_sort(actions.begin(), actions.end(),
                         [](const Action& a, const Action& b) { return a.time_s < b.time_s; });
        output.start(*engine);
        for (const Action& action : actions) eventually([&] { return engine->try_schedule(action); });
        eventually([&] { return engine->snapshot().time_s > seconds; });
        output.stop();
        const CallbackStats stats = output.status().callback;
        fmt::print(
            "| {} | {:.1f} % | {:.1f} % |\n",
            std::array{"Scratching to 3x", "Scratching to 8x, with EQ and filter in", "Playing with key lock"}.at(
                static_cast<std::size_t>(kind)),
            100 * stats.p50_us / stats.block_us, 100 * stats.p99_us / stats.block_us);
    }
}

void loading_figures() {
    write_wav("six.wav", beat(360), 48'000);
    Process(split_words("ffmpeg -v error -stream_loop 1 -i six.wav -t 360 -b:a 320k six.mp3"), "encoding").wait(300);
    double start_s = wall_clock_s();
    Process(split_words("ffmpeg -v error -i six.mp3 -f null -"), "decoding").wait();
    const double peer_s = wall_clock_s() - start_s;

    // The libraries' own pages are paid for once, and not by the minute.
    Process(split_words("ffmpeg -v error -i six.wav -t 10 first.mp3"), "encoding").wait();
    load_track("first.mp3", {.use_cache = false}, {});
    return_free_heap();
    const double before_mb = resident_megabytes("self");
    double playable_s = 0;
    double decoded_s = 0;
    start_s = wall_clock_s();
    const LoadedTrack loaded = load_track("six.mp3", {.use_cache = false},
                                          {.playable = [&](const auto&) { playable_s = wall_clock_s() - start_s; },
                                           .progress =
                                               [&](LoadStage stage, double) {
                                                   if (stage == LoadStage::decoding)
                                                       decoded_s = wall_clock_s() - start_s;
                                               }});
    const double analysed_s = wall_clock_s() - start_s;
    return_free_heap();
    fmt::print(
        "| Playable | Decoded | Analysed | Memory |\n|---|---|---|---|\n| {:.0f} ms | {:.2f} s ({:.1f}× the `ffmpeg` "
        "command's time) | {:.1f} s | {:.1f} MB a minute |\n",
        1000 * playable_s, decoded_s, decoded_s / peer_s, analysed_s, (resident_megabytes("self") - before_mb) / 6);
}

void drawing_figures() {
    const auto put_on = [](Easel& easel, double seconds) {
        std::vector<double> onsets_s(static_cast<std::size_t>(seconds * 4));
        for (std::size_t n = 0; n < onsets_s.size(); ++n) onsets_s[n] = static_cast<double>(n) / 4;
        easel.put_on(0, beat(seconds), onsets_s);
        easel.scene.decks[0].spectrogram = std::make_shared<Spectrogram>(make_spectrogram(*easel.scene.decks[0].track));
        easel.scene.decks[1] = easel.scene.decks[0];
    };
    constexpr PixelSize size{1920, 1080};
    fmt::print("| Two discs at 1920x1080 | ms a frame |\n|---|---|\n");
    for (const View view : {View::projector, View::window}) {
        Easel easel(view, size);
        const auto row = [&](const std::string& name) { fmt::print("| {} | {:.1f} |\n", name, frame_ms(easel, size)); };
        put_on(easel, 180);
        if (view == View::window) return row("The window, with its panel");
        for (const double choice : {1, 2, 3, 0}) {
            easel.set("a.view", choice);
            easel.set("b.view", choice);
            row("Projector, " + format_value(Control::view, choice));
        }
        put_on(easel, 1800);
        row("Ring, a track ten times as long");
        easel.scene.zoom_steps_s.fill(180);
        row("Ring, zoomed out a hundred times");
    }
}

}  // namespace groovelight::testing
