#include <fmt/format.h>
#include <random>

#include "core/base/text.hpp"
#include "figures/figures.hpp"
#include "stage/screen.hpp"
#include "stage/stage.hpp"

namespace groovelight::testing {
namespace {

/// The figures are for fifths of the run. Each plays the same routine, so only a leak can make a later one higher.
constexpr int soak_parts = 5;
/// The opening lasts this long, and is left out of the figures of a live run.
constexpr double soak_opening_s = 40;

/// Fills every bank to its limit and makes a phrase, so that the memory which they hold is there from the start.
std::string soak_opening() {
    std::string text = "0 a.load demo:beat\n0 b.load tone.wav\n0 a.loop 1\n0 b.loop 1\n0 a.play 1\n0 b.play 1\n";
    for (std::size_t bank = 1; bank <= bank_count; ++bank) text += fmt::format("1 bank{}.capture 1\n", bank);
    return text + "2 keys1.on 57\n3 keys1.off 57\n4 b.press\n5 a.view spectrum\n5 b.view spectrum\n";
}

/// Every few seconds something else: a load, a scratch by mouse or by MIDI, a capture, a note, a knob.
std::string soak_routine(double from_s, double to_s) {
    std::mt19937 random(1);  // NOLINT(cert-msc*): the same soak every time
    const auto any = [&](std::initializer_list<const char*> words) {
        return std::string(words.begin()[random() % words.size()]);
    };
    std::string text;
    for (double time_s = from_s; time_s < to_s - 3;) {
        const std::string deck = any({"a.", "b."});
        const auto add = [&](const std::string& event, double then_s) {
            text += fmt::format("{:.3f} {}\n", time_s, event);
            time_s += then_s;
        };
        switch (random() % 12) {
        case 0: add(deck + "load " + any({"tone.wav", "hits.mp3", "song.mid", "demo:beat"}), 1); break;
        case 1:
            add(deck + "touch 1", 0.01);
            for (int n = 0; n < 80; ++n) add(fmt::format("{}hand {:.1f}", deck, 40 * std::sin(n / 6.0)), 0.008);
            add(deck + "touch 0", 1);
            break;
        case 2:
            add("midi 90 36 7F", 0.01);
            for (int n = 0; n < 80; ++n) add(n % 40 < 20 ? "midi B0 22 44" : "midi B0 22 3C", 0.008);
            add("midi 90 36 00", 1);
            break;
        case 3: add(deck + "scratch " + any({"baby", "crab", "orbit", "tear"}), 2); break;
        case 4:
            add(any({"sampler.pedal", "bank1.to_deck b", "bank2.play 0", "bank3.play 0", "bank4.play 0", "a.press"}),
                2);
            break;
        case 5:
            add("keys1.instrument " + any({"piano", "drums", "brass", "vynth", "wavetable"}), 0);
            add("keys1.on 57", 0.5);
            add("keys1.off 57", 1);
            break;
        default:
            add(deck + any({"cue.press 1", "cue.clear 1", "loop.beats 2", "loop.active 0", "pitch 6", "pitch 0",
                            "sync 1", "keylock 1", "keylock 0", "keylock 0", "keylock 0", "eq.low -0.5", "eq.low 0",
                            "double", "view spectrum", "view ring", "onset.next"}),
                2);
        }
    }
    return text;
}

std::string soak_performance(double seconds) {
    std::string text = soak_opening();
    const double part_s = seconds / soak_parts;
    for (int part = 0; part < soak_parts; ++part)
        text += soak_routine(soak_opening_s + part * part_s, soak_opening_s + (part + 1) * part_s);
    return text + fmt::format("{} end\n", soak_opening_s + seconds);
}

}  // namespace

void soak_figures(bool live) {
    using namespace std::string_literals;
    write_wav("tone.wav", tone(440, 20));
    write_wav("hits.wav", hits({0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5}, 6));
    Process(split_words("ffmpeg -v error -i hits.wav hits.mp3"), "encoding").wait();
    write_file("song.mid", "MThd\0\0\0\6\0\0\0\1\0\1MTrk\0\0\0\10\0\x90\x30\x7F\x08\x80\x30\0"s);
    write_file("soak.txt", soak_performance(live ? 3600 : 8 * 3600));
    const Variable server("JACK_DEFAULT_SERVER", "groovelight-soak");  // so that the tests can run meanwhile
    std::optional<Screen> screen;
    std::optional<JackServer> jack;
    std::optional<Patch> patch;
    if (live) {
        screen.emplace(PixelSize{320, 200});
        jack.emplace();
        patch.emplace();
    }
    std::vector<std::string> command =
        split_words(live ? "--perform soak.txt --size 320x200 --set audio.api=jack --set midi.api=jack"
                         : "render soak.txt -o /dev/null");
    command.insert(command.begin(), GROOVELIGHT_PROGRAM);
    Process program(command, "program");
    if (patch) patch->connect_midi();
    std::vector<double> megabytes;
    const double measured_from_s = wall_clock_s() + (live ? soak_opening_s : 0);
    for (std::uint8_t value = 0; program.wait(0.5) < 0; value = static_cast<std::uint8_t>((value + 7) % 128)) {
        if (wall_clock_s() > measured_from_s) megabytes.push_back(program.resident_megabytes());
        if (!patch) continue;
        // A real controller moves the crossfader and sets and clears a hot cue, so that marks are stored too.
        patch->send({0xB6, 0x1F, value});
        patch->send({static_cast<std::uint8_t>(value % 2 == 0 ? 0x97 : 0x98), 0x07, 0x7F});
    }
    fmt::print("| Exit status | First fifth | Second | Third | Fourth | Last |\n|---|---|---|---|---|---|\n| {} |",
               program.wait());
    for (std::ptrdiff_t fifth = 0; fifth < soak_parts && megabytes.size() >= soak_parts; ++fifth)
        fmt::print(" {:.1f} MB |", percentile({megabytes.begin() + std::ssize(megabytes) * fifth / soak_parts,
                                               megabytes.begin() + std::ssize(megabytes) * (fifth + 1) / soak_parts},
                                              50));
    fmt::print("\n");
    fmt::print(stderr, "{}", program.err());
}

}  // namespace groovelight::testing
