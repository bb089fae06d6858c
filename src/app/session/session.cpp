#include "app/session/session.hpp"

#include <fmt/format.h>
#include "app/session/scene_building.hpp"
#include "core/base/error.hpp"
#include "library/crate/playlist.hpp"

namespace groovelight {
namespace {

constexpr auto tend_period = std::chrono::milliseconds(4);
constexpr double script_lead_s = 0.5;
constexpr double load_lead_s = 3;

}  // namespace

Session::Session(Settings settings, Performance performance)
    : settings_(std::move(settings)),
      tracks_(notifier(), settings_.onset_method),
      audio_(settings_.audio, notifier()),
      engine_({audio_.sample_rate_hz(), settings_.platter, settings_.techniques}),
      input_(engine_),
      performer_(
          std::move(performance), settings_.midi.mapping, settings_.techniques, tracks_,
          [this](const Action& action) {
              (is_for_engine(action.id.control) ? scripted_ : scripted_requests_).push_back(action);
          },
          notifier()),
      cues_(
          tracks_, [this](const Action& action) { send(action); }, notifier()),
      browser_(
          settings_.library_paths, settings_.onset_method, [this](const Action& action) { send(action); },
          [this](std::size_t deck, const Path& path) { load(deck, path); }, notifier()),
      capture_buffers_(tracks_, engine_.sample_rate_hz(), [this](const Action& action) { send(action); }),
      synth_editor_(
          tracks_, settings_.onset_method, [this](const Action& action) { send(action); }, notifier()),
      controllers_(
          settings_.midi, [this] { return audio_.status().api == "jack"; },
          [this](const Action& action) { send(action); }, [this] { return snapshot(); }, notifier()) {
    for (const std::string& problem : settings_.problems) notify(Severity::problem, problem);
    settings_.send_controls([&](const Action& action) { engine_.apply(action); });
    engine_.publish(wall_clock_s());
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        if (!settings_.tracks[deck].empty()) load(deck, settings_.tracks[deck]);
    capture_buffers_.supply(false);
    recorder_.emplace(
        engine_.recording_queue(), engine_.sample_rate_hz(), settings_.techniques, settings_.recordings, tracks_,
        [this](const Action& action) { send(action); }, notifier());
    if (!settings_.wavetable.empty()) load({Control::wavetable_load}, settings_.wavetable);
    performer_.look_ahead(load_lead_s);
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

void Session::start() {
    // A performance's clock waits for the tracks that it opens with, but not for a drive that has hung.
    const double give_up_s = wall_clock_s() + 5;
    for (perform(0); performer_.next_time_s() == 0 && wall_clock_s() < give_up_s; perform(0))
        std::this_thread::sleep_for(tend_period);
    audio_.start(engine_);
    tender_ = std::jthread([this](const std::stop_token& stop) { tend(stop); });
}

bool Session::stop() {
    tender_ = {};
    osc_.reset();
    const bool card_closed = audio_.stop();
    recorder_.reset();
    cues_.update(snapshot());
    tracks_.cancel_all();
    browser_.scanner().stop();
    const auto idle = [&] { return tracks_.idle() && browser_.scanner().stopped(); };
    const double give_up_s = wall_clock_s() + 2;
    while (!idle() && wall_clock_s() < give_up_s) std::this_thread::sleep_for(tend_period);
    return card_closed && idle();
}

void Session::send(const Action& action) {
    if (is_for_engine(action.id.control)) return input_.send(action);
    if (action.id.control == Control::end) finished_ = true;
    const std::lock_guard lock(mutex_);
    requests_.push_back(action);
}

void Session::load(ControlId id, const Path& path) {
    if (is_collection(path)) return browser_.add(path);
    const auto load = tracks_.fetch(path, id.control);
    const std::lock_guard lock(mutex_);
    std::erase_if(coming_, [&](const auto& coming) { return coming.first == id; });
    coming_.emplace_back(id, load);
}

void Session::put_on_loaded_tracks() {
    const std::lock_guard lock(mutex_);
    std::erase_if(coming_, [&](const auto& coming) {
        const LoadJob::State state = coming.second->state();
        if (state.track) input_.send({coming.first, 0, Change::set, wall_clock_s(), TrackPin(state.track.get())});
        else if (state.done) notify(Severity::problem, state.failure);
        return state.track || state.done;
    });
}

void Session::tend_osc(bool wanted) {
    if (std::exchange(osc_wanted_, wanted) == wanted) return;
    osc_.reset();
    const auto track = [this](std::uint64_t id) { return tracks_.track(id); };
    const auto obey = [this](const OscCommand& command) {
        if (command.path.empty()) send({command.id, command.value, Change::set, wall_clock_s()});
        else load(command.id, command.path);
    };
    try {
        if (wanted) osc_.emplace(settings_.osc, OscLink::Program{[this] { return snapshot(); }, track, obey});
    } catch (const Error& error) {
        notify(Severity::problem, std::string("OSC is off: ") + error.what());
        send({{Control::osc_on}, 0, Change::set, wall_clock_s()});
    }
}

void Session::perform(double time_s) {
    performer_.look_ahead(time_s + load_lead_s);
    while (performer_.next_time_s() <= time_s + script_lead_s && performer_.ready()) performer_.play_next();
    while (!scripted_.empty() && engine_.try_schedule(scripted_.front())) scripted_.pop_front();
    for (; !scripted_requests_.empty() && scripted_requests_.front().time_s < time_s; scripted_requests_.pop_front())
        send(scripted_requests_.front());
}

void Session::carry_out(const Action& action) {
    switch (action.id.control) {
    case Control::learn_step:
        return controllers_.learn().select(static_cast<std::size_t>(std::max(action.value, 1.0)) - 1);
    case Control::learn_forget: return controllers_.learn().forget();
    case Control::learn_save: return controllers_.save_learnt();
    case Control::save: return save();
    case Control::sound_device:
    case Control::sound_block:
    case Control::sound_reopen: return change_sound(action);
    default: synth_editor_.carry_out(action, snapshot()); return browser_.carry_out(action, playing());
    }
}

std::array<bool, deck_count> Session::playing() const {
    const Snapshot now = snapshot();
    std::array<bool, deck_count> playing{};
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const DeckSnapshot& state = now.decks[deck];
        const auto track = show_deck(tracks_, now, deck, false).track;
        playing[deck] = track && state.position_s < track->duration_s() &&
                        (now.controls.on(Control::play, deck) || state.held || std::abs(state.speed) > 0.1);
    }
    return playing;
}

void Session::change_sound(const Action& action) {
    const AudioStatus status = audio_.status();
    const ControlValues controls = snapshot().controls;
    const auto choice = static_cast<std::size_t>(std::max(action.value, 0.0));
    AudioRequest request = status.request;
    request.wants_inputs |= controls.on(Control::input, 0) || controls.on(Control::input, 1);
    request.sets_jack_block = action.id.control == Control::sound_block;
    if (action.id.control == Control::sound_block) request.block_frames = 32 << std::min<std::size_t>(choice, 5);
    if (action.id.control == Control::sound_device) {
        if (choice > status.devices.size())
            return notify(Severity::problem, fmt::format("There is no sound card number {}.", choice));
        request.api = choice > 0 ? status.devices[choice - 1].api : "none";
        request.device = choice > 0 ? status.devices[choice - 1].name : "";
    }
    audio_.reopen(request);
}

void Session::save() {
    try {
        Settings now = settings_;
        now.controls = snapshot().controls;
        now.audio = audio_.status().request;
        now.library_paths = browser_.scanner().paths();
        save_settings(settings_, now);
        settings_.controls = now.controls;
        settings_.audio = now.audio;
        settings_.library_paths = now.library_paths;
        notify(Severity::news, "The set-up is saved in " + shown(settings_.file));
    } catch (const Error& error) {
        notify(Severity::problem, error.what());
    }
}

/// Those that stop a deck get a notice, since its header may not be on show.
void Session::report_vinyl_faults(const Snapshot& now) {
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const TimecodeStatus& status = now.decks[deck].timecode;
        const TimecodeFault fault = now.decks[deck].decoding ? status.fault : TimecodeFault::none;
        if (std::exchange(vinyl_faults_[deck], fault) != fault && fault < TimecodeFault::too_quiet)
            notify(Severity::problem, std::string("Turntable ") + deck_letter(deck) + ": " + describe_fault(status));
    }
}

