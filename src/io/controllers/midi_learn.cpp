#include "io/controllers/midi_learn.hpp"

#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <regex>
#include <string_view>

namespace groovelight {
namespace {

/// MIDI pairs each of the controllers 0 to 31 with a fine half whose number is higher by this.
constexpr int fine_offset = 32;
/// A movement teaches nothing until it has sent this many messages.
constexpr std::size_t fewest_messages = 4;
/// The DJ is asked to turn a wheel this many times.
constexpr double turns_asked_for = 10;

std::vector<MidiLearn::Step> make_steps() {
    using enum MidiLearn::Gesture;
    std::vector<MidiLearn::Step> steps;
    const auto add = [&](ControlId id, MidiLearn::Gesture gesture, std::string_view title, const char* instruction,
                         std::optional<double> value = {}) {
        const std::string prefix = is_per_deck(id.control) ? fmt::format("{} ", deck_letter(id.index)) : "";
        steps.push_back({.id = id,
                         .value = value,
                         .gesture = gesture,
                         .title = prefix + std::string(title),
                         .instruction = instruction});
    };
    const char* const knob = "Start with the knob fully left, and turn it fully right.";
    const char* const button = "Press the button.";

    add({Control::crossfader}, slide, "Crossfader", "Start at the far left, and move it to the far right.");
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        add({Control::jog_touch, deck}, press, "wheel touch", "Touch the top of the wheel, and let go.");
        add({Control::jog, deck}, ten_turns, "wheel",
            "With your hand on top, turn the wheel clockwise exactly ten times.");
        add({Control::nudge, deck}, turn, "wheel side",
            "Turn the wheel clockwise by its side, without touching the top.");
        add({Control::play, deck}, press, "play", button);
        add({Control::cue, deck}, press, "cue", button);
        add({Control::pitch, deck}, slide, "pitch", "Start at the slowest end, and move the fader to the fastest.");
        add({Control::volume, deck}, slide, "fader", "Start at the bottom, and move the fader to the top.");
        add({Control::trim, deck}, slide, "trim", knob);
        add({Control::eq_high, deck}, slide, "high", knob);
        add({Control::eq_mid, deck}, slide, "mid", knob);
        add({Control::eq_low, deck}, slide, "low", knob);
        add({Control::filter, deck}, slide, "filter", knob);
        add({Control::headphones, deck}, press, "headphones", button);
        add({Control::loop_in, deck}, press, "loop in", button);
        add({Control::loop_out, deck}, press, "loop out", button);
        add({Control::loop_active, deck}, press, "loop on/off", button);
        for (std::size_t cue = 1; cue <= hot_cues.size(); ++cue)
            add({Control::cue_hold, deck}, press, fmt::format("hot cue {}", cue), "Press the pad.",
                static_cast<double>(cue));
    }
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        add({Control::sync, deck}, press, "sync", button);
        add({Control::crate_load, deck}, press, "load", button);
    }
    add({Control::crate_move}, turn, "Browse", "Turn the knob clockwise.");
    add({Control::sampler_pedal}, press, "Sampler pedal", "Press the pedal, and let go.");
    return steps;
}

/// Returns a wheel's resolution. Ten turns by hand are a little out, so a count near one that makers use is taken to
/// be that.
double ticks_per_turn(int ticks_in_ten_turns) {
    constexpr std::array usual_ticks_per_turn{128, 248, 256, 360, 512, 600, 720, 1024, 1440, 1600, 2048, 3600, 4096};
    constexpr double tolerance_share = 0.01;
    const double counted = std::abs(ticks_in_ten_turns) / turns_asked_for;
    for (const double usual : usual_ticks_per_turn)
        if (std::abs(counted / usual - 1) < tolerance_share) return usual;
    return std::max(std::round(counted), MidiMapping::fewest_ticks_per_turn);
}

