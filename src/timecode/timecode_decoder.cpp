#include "timecode/timecode_decoder.hpp"

#include "core/base/changed.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// The scope shows one frame in this many.
constexpr std::size_t scope_stride = 5;

// With no place, a step is noisy if it has this RMS and less than this purity. The count starts again in silence, and
// stops before it can overflow.
constexpr float least_noisy_loudness = 0.02F;
constexpr double noisy_purity = 0.7;
constexpr float silent_loudness = 0.01F;
constexpr int most_noisy_steps = 1'000'000;
// A record is unknown after this many cycles that match no code, or this many noisy steps.
constexpr int unknown_record_cycles = 300;
constexpr int unknown_record_steps = 800;

// Clipping is a fault if it flattens this share of the frames below this speed. A fast scratch is allowed to clip.
constexpr float most_clipped_share = 0.05F;
constexpr double fastest_clipping_fault_speed = 1.5;
/// The level is measured as if at 1 kHz, so that of a higher carrier is multiplied by this before it is judged.
constexpr double high_carrier_level_gain = 1.4;
/// A tone that peaks below this share of full scale is too quiet.
constexpr double quietest_level = 0.03;
/// Below this RMS, which is -100 dB, there is no signal to find fault with.
constexpr float faintest_signal_loudness = 1e-5F;
/// Hum is a fault above this share of the level.
constexpr double most_hum_share = 0.08;

}  // namespace

TimecodeDecoder::TimecodeDecoder(double sample_rate_hz) : carrier_(sample_rate_hz), check_(sample_rate_hz) {}

void TimecodeDecoder::expect(std::optional<std::size_t> format) noexcept {
    expected_ = format;
    reader_.prefer(format);
    review();
}

void TimecodeDecoder::push(StereoFrame frame) noexcept {
    if (!is_sane(frame)) frame = {};
    const bool step_ended = carrier_.push(frame);
    check_.push(frame, carrier_.flattened(), static_cast<float>(carrier_.level()));
    ++frames_;
    if (frames_ % scope_stride == 0) scope_[frames_ / scope_stride % scope_.size()] = frame;
    if (!step_ended) return;
    for (const Quarter& quarter : carrier_.quarters()) reader_.read(quarter);
    reader_.allow_for_slip(carrier_.miscounted_cycles());
    review();
}

/// Draws the conclusions from a step: the fault, if there is one, and which format to follow.
void TimecodeDecoder::review() noexcept {
    if (update_if_changed(lifts_, carrier_.lifts())) {
        reader_.lose_place();
        placed_since_lift_ = false;
    }
    const bool placed = !is_off(reader_.cycle_at(0));
    placed_since_lift_ = placed_since_lift_ || placed;
    if (placed || check_.loudness() < silent_loudness) noisy_steps_ = 0;
    else if (check_.loudness() > least_noisy_loudness && carrier_.purity() < noisy_purity)
        noisy_steps_ = std::min(noisy_steps_ + 1, most_noisy_steps);
    fault_ = diagnose();
    choose_format();
}

/// Follows the expected format, or else the one recognised. A change of scale leaves the travel continuous.
void TimecodeDecoder::choose_format() noexcept {
    const auto& record = reader_.record();
    const std::optional<std::size_t> index = expected_ || !record ? expected_ : record->format;
    following_ = index && fault_ >= TimecodeFault::too_quiet ? &timecode_formats[*index] : nullptr;
    if (!index) return;
    const TimecodeFormat& format = timecode_formats[*index];
    const int turning =
        record && timecode_formats[record->format].has_same_code(format) ? record->turning : format.turning;
    const double scale = turning * carrier_cycles_per_s / format.carrier_hz;
    origin_s_ += (scale_ - scale) * carrier_.motion().position_s;
    scale_ = scale;
}

TimecodeFault TimecodeDecoder::diagnose() const noexcept {
    using enum TimecodeFault;
    const auto& record = reader_.record();
    const bool clips =
        check_.clipped_share() > most_clipped_share && std::abs(travel().speed) < fastest_clipping_fault_speed;
    if (check_.wiring() != none) return check_.wiring();
    if (placed_since_lift_ && expected_ &&
        !timecode_formats[*expected_].has_same_code(timecode_formats[record->format]))
        return wrong_record;
    if (clips) return clipping;  // Clipping flattens the code of any record.
    // A worn stretch of a record that has been read is no reason to stop the music.
    if (!placed_since_lift_ &&
        (reader_.fruitless_cycles() > unknown_record_cycles || noisy_steps_ > unknown_record_steps))
        return unknown_record;
    if (!record || check_.loudness() < faintest_signal_loudness) return none;

    const TimecodeFormat& format = timecode_formats[record->format];
    const double level = carrier_.level() * (format.carrier_hz == carrier_cycles_per_s ? 1 : high_carrier_level_gain);
    if (level < quietest_level) return too_quiet;
    if (check_.hum() > most_hum_share * level) return hum;
    if (record->turning != format.turning) return crossed;
    return reader_.inverted() ? inverted : none;
}

Motion TimecodeDecoder::travel() const noexcept {
    const Motion motion = carrier_.motion();
    return {.position_s = origin_s_ + scale_ * motion.position_s,
            .speed = scale_ * motion.speed,
            .acceleration_per_s = scale_ * motion.acceleration_per_s};
}

double TimecodeDecoder::position_s() const noexcept {
    return following_ != nullptr ? reader_.cycle_at(carrier_.cycles()) / following_->carrier_hz : off;
}

void TimecodeDecoder::describe(TimecodeStatus& status) const noexcept {
    const auto& record = reader_.record();
    status = {.format = record ? std::optional(record->format) : std::nullopt,
              .position_s = position_s(),
              .speed = travel().speed,
              .quality = std::max(reader_.quality(), 0.0),
              .level = carrier_.level(),
              .fault = fault_,
              .scope = scope_};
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
