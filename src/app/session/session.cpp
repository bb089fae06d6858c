#include "app/session/session.hpp"

#include "app/session/heard_pose.hpp"
#include "app/session/sound_choice.hpp"
#include "core/base/error.hpp"
#include "core/platform/threads.hpp"
#include "library/crate/playlist.hpp"
#include "timecode/timecode_decoder.hpp"

#include <algorithm>
#include <utility>

namespace groovelight {
namespace {

/// The audio thread cannot wake another without a system call, so its events are collected this often.
constexpr auto chore_period = std::chrono::milliseconds(4);
/// A performance waits this long for the tracks that it opens with, and quitting this long for loads to stop. After
/// that a drive is taken to have hung.
constexpr double longest_opening_s = 5;
constexpr double longest_stopping_s = 2;
/// A record that turns faster than this is still being heard, though its motor is off.
constexpr double least_audible_speed = 0.1;

/// Returns true for the faults that stop a deck. They get a notice, since the deck's header may not be on show.
bool stops_deck(TimecodeFault fault) { return fault < TimecodeFault::too_quiet; }

}  // namespace

Session::Session(const Settings& settings, Performance performance)
    : audio_(settings.audio, notifier()),
      assembly_(settings, plan()),
      loads_(assembly_.tracks(), command_sink(), notifier()),
      script_(assembly_, std::move(performance), action_sink()),
      marks_(assembly_.tracks(), command_sink(), notifier()),
      saver_(settings, notifier()),
      browser_(
          settings.library_paths, settings.onset_method, action_sink(),
          [this](std::size_t deck, const Path& path) { load(deck, path); }, notifier()),
      osc_(settings.osc, osc_program(), action_sink(), notifier()),
      controllers_(
          settings.midi, [this] { return audio_.status().api == "jack"; }, action_sink(), [this] { return snapshot(); },
          notifier()) {
    for (const std::string& problem : settings.problems) notify(Severity::problem, problem);
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        if (!settings.tracks[deck].empty()) load(deck, settings.tracks[deck]);
    if (!settings.wavetable.empty()) load({Control::wavetable_load}, settings.wavetable);
    recorder_.emplace(assembly_.engine().recording_queue(), audio_.sample_rate_hz(), settings.techniques,
                      settings.recordings_folder(), assembly_.tracks(), action_sink(), notifier());
}

Session::~Session() {
    try {
        stop();
    } catch (const std::exception& error) {
        print_notice(Severity::problem, error.what());
    }
}

Notify Session::notifier() {
    return [this](Severity severity, const std::string& text) { notify(severity, text); };
}

ActionSink Session::action_sink() {
    return [this](const Action& action) { send(action); };
}

CommandSink Session::command_sink() {
    return [this](const Command& command) { assembly_.send(command); };
}

Assembly::Plan Session::plan() {
    return {.sample_rate_hz = audio_.sample_rate_hz(),
            .pace = Assembly::Pace::live,
            .notify = notifier(),
            .answer = [this](const Action& action) { answer(action); },
            .observe = [this](const Event& event) { observe(event); }};
}

OscLink::Program Session::osc_program() {
    const auto obey = [this](const OscCommand& command) {
        if (command.path.empty()) send({.id = command.id, .value = command.value, .time_s = wall_clock_s()});
        else load(command.id, command.path);
    };
    return {.snapshot = [this] { return snapshot(); },
            .track = [this](std::uint64_t id) { return assembly_.tracks().track(id); },
            .obey = obey};
}

void Session::start() {
    const double give_up_s = wall_clock_s() + longest_opening_s;
    script_.update();
    while (script_.is_opening() && wall_clock_s() < give_up_s) {
        std::this_thread::sleep_for(chore_period);
        script_.update();
    }
    audio_.start(assembly_.engine());
    housekeeping_ = std::jthread([this](const std::stop_token& stop) { keep_house(stop); });
}

bool Session::stop() {
    housekeeping_.request_stop();
    if (housekeeping_.joinable()) housekeeping_.join();
    osc_.set(false);
    const bool card_closed = audio_.stop();
    recorder_.reset();
    // A cue that was set in the last moment is still stored. Nothing else that happened then matters any more.
    while (const std::optional<Event> event = assembly_.engine().events().take())
        if (const auto* edit = std::get_if<MarkEdited>(&*event)) marks_.handle(*edit);
    marks_.update();

    assembly_.tracks().cancel_all();
    browser_.scanner().stop();
    const auto idle = [&] { return assembly_.tracks().idle() && browser_.scanner().stopped(); };
    const double give_up_s = wall_clock_s() + longest_stopping_s;
    while (!idle() && wall_clock_s() < give_up_s) std::this_thread::sleep_for(chore_period);
    return card_closed && idle();
}

void Session::send(const Action& action) {
    // Quitting does not go by way of the housekeeping thread, which may be waiting for a disk.
    if (action.id.control == Control::end) finished_ = true;
    else assembly_.send(action);
}

void Session::load(ControlId id, const Path& path) {
    if (is_collection(path)) browser_.add(path);
    else loads_.add(id, path);
}

void Session::keep_house(const std::stop_token& stop) {
    name_this_thread("housekeeping");
    while (!stop.stop_requested()) {
        assembly_.update();
        marks_.update();
        loads_.update();
        script_.update();
        audio_.supervise();
        std::this_thread::sleep_for(chore_period);
    }
}

void Session::answer(const Action& action) {
    switch (spec_of(action.id.control).owner) {
    case Owner::crate: return browser_.carry_out(action, decks_playing());
    case Owner::midi_learn: return answer_learn(action);
    case Owner::sound_card: return change_sound(action);
    case Owner::osc: return osc_.set(action.value != 0);
    case Owner::settings: return save();
    default: return;
    }
}

void Session::answer_learn(const Action& action) {
    switch (action.id.control) {
    case Control::learn_step:
        return controllers_.learn().select(static_cast<std::size_t>(std::max(action.value, 1.0)) - 1);
    case Control::learn_forget: return controllers_.learn().forget();
    case Control::learn_save: return controllers_.save_learnt();
    default: return;
    }
}

void Session::change_sound(const Action& action) {
    try {
        audio_.reopen(choose_sound(action, audio_.status(), snapshot().controls));
    } catch (const Error& error) {
        notify(Severity::problem, error.what());
    }
}

void Session::save() {
    Settings now = saver_.saved();
    now.controls = snapshot().controls;
    const AudioRequest sound = audio_.status().request;
    now.audio.api = sound.api;
    now.audio.device = sound.device;
    now.audio.block_frames = sound.block_frames;
    now.library_paths = browser_.scanner().paths();
    saver_.save(now);
}

void Session::observe(const Event& event) {
    if (const auto* edit = std::get_if<MarkEdited>(&event)) {
        marks_.handle(*edit);
    } else if (const auto* placed = std::get_if<TrackPlaced>(&event)) {
        marks_.handle(*placed);
    } else if (const auto* change = std::get_if<FaultChanged>(&event); change != nullptr && stops_deck(change->fault)) {
        const std::string cause = describe_fault({.format = change->format, .fault = change->fault});
        notify(Severity::problem, std::string("Turntable ") + deck_letter(change->deck) + ": " + cause);
    }
}

std::array<bool, deck_count> Session::decks_playing() const {
    const Snapshot now = snapshot();
    std::array<bool, deck_count> playing{};
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const DeckSnapshot& state = now.decks[deck];
        const auto track = assembly_.tracks().track(state.track_id);
        const bool moves =
            now.controls.on(Control::play, deck) || state.held || std::abs(state.speed) > least_audible_speed;
        playing[deck] = track && state.position_s < track->duration_s() && moves;
    }
    return playing;
}

Scene Session::scene(double shown_s, View view) {
    Scene scene = assembly_.scene();
    scene.time_s = shown_s;
    scene.audio = audio_.status();
    scene.notices = notices_.current(shown_s);
    scene.controllers = controllers_.connected();
    scene.recorded_s = recorder_ ? recorder_->recorded_s() : off;
    const auto panel = scene.controls().chosen<Panel>(Control::panel);
    if (panel == Panel::learn) scene.learn = controllers_.learn().progress();
    if (panel == Panel::crate) scene.crate = browser_.view();
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        scene.decks[deck].pose = heard_pose(scene, deck, view);
        if (const auto progress = loads_.progress({Control::load, deck})) scene.decks[deck].loading = *progress;
    }
    return scene;
}

}  // namespace groovelight