/// Returns the part of a port's name that stays the same from one plug-in to the next.
std::string lasting_name(const std::string& port) {
    // A longer name is cut, which bounds the work of the regular expression.
    constexpr std::size_t longest_name_bytes = 200;
    // Systems number a port at its start, as in "2- Name", or at its end, as in "Name 24:0".
    const std::regex numbering(R"(^\d+- | \d+(:\d+)?$)");
    const std::string name = std::regex_replace(port.substr(0, longest_name_bytes), numbering, "");
    const std::string client = name.substr(0, name.find(':'));
    // One of JACK's bridges holds every device, so its own name does not tell them apart.
    const bool is_bridge = client == "system" || client == "a2j" || client == "Midi-Bridge";
    return is_bridge ? name : client;
}

}  // namespace

const std::vector<MidiLearn::Step>& MidiLearn::steps() {
    static const std::vector<Step> all = make_steps();
    return all;
}

void MidiLearn::restart() {
    const std::lock_guard lock(mutex_);
    port_.clear();
    lessons_.assign(steps().size(), std::nullopt);
    enter(0);
}

void MidiLearn::select(std::size_t step) {
    const std::lock_guard lock(mutex_);
    enter(step);
}

void MidiLearn::forget() {
    const std::lock_guard lock(mutex_);
    lessons_[step_].reset();
    enter(step_);
}

void MidiLearn::enter(std::size_t step) {
    step_ = std::min(step, steps().size() - 1);
    heard_.clear();
    heard_as_pair_.clear();
    pressed_.reset();
}

bool MidiLearn::taken(const MidiAddress& address) const {
    for (std::size_t step = 0; step < lessons_.size(); ++step) {
        const std::optional<Lesson>& lesson = lessons_[step];
        if (step == step_ || !lesson) continue;
        const MidiAddress& other = lesson->binding.address;
        if (other.status == address.status && (other.number == address.number || other.fine_number == address.number))
            return true;
    }
    return false;
}

void MidiLearn::hear(const std::string& port, const MidiMessage& message) {
    const std::lock_guard lock(mutex_);
    if (port_.empty()) port_ = port;
    if (port != port_ || taken({message.status, message.number})) return;
    if (steps()[step_].gesture == Gesture::press) hear_button(message);
    else if (message.kind() != MidiMessage::note) hear_movement(message);
}

void MidiLearn::hear_button(const MidiMessage& message) {
    const MidiAddress address{message.status, message.number};
    // A touched wheel also sends ticks, which are not a button's full-on and off.
    const bool is_note = message.kind() == MidiMessage::note;
    const bool note_is_down = pressed_ && MidiMessage::kind_of(pressed_->status) == MidiMessage::note;
    const bool is_full_on = message.value == MidiMessage::highest_byte;
    if ((is_note && message.value > 0) || (is_full_on && !note_is_down)) pressed_ = address;
    if (message.value != 0 || pressed_ != address) return;
    lessons_[step_] = Lesson{.binding = {.address = address, .id = steps()[step_].id, .value = steps()[step_].value}};
    enter(step_ + 1);
}

void MidiLearn::Heard::add(int value, int range) {
    if (count == 0) {
        first = value;
        last = value;
    }
    ++count;
    for (std::size_t encoding = 0; encoding < movements.size(); ++encoding) {
        const int moved = wheel_ticks(static_cast<WheelEncoding>(encoding), value, last, range);
        movements[encoding].net_ticks += moved;
        movements[encoding].total_ticks += std::abs(moved);
    }
    last = value;
}

// Read in the right encoding, a wheel turned one way adds up, in small steps. A relative wheel read as an absolute one
// gets nowhere, and read in the other relative encoding it takes huge steps.
WheelEncoding MidiLearn::Heard::likeliest_encoding() const {
    using enum WheelEncoding;
    const int net_ticks = std::abs(read_as(absolute).net_ticks);
    const bool adds_up = net_ticks > MidiMessage::byte_range && 2 * net_ticks > read_as(absolute).total_ticks;
    if (adds_up) return absolute;
    return read_as(offset_64).total_ticks <= read_as(twos_complement).total_ticks ? offset_64 : twos_complement;
}

