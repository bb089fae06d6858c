#include "app/session/session.hpp"
#include "figures/figures.hpp"
#include "io/network/osc_messages.hpp"
#include "io/network/udp_port.hpp"
#include "stage/pipewire_server.hpp"
#include "stage/virtual_card.hpp"
#include "support/sounds.hpp"

#include <fmt/format.h>

#include <future>
#include <random>

namespace groovelight::testing {
namespace {

constexpr double card_rate_hz = 48'000;

/// Shuts the crossfader over OSC, and returns the time until the card's output is silent.
double cut_latency_s(UdpPort& osc, VirtualCard& card, double wait_s) {
    constexpr std::size_t listened_frames = 4800;
    osc.send(osc_message("/crossfader", -1));
    card.listen(listened_frames);
    auto listening = std::async(std::launch::async, [&] { return card.listen(listened_frames); });
    std::this_thread::sleep_for(std::chrono::duration<double>(wait_s));
    const double sent_s = wall_clock_s();
    osc.send(osc_message("/crossfader", 1));

    const VirtualCard::Heard heard = listening.get();
    const std::vector<float>& left = heard.channels[0];
    const auto silent_from = static_cast<std::size_t>(
        left.rend() - std::find_if(left.rbegin(), left.rend(), [](float sample) { return sample != 0; }));
    const std::size_t block_frames = left.size() / heard.cycles_wall_s.size();
    const std::size_t cycle = std::min(silent_from / block_frames, heard.cycles_wall_s.size() - 1);
    // A card begins to play a cycle's sound one block after the cycle began.
    const std::size_t frames_after_cycle = silent_from - cycle * block_frames + block_frames;
    return heard.cycles_wall_s[cycle] + static_cast<double>(frames_after_cycle) / card_rate_hz - sent_s;
}

}  // namespace

void latency_figures() {
    constexpr int cuts = 100;
    const PipeWireServer server;
    VirtualCard card({"Card"});
    write_wav("tone.wav", tone(1000, 60));
    std::mt19937 random(1);
    std::uniform_real_distribution wait_s(0.01, 0.03);
    fmt::print("| Block | Shown, ms | Median, ms | 95th percentile | Worst |\n|---|---|---|---|---|\n");
    for (const int block_frames : {64, 128, 256}) {
        const int port = UdpPort("127.0.0.1", 0, "127.0.0.1", 1).port();
        UdpPort osc("127.0.0.1", 0, "127.0.0.1", port);
        Session session(
            read_settings({.overrides = {"midi.api=none", "deck.a.track=tone.wav", "osc.on=true",
                                         fmt::format("audio.block={}", block_frames), fmt::format("osc.port={}", port),
                                         fmt::format("osc.send_port={}", osc.port())}}),
            {});
        session.start();
        session.send({{Control::play}, 1});
        card.listen(static_cast<std::size_t>(card_rate_hz));
        std::vector<double> latencies_ms(cuts);
        for (double& latency_ms : latencies_ms) latency_ms = 1000 * cut_latency_s(osc, card, wait_s(random));
        const AudioStatus status = session.audio_status();
        fmt::print("| {} | {:.1f} | {:.1f} | {:.1f} | {:.1f} |\n", status.block_frames, 1000 * status.latency_s,
                   percentile(latencies_ms, 50), percentile(latencies_ms, 95), percentile(latencies_ms, 100));
    }
}

}  // namespace groovelight::testing