void Session::tend(const std::stop_token& stop) {
    for (; !stop.stop_requested(); std::this_thread::sleep_for(tend_period)) {
        const Snapshot now = snapshot();
        cues_.update(now);
        report_vinyl_faults(now);
        browser_.update(now.controls);
        capture_buffers_.supply(false);
        synth_editor_.update(now, engine_.synth_scope().wavetable_id, false);
        tend_osc(now.controls.on(Control::osc_on));
        put_on_loaded_tracks();
        perform(now.time_s);
        input_.flush();
        tracks_.sweep();
        audio_.supervise();
        std::vector<Action> requests;
        {
            const std::lock_guard lock(mutex_);
            requests.swap(requests_);
        }
        for (const Action& request : requests) carry_out(request);
    }
}

Scene Session::scene(double shown_s, View view) {
    Scene scene;
    scene.snapshot = snapshot();
    scene.techniques = settings_.techniques;
    scene.zoom_steps_s = settings_.zoom_steps_s;
    scene.time_s = shown_s;
    scene.audio = audio_.status();
    scene.notices = notices_.current(shown_s);
    scene.controllers = controllers_.connected();
    scene.recorded_s = recorder_ ? recorder_->recorded_s() : off;
    scene.synth = engine_.synth_scope();
    scene.arrangement = synth_editor_.arrangement(scene.snapshot);
    show_tracks(tracks_, scene, false);
    if (scene.controls().chosen<Panel>(Control::panel) == Panel::learn) scene.learn = controllers_.learn().progress();

    if (scene.controls().chosen<Panel>(Control::panel) == Panel::crate) scene.crate = browser_.view();
    const double lands_s =
        shown_s + (view == View::projector ? scene.controls().get(Control::projector_delay) / 1000 : 0);
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        // The picture shows what is being heard as it lands. A real record, though, is ahead of what the engine knows.
        const double unheard_s = std::max(scene.audio->input_latency_s - scene.audio->callback.block_us / 1e6, 0.0);
        const double offset_s = scene.snapshot.decks[deck].on_vinyl ? unheard_s : -scene.audio->latency_s;
        scene.decks[deck].pose = pose_at(scene.snapshot, deck, lands_s - scene.snapshot.wall_s + offset_s);
        const std::lock_guard lock(mutex_);
        for (const auto& [id, load] : coming_)
            if (id == ControlId{Control::load, deck}) scene.decks[deck].loading = load->state().progress;
    }
    return scene;
}

}  // namespace groovelight
