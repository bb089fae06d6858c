#include "io/controllers/midi_learn.hpp"

#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <regex>

namespace groovelight {
namespace {

constexpr int fine_offset = 32;  // MIDI pairs controllers 0-31 with 32-63

std::vector<MidiLearn::Step> make_steps() {
    using enum MidiLearn::Gesture;
    std::vector<MidiLearn::Step> steps;
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const auto add = [&](Control control, MidiLearn::Gesture gesture, std::string_view title,
                             const char* instruction, std::optional<double> value = {}) {
            steps.push_back(
                {{control, deck}, value, gesture, fmt::format("{} {}", deck_letter(deck), title), instruction});
        };
        const char* knob = "Start with the knob fully left, and turn it fully right.";
        add(Control::jog_touch, press, "wheel touch", "Touch the top of the wheel, and let go.");
        add(Control::jog, ten_turns, "wheel", "With your hand on top, turn the wheel clockwise exactly ten times.");
        add(Control::nudge, turn, "wheel side", "Turn the wheel clockwise by its side, without touching the top.");
        add(Control::play, press, "play", "Press the button.");
        add(Control::cue, press, "cue", "Press the button.");
        add(Control::pitch, slide, "pitch", "Start at the slowest end, and move the fader to the fastest.");
        add(Control::volume, slide, "fader", "Start at the bottom, and move the fader to the top.");
        add(Control::trim, slide, "trim", knob);
        add(Control::eq_high, slide, "high", knob);
        add(Control::eq_mid, slide, "mid", knob);
        add(Control::eq_low, slide, "low", knob);
        add(Control::filter, slide, "filter", knob);
        add(Control::headphones, press, "headphones", "Press the button.");
        add(Control::loop_in, press, "loop in", "Press the button.");
        add(Control::loop_out, press, "loop out", "Press the button.");
        add(Control::loop_active, press, "loop on/off", "Press the button.");
        for (std::size_t cue = 1; cue <= hot_cues.size(); ++cue)
            add(Control::cue_press, press, fmt::format("hot cue {}", cue), "Press the pad.", static_cast<double>(cue));
    }
    steps.insert(
        steps.begin(),
        {{Control::crossfader}, {}, slide, "Crossfader", "Start at the far left, and move it to the far right."});
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        for (const auto& [control, name] : {std::pair{Control::sync, "sync"}, std::pair{Control::crate_load, "load"}})
            steps.push_back(
                {{control, deck}, {}, press, fmt::format("{} {}", deck_letter(deck), name), "Press the button."});
    steps.push_back({{Control::crate_move}, {}, turn, "Browse", "Turn the knob clockwise."});
    steps.push_back({{Control::sampler_pedal}, {}, press, "Sampler pedal", "Press the pedal, and let go."});
    return steps;
}

/// Ten turns by hand are a little out, so a count near one that makers use is taken to be that.
double ticks_per_turn(int ticks_in_ten_turns) {
    const double counted = std::abs(ticks_in_ten_turns) / 10.0;
    for (const double usual : {128, 248, 256, 360, 512, 600, 720, 1024, 1440, 1600, 2048, 3600, 4096})
        if (std::abs(counted / usual - 1) < 0.01) return usual;
    return std::max(std::round(counted), 8.0);
}

/// The part of a port's name that stays the same from one plug-in to the next.
std::string lasting_name(const std::string& port) {
    const std::string name = std::regex_replace(port.substr(0, 200), std::regex(R"(^\d+- | \d+(:\d+)?$)"), "");
    const std::string client = name.substr(0, name.find(':'));
    return client == "system" || client == "a2j" || client == "Midi-Bridge" ? name : client;  // JACK's bridges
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
    if ((is_note && message.value > 0) ||
        (message.value == 127 && (!pressed_ || MidiMessage{pressed_->status}.kind() != MidiMessage::note)))
        pressed_ = address;
    if (message.value != 0 || pressed_ != address) return;
    lessons_[step_] = Lesson{{.address = address, .id = steps()[step_].id, .value = steps()[step_].value}};
    enter(step_ + 1);
}

void MidiLearn::Heard::add(int value, int range) {
    if (count++ == 0) first = last = value;
    for (std::size_t encoding = 0; encoding < ticks.size(); ++encoding) {
        const int moved = wheel_ticks(static_cast<WheelEncoding>(encoding), value, last, range);
        ticks[encoding] += moved;
        distance[encoding] += std::abs(moved);
    }
    last = value;
}

void MidiLearn::hear_movement(const MidiMessage& message) {
    heard_[{message.status, message.number}].add(message.value,
                                                 message.kind() == MidiMessage::pitch_bend ? 16'384 : 128);
    const auto coarse = heard_.find({message.status, message.number - fine_offset});
    if (coarse != heard_.end() && message.number < 2 * fine_offset)
        heard_as_pair_[coarse->first].add(coarse->second.last * 128 + message.value, 16'384);

    // Whatever has said the most is the control being moved, and not one that was brushed.
    auto busiest = std::max_element(heard_.begin(), heard_.end(),
                                    [](auto& a, auto& b) { return a.second.count < b.second.count; });
    auto [status, number] = busiest->first;
    const auto is_pair = [&](int low) {
        const auto pair = heard_as_pair_.find({busiest->first.first, low});
        return pair != heard_as_pair_.end() && 2 * pair->second.count >= busiest->second.count;
    };
    if (is_pair(number - fine_offset)) number -= fine_offset;
    const bool paired = is_pair(number);
    const Heard& heard = paired ? heard_as_pair_[{status, number}] : busiest->second;
    if (heard.count < 4) return;

    Lesson lesson{
        {.address = {static_cast<std::uint8_t>(status), static_cast<std::uint8_t>(number)}, .id = steps()[step_].id}};
    if (paired) lesson.binding.address.fine_number = number + fine_offset;
    if (steps()[step_].gesture == Gesture::slide) {
        lesson.binding.inverted = heard.last < heard.first;
    } else {
        // Read in the right encoding, a wheel turned one way adds up, in small steps. A relative wheel read as an
        // absolute one gets nowhere, and read in the other relative encoding it takes huge steps.
        const bool counts_on = std::abs(heard.ticks[2]) > 128 && 2 * std::abs(heard.ticks[2]) > heard.distance[2];
        const std::size_t relative = heard.distance[0] <= heard.distance[1] ? 0 : 1;
        const std::size_t encoding = counts_on ? 2 : relative;
        lesson.encoding = static_cast<WheelEncoding>(encoding);
        lesson.ticks = heard.ticks[encoding];
        lesson.binding.inverted = lesson.ticks < 0;
    }
    lessons_[step_] = lesson;
}

MidiLearn::Progress MidiLearn::progress() const {
    const std::lock_guard lock(mutex_);
    Progress progress{step_, lasting_name(port_), {}};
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
    int most_ticks = 0;  // the second wheel need not be turned all ten times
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
