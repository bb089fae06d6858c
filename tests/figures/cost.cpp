#include "core/base/text.hpp"
#include "core/platform/heap.hpp"
#include "figures/figures.hpp"
#include "library/tracks/track_loading.hpp"
#include "stage/stage.hpp"
#include "support/offscreen_scene.hpp"
#include "synth/demo_records.hpp"

#include <fmt/format.h>

namespace groovelight::testing {
namespace {

Sound beat(double seconds) {
    static const Sound loop = make_demo_record(demo_beat_name).frames;
    Sound sound(static_cast<std::size_t>(seconds * 44'100));
    for (std::size_t n = 0; n < sound.size(); ++n) sound[n] = loop[n % loop.size()];
    return sound;
}

double frame_ms(OffscreenScene& offscreen, PixelSize size) {
    offscreen.draw();
    std::vector<double> times_ms;
    for (int frame = 0; frame < 60; ++frame) {
        offscreen.scene.time_s += 1.0 / 60;
        for (DeckScene& deck : offscreen.scene.decks) deck.pose.position_s = 20 + frame / 60.0;
        const double start_s = wall_clock_s();
        offscreen.picture().draw(offscreen.scene, size);
        glFinish();
        times_ms.push_back(1000 * (wall_clock_s() - start_s));
    }
    return percentile(times_ms, 50);
}

}  // namespace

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
    const LoadResult loaded = load_track("six.mp3", {.use_cache = false},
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
    const auto put_on = [](OffscreenScene& offscreen, double seconds) {
        std::vector<double> onsets_s(static_cast<std::size_t>(seconds * 4));
        for (std::size_t n = 0; n < onsets_s.size(); ++n) onsets_s[n] = static_cast<double>(n) / 4;
        offscreen.put_on(0, beat(seconds), onsets_s);
        offscreen.scene.decks[0].spectrogram =
            std::make_shared<Spectrogram>(make_spectrogram(*offscreen.scene.decks[0].track));
        offscreen.scene.decks[1] = offscreen.scene.decks[0];
    };
    constexpr PixelSize size{1920, 1080};
    fmt::print("| Two discs at 1920x1080 | ms a frame |\n|---|---|\n");
    for (const View view : {View::projector, View::window}) {
        OffscreenScene offscreen(view, size);
        const auto row = [&](const std::string& name) {
            fmt::print("| {} | {:.1f} |\n", name, frame_ms(offscreen, size));
        };
        put_on(offscreen, 180);
        if (view == View::window) return row("The window, with its panel");
        for (const double choice : {1, 2, 3, 0}) {
            offscreen.set("a.view", choice);
            offscreen.set("b.view", choice);
            row("Projector, " + format_value(spec_of(Control::view), choice));
        }
        put_on(offscreen, 1800);
        row("Ring, a track ten times as long");
        offscreen.scene.zoom_steps_s.fill(180);
        row("Ring, zoomed out a hundred times");
    }
}

}  // namespace groovelight::testing