MidiAddress MidiLearn::busiest_address() const {
    const auto busiest = std::max_element(heard_.begin(), heard_.end(),
                                          [](const auto& a, const auto& b) { return a.second.count < b.second.count; });
    const int status = busiest->first.first;
    int number = busiest->first.second;
    const auto is_coarse_half = [&](int candidate) {
        const auto pair = heard_as_pair_.find({status, candidate});
        return pair != heard_as_pair_.end() && 2 * pair->second.count >= busiest->second.count;
    };
    if (is_coarse_half(number - fine_offset)) number -= fine_offset;
    MidiAddress address{.status = static_cast<std::uint8_t>(status), .number = static_cast<std::uint8_t>(number)};
    if (is_coarse_half(number)) address.fine_number = static_cast<std::uint8_t>(number + fine_offset);
    return address;
}

void MidiLearn::hear_movement(const MidiMessage& message) {
    heard_[{message.status, message.number}].add(message.value, message.range());
    const auto coarse = heard_.find({message.status, message.number - fine_offset});
    if (coarse != heard_.end() && message.number < 2 * fine_offset)
        heard_as_pair_[coarse->first].add(MidiMessage::join(coarse->second.last, message.value),
                                          MidiMessage::pair_range);

    // Whatever has said the most is the control being moved, and not one that was brushed.
    const MidiAddress address = busiest_address();
    const StatusAndNumber key{address.status, address.number};
    const Heard& heard = address.fine_number ? heard_as_pair_.at(key) : heard_.at(key);
    if (heard.count < fewest_messages) return;

    Lesson lesson{.binding = {.address = address, .id = steps()[step_].id}};
    if (steps()[step_].gesture == Gesture::slide) {
        lesson.binding.inverted = heard.last < heard.first;
    } else {
        lesson.encoding = heard.likeliest_encoding();
        lesson.ticks = heard.read_as(lesson.encoding).net_ticks;
        lesson.binding.inverted = lesson.ticks < 0;
    }
    lessons_[step_] = lesson;
}

MidiLearn::Progress MidiLearn::progress() const {
    const std::lock_guard lock(mutex_);
    Progress progress{.step = step_, .port = lasting_name(port_)};
    for (std::size_t step = 0; step < lessons_.size(); ++step) {
        std::string& result = progress.results.emplace_back();
        const std::optional<Lesson>& lesson = lessons_[step];
        if (!lesson) continue;
        result = format_address(lesson->binding.address) + (lesson->binding.inverted ? " inverted" : "");
        if (steps()[step].gesture == Gesture::ten_turns)
            result += fmt::format(", {}, {} a turn",
                                  split_words(wheel_encoding_names).at(static_cast<std::size_t>(lesson->encoding)),
                                  ticks_per_turn(lesson->ticks));
    }
    return progress;
}

MidiMapping MidiLearn::mapping() const {
    const std::lock_guard lock(mutex_);
    MidiMapping mapping;
    mapping.name = lasting_name(port_);
    mapping.ports = {mapping.name};
    mapping.tried_on_hardware = true;
    // The wheel that was turned furthest decides, so that the second need not be turned all ten times.
    int most_ticks = 0;
    for (std::size_t step = 0; step < lessons_.size(); ++step) {
        const std::optional<Lesson>& lesson = lessons_[step];
        if (!lesson) continue;
        mapping.bindings.push_back(lesson->binding);
        const Gesture gesture = steps()[step].gesture;
        if (lesson->binding.id.control == Control::nudge && most_ticks == 0) mapping.wheel_encoding = lesson->encoding;
        if (gesture != Gesture::ten_turns || std::abs(lesson->ticks) <= most_ticks) continue;
        most_ticks = std::abs(lesson->ticks);
        mapping.wheel_encoding = lesson->encoding;
        mapping.ticks_per_turn = ticks_per_turn(lesson->ticks);
    }
    return mapping;
}

}  // namespace groovelight
