#include "io/performance/performance_writer.hpp"

#include "core/base/error.hpp"
#include "core/platform/c_file.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cmath>
#include <cstdio>
#include <system_error>
#include <utility>

namespace groovelight {

PerformanceWriter::PerformanceWriter(const Path& path, double sample_rate_hz, Techniques techniques)
    : path_(path), file_(create_new(path)), rate_hz_(sample_rate_hz), techniques_(std::move(techniques)) {
    // With no buffer, nothing of a failed write can reach the file later.
    static_cast<void>(std::setvbuf(file_.get(), nullptr, _IONBF, 0));
    waiting_.emplace(
        0,
        fmt::format(
            "version 1\n# Played at {0} Hz. To hear it again: groovelight render THIS_FILE --rate {0} -o again.wav\n",
            sample_rate_hz));
}

std::string PerformanceWriter::line(std::int64_t frame, const std::string& event) const {
    // The time is rounded down to a microsecond, since an event takes effect at the next whole frame.
    return fmt::format("{:.6f} {}\n", std::floor(static_cast<double>(frame) / rate_hz_ * 1e6) / 1e6, event);
}

void PerformanceWriter::add(std::int64_t frame, ControlId id, double value) {
    if (id.control == Control::speed || id.control == Control::acceleration) replayed_[id.index].frame = -1;
    const ControlSpec& spec = techniques_.spec_of(id.control);
    const std::string words =
        spec.kind == ValueKind::trigger ? name_of(id) : fmt::format("{} {}", name_of(id), format_value(spec, value));
    waiting_.emplace(frame, line(frame, words));
}

void PerformanceWriter::add_load(std::int64_t frame, ControlId id, const Path& track) {
    waiting_.emplace(frame, line(frame, fmt::format("{} \"{}\"", name_of(id), utf8_of(track))));
}

void PerformanceWriter::add_motion(std::int64_t frame, std::size_t deck, double travel_s, double speed) {
    // A replay may stray this far before a new acceleration is written, which is given to three decimals.
    constexpr double tolerance_s = 5e-7;
    constexpr double steps_per_unit = 1000;
    Replayed now = replayed_[deck];
    if (now.frame < 0) {
        add(frame, {Control::speed, deck}, speed);
        add(frame, {Control::acceleration, deck}, 0);
        replayed_[deck] = {frame, travel_s, speed};
        return;
    }
    const double step_s = static_cast<double>(frame - now.frame) / rate_hz_;
    const double push_s2 = step_s * (step_s + 1 / rate_hz_) / 2;  // The engine sums frame by frame.
    const auto after = [&](double acceleration_per_s) {
        return Replayed{frame, now.travel_s + now.speed * step_s + acceleration_per_s * push_s2,
                        now.speed + acceleration_per_s * step_s, acceleration_per_s};
    };
    // Aiming exactly at each point would swing ever wider, so the aim is a little beyond it.
    constexpr double aim_beyond_steps = 1.5;
    const double beyond_s = aim_beyond_steps * step_s;
    Replayed next = after(now.acceleration_per_s);
    if (const double miss_s = travel_s - next.travel_s + (speed - next.speed) * beyond_s;
        std::abs(miss_s) > tolerance_s) {
        const double acceleration_per_s = now.acceleration_per_s + miss_s / (push_s2 + step_s * beyond_s);
        next = after(std::round(steps_per_unit * acceleration_per_s) / steps_per_unit);
        add(now.frame, {Control::acceleration, deck}, next.acceleration_per_s);
    }
    replayed_[deck] = next;
}

void PerformanceWriter::flush(std::int64_t end_frame) {
    std::string text;
    while (!waiting_.empty() && waiting_.begin()->first < end_frame) {
        text += waiting_.begin()->second;
        waiting_.erase(waiting_.begin());
    }
    std::string last_line = line(end_frame, "end");
    if (write_at_end(text + last_line)) {
        event_bytes_ += std::ssize(text);
        last_line_ = std::move(last_line);
        return;
    }
    const std::string cause = std::generic_category().message(errno);
    // A line that was cut short would make the whole file unreadable. Going back takes no room, even on a full disk.
    write_at_end(last_line_);
    std::error_code ignored;
    std::filesystem::resize_file(path_, static_cast<std::uintmax_t>(event_bytes_) + last_line_.size(), ignored);
    throw Error(fmt::format("{}: cannot write: {}", shown(path_), cause));
}

/// Writes over the `end`, and returns false on failure.
bool PerformanceWriter::write_at_end(const std::string& text) {
    return seek_in_file(file_.get(), event_bytes_, SEEK_SET) >= 0 && std::fputs(text.c_str(), file_.get()) >= 0;
}

}  // namespace groovelight
