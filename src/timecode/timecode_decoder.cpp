#include "timecode/timecode_decoder.hpp"

#include <algorithm>
#include <utility>

namespace groovelight {

TimecodeDecoder::TimecodeDecoder(double sample_rate_hz) : carrier_(sample_rate_hz), check_(sample_rate_hz) {}

void TimecodeDecoder::expect(std::optional<std::size_t> format) noexcept {
    reader_.prefer(expected_ = format);
    review();
}

void TimecodeDecoder::push(StereoFrame frame) noexcept {
    if (!is_sane(frame)) frame = {};
    const bool step_ended = carrier_.push(frame);
    check_.push(frame, carrier_.flattened(), static_cast<float>(carrier_.level()));
    if (++frames_ % 5 == 0) scope_[frames_ / 5 % scope_.size()] = frame;
    if (!step_ended) return;
    for (const Quarter& quarter : carrier_.quarters()) reader_.read(quarter);
    reader_.allow_for_slip(carrier_.miscounted_cycles());
    review();
}

void TimecodeDecoder::review() noexcept {
    if (lifts_ != carrier_.lifts()) {
        lifts_ = carrier_.lifts();
        reader_.lose_place();
        placed_since_lift_ = false;
    }
    const bool placed = !is_off(reader_.cycle_at(0));
    placed_since_lift_ = placed_since_lift_ || placed;
    const bool noisy = !placed && check_.loudness() > 0.02F && carrier_.purity() < 0.7;
    noisy_steps_ = placed || check_.loudness() < 0.01F ? 0 : std::min(noisy_steps_ + (noisy ? 1 : 0), 1'000'000);
    fault_ = diagnose();

    const auto& record = reader_.record();
    const std::optional<std::size_t> index = expected_ || !record ? expected_ : record->format;
    following_ = index && fault_ >= TimecodeFault::too_quiet ? &timecode_formats[*index] : nullptr;
    if (!index) return;
    const TimecodeFormat& format = timecode_formats[*index];
    const int turning =
        record && timecode_formats[record->format].has_same_code(format) ? record->turning : format.turning;
    const double before = std::exchange(scale_, turning * 1000 / format.carrier_hz);
    origin_s_ += (before - scale_) * carrier_.motion().position_s;
}

TimecodeFault TimecodeDecoder::diagnose() const noexcept {
    using enum TimecodeFault;
    const auto& record = reader_.record();
    const bool clips = check_.clipped_share() > 0.05F && std::abs(travel().speed) < 1.5;
    if (check_.wiring() != none) return check_.wiring();
    if (placed_since_lift_ && expected_ &&
        !timecode_formats[*expected_].has_same_code(timecode_formats[record->format]))
        return wrong_record;
    if (clips) return clipping;  // which flattens the code of any record
    // A worn stretch of a record that has been read is no reason to stop the music.
    if (!placed_since_lift_ && (reader_.fruitless_cycles() > 300 || noisy_steps_ > 800)) return unknown_record;
    if (!record) return none;

    const TimecodeFormat& format = timecode_formats[record->format];
    const double level = carrier_.level() * (format.carrier_hz == 1000 ? 1 : 1.4);
    if (level < 0.03) return too_quiet;
    if (check_.hum() > 0.08 * level) return hum;
    if (record->turning != format.turning) return crossed;
    return reader_.inverted() ? inverted : none;
}

Motion TimecodeDecoder::travel() const noexcept {
    const Motion motion = carrier_.motion();
    return {origin_s_ + scale_ * motion.position_s, scale_ * motion.speed, scale_ * motion.acceleration_per_s};
}

double TimecodeDecoder::position_s() const noexcept {
    return following_ != nullptr ? reader_.cycle_at(carrier_.cycles()) / following_->carrier_hz : off;
}

void TimecodeDecoder::describe(TimecodeStatus& status) const noexcept {
    const auto& record = reader_.record();
    status = {record ? std::optional(record->format) : std::nullopt,
              position_s(),
              travel().speed,
              std::max(reader_.quality(), 0.0),
              carrier_.level(),
              fault_,
              scope_};
}

std::string describe_fault(const TimecodeStatus& status) {
    using enum TimecodeFault;
    switch (status.fault) {
    case dead_left: return "The left channel is dead. Check the headshell's contacts and the cable.";
    case dead_right: return "The right channel is dead. Check the headshell's contacts and the cable.";
    case mono: return "Both channels carry the same sound: the input is mono, or this is an ordinary record.";
    case wrong_record:
        return "Wrong record: this is " + std::string(timecode_formats.at(status.format.value_or(0)).title) +
               ". Choose that format, or auto.";
    case unknown_record: return "Unknown record: its code is none that Groovelight reads.";
    case too_quiet: return "The signal is too quiet. Switch the input to phono, on the card or here.";
    case clipping: return "The signal is clipping. Switch the input to line, or turn its gain down.";
    case hum: return "There is mains hum. Check the turntable's earth wire.";
    case crossed: return "The channels are swapped, or one is inverted. This is being corrected.";
    case inverted: return "Both channels are inverted. This is being corrected.";
    case none: break;
    }
    return "";
}

}  // namespace groovelight
