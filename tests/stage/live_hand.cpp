#include "stage/live_hand.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <algorithm>
#include <complex>
#include <thread>

namespace groovelight::testing {
namespace {

constexpr int live_rate_hz = 48'000;
constexpr std::size_t live_frames_per_ms = live_rate_hz / 1000;
constexpr PixelSize live_size{640, 640};
constexpr double circle_px = 220;
constexpr double quadrature_hz = 2000;
constexpr double quietest_level = 0.1;  // A record at rest is silent, and has no phase.

Sound quadrature_tone() {
    Sound sound(10 * std::size_t{live_rate_hz});
    for (std::size_t n = 0; n < sound.size(); ++n) {
        const std::complex<double> point =
            std::polar(0.5, 2 * pi * quadrature_hz * static_cast<double>(n) / live_rate_hz);
        sound[n] = {static_cast<float>(point.real()), static_cast<float>(point.imag())};
    }
    return sound;
}

/// Returns the travel at each frame.
std::vector<double> travel_heard_s(const Sound& sound) {
    std::vector<double> travel_s(sound.size());
    for (std::size_t n = 1; n < sound.size(); ++n) {
        const std::complex<double> before(sound[n - 1].left, sound[n - 1].right);
        const std::complex<double> now(sound[n].left, sound[n].right);
        const double turn_rad = std::abs(now) > quietest_level ? std::arg(now * std::conj(before)) : 0;
        travel_s[n] = travel_s[n - 1] + turn_rad / (2 * pi * quadrature_hz);
    }
    return travel_s;
}

/// Returns when each block was due. Blocks are only ever late, so the earliest of the next few tells.
std::vector<double> cycles_due_s(const std::vector<double>& arrived_s, double block_s) {
    constexpr std::size_t compared = 8;
    std::vector<double> due_s = arrived_s;
    for (std::size_t cycle = 0; cycle < due_s.size(); ++cycle)
        for (std::size_t later = 1; later < compared && cycle + later < due_s.size(); ++later)
            due_s[cycle] = std::min(due_s[cycle], arrived_s[cycle + later] - static_cast<double>(later) * block_s);
    return due_s;
}

}  // namespace

LiveHand::LiveHand(const std::string& program, int block_frames)
    : screen_(live_size), jack_(live_rate_hz, block_frames, true) {
    write_wav("quadrature.wav", quadrature_tone(), live_rate_hz);
    std::vector<std::string> command = split_words(
        "quadrature.wav --size 640x640 --view a --set deck.a.loop=true --set audio.api=jack --set midi.api=jack");
    command.insert(command.begin(), program);
    program_.emplace(command, "program");
    if (!patch_.listen_to_program() || !patch_.connect_midi() ||
        !eventually([&] { return screen_.window_count() > 0; }))
        throw Error("the program did not come up: " + program_->err());
    patch_.listen(2);  // Its track is loaded and analysed meanwhile.
}

std::vector<double> LiveHand::drag(const HandPath& path, double seconds, int reports_per_s) {
    const auto move_to = [&](double travel_s) {
        screen_.move_to(live_size.rect().centre() + Point::polar(circle_px, travel_s * normal_rad_per_s));
    };
    move_to(0);
    screen_.button(true);
    double start_s = 0;
    const Capture heard = patch_.listen_during([&] {
        constexpr auto margin = std::chrono::milliseconds(100);
        const auto start = std::chrono::steady_clock::now() + margin;
        start_s = std::chrono::duration<double>(start.time_since_epoch()).count();
        for (int report = 0; report < seconds * reports_per_s; ++report) {
            std::this_thread::sleep_until(start + std::chrono::microseconds(1'000'000 / reports_per_s) * report);
            move_to(path(static_cast<double>(report) / reports_per_s));
        }
        std::this_thread::sleep_for(margin);
    });
    screen_.button(false);

    if (heard.sound.empty()) throw Error("the JACK server has stopped");
    const std::vector<double> travel_s = travel_heard_s(heard.sound);
    const std::size_t block_frames = heard.sound.size() / heard.cycles_wall_s.size();
    const std::vector<double> due_s =
        cycles_due_s(heard.cycles_wall_s, static_cast<double>(block_frames) / live_rate_hz);
    std::vector<double> rows_s;
    for (std::size_t frame = 0; frame < travel_s.size(); ++frame) {
        const double time_s =
            due_s[frame / block_frames] + static_cast<double>(frame % block_frames) / live_rate_hz - start_s;
        while (static_cast<double>(rows_s.size()) <= 1000 * std::min(time_s, seconds))
            rows_s.push_back(travel_s[frame]);
    }
    return rows_s;
}

std::vector<double> LiveHand::turn_wheel(const HandPath& path, double seconds) {
    const Device wheel{.name = "DDJ-400", .steps_per_turn = 720, .poll_s = 0.001, .jitter_s = 0};
    constexpr long still = 64;
    std::vector<TimedMidi> messages{{0, {0x90, 0x36, 0x7F}}};
    double position_s = 0;
    for (const Report& report : reports_of(wheel, path, seconds, 1)) {
        const long ticks = std::lround((report.position_s - position_s) / wheel.step_s());
        messages.push_back({static_cast<std::size_t>(std::lround(report.time_s * live_rate_hz)),
                            {0xB0, 0x22, static_cast<std::uint8_t>(still + ticks)}});
        position_s = report.position_s;
    }
    const std::vector<double> travel_s = travel_heard_s(patch_.send_and_listen(messages, seconds));
    patch_.send({0x90, 0x36, 0x00});
    std::vector<double> rows_s;
    for (std::size_t frame = 0; frame < travel_s.size(); frame += live_frames_per_ms) rows_s.push_back(travel_s[frame]);
    return rows_s;
}

}  // namespace groovelight::testing
