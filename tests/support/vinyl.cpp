#include "support/vinyl.hpp"

#include "core/platform/realtime.hpp"

#include <algorithm>
#include <random>
#include <vector>

namespace groovelight::testing {

Sound Spin::sound() const {
    TimecodeGenerator generator(format, rate_hz, path);
    Sound frames(static_cast<std::size_t>(seconds * rate_hz));
    for (std::size_t n = 0; n < frames.size(); ++n)
        frames[n] = generator.next(position_s(static_cast<double>(n) / rate_hz));
    return frames;
}

HandPath playing(double speed) {
    return [=](double time_s) { return 100 + speed * time_s; };
}

HandPath handled(const HandPath& gesture, double seconds) {
    return [=](double time_s) {
        const double grab_s = std::clamp(time_s - 1, 0.0, 0.05);
        const double free_s = std::max(time_s - 1.05 - seconds, 0.0);
        const double run_up_s = free_s < 0.1 ? free_s * free_s / 0.2 : free_s - 0.05;
        return 100 + std::min(time_s, 1.0) + grab_s - grab_s * grab_s / 0.1 +
               gesture(std::clamp(time_s - 1.05, 0.0, seconds)) + run_up_s;
    };
}

HandPath leaving_a_stop(double acceleration_per_s) {
    return [=](double time_s) { return acceleration_per_s * std::pow(std::max(time_s - 0.1, 0.0), 2) / 2; };
}

HandPath strokes_and_stops(double seconds, double stroke_s, double peak_speed, unsigned seed) {
    struct Stroke {
        double start_s;
        double length_s;
        double from_s;
        double span_s;
        double skew;  // moves the fastest moment off the middle
    };
    std::mt19937 random(seed);
    const auto between = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
    std::vector<Stroke> all;
    double place_s = 0;
    for (double start_s = 0; start_s < seconds;) {
        const double length_s = stroke_s * between(0.6, 1.4);
        const double span_s = (all.size() % 2 == 0 ? 1 : -1) * peak_speed * between(0.6, 1.4) * length_s * 2 / pi;
        all.push_back({start_s, length_s, place_s, span_s, between(-0.4, 0.4)});
        place_s += span_s;
        start_s += length_s + std::max(between(-0.4, 0.2), 0.0);
    }
    return [=](double time_s) {
        const Stroke& stroke = *(std::ranges::upper_bound(all, std::max(time_s, 0.0), {}, &Stroke::start_s) - 1);
        const double share = std::clamp((time_s - stroke.start_s) / stroke.length_s, 0.0, 1.0);
        return stroke.from_s + stroke.span_s * (1 - std::cos(pi * (share + stroke.skew * share * (1 - share)))) / 2;
    };
}

Reading decode(const Spin& spin, double from_s, const std::function<StereoFrame(StereoFrame)>& wiring, bool automatic) {
    const Sound sound = spin.sound();
    TimecodeDecoder decoder(spin.rate_hz);
    decoder.expect(automatic ? std::nullopt : std::optional(spin.format));
    Reading reading;
    double count = 0;
    double fast_count = 0;
    double least_lead_s = INFINITY;
    double most_lead_s = -least_lead_s;
    const RealtimeScope realtime;
    for (std::size_t n = 0; n < sound.size(); ++n) {
        decoder.push(wiring ? wiring(sound[n]) : sound[n]);
        if (n % 64 != 63) continue;
        const double time_s = static_cast<double>(n) / spin.rate_hz;
        const double true_s = spin.position_s(time_s);
        const double error_s = std::abs(decoder.position_s() - true_s);
        if (error_s < 0.005) reading.first_right_s = std::min(reading.first_right_s, time_s);
        if (time_s < from_s) continue;
        const double speed = (spin.position_s(time_s + 1e-5) - true_s) * 1e5;
        ++count;
        reading.right_percent += error_s < 0.005 ? 100 : 0;
        reading.wrong_percent += error_s >= 0.005 ? 100 : 0;
        reading.speed_error += std::pow(decoder.travel().speed - (std::abs(speed) < 50 ? speed : 0), 2);
        if (std::abs(speed) > 1 && std::abs(speed) < 50) {
            ++fast_count;
            reading.misread_percent += std::abs(decoder.travel().speed / speed - 1) > 0.25 ? 100 : 0;
        }
        least_lead_s = std::min(least_lead_s, decoder.travel().position_s - true_s);
        most_lead_s = std::max(most_lead_s, decoder.travel().position_s - true_s);
    }
    reading.right_percent /= count;
    reading.wrong_percent /= count;
    reading.misread_percent /= std::max(fast_count, 1.0);
    reading.speed_error = std::sqrt(reading.speed_error / count);
    reading.wander_ms = 1000 * (most_lead_s - least_lead_s);
    decoder.describe(reading.last);
    return reading;
}

}  // namespace groovelight::testing
