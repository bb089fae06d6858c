#include "app/session/session.hpp"

#include "app/session/changed_value.hpp"
#include "app/session/heard_pose.hpp"
#include "app/session/polling.hpp"
#include "core/base/changed.hpp"
#include "core/platform/threads.hpp"
#include "io/jack/pipewire_jack.hpp"
#include "timecode/timecode_decoder.hpp"

#include <memory>
#include <optional>
#include <thread>
#include <utility>

namespace groovelight {
namespace {

/// A performance waits this long for the tracks that it opens with. After that a drive is taken to have hung.
constexpr double longest_opening_s = 5;
/// The first tracks are looked for this long at most before the window opens, so that they are decoded meanwhile.
constexpr double longest_first_look_s = 0.1;
/// A record that turns faster than this is still being heard, though its motor is off.
constexpr double least_audible_speed = 0.1;

/// Returns true for the faults that stop a deck. They get a notice, since the deck's header may not be on show.
bool stops_deck(TimecodeFault fault) { return fault < TimecodeFault::too_quiet; }

/// The steps of MIDI learn are counted from 1.
void choose_learn_step(const Action& action, MidiLearn& learn) {
    const Travel steps{.present = static_cast<double>(learn.progress().step + 1),
                       .low = 1,
                       .high = static_cast<double>(MidiLearn::steps().size())};
    if (const auto step = value_after(action, steps)) learn.select(static_cast<std::size_t>(*step) - 1);
}

bool is_within_jacks_reach(const AudioDevice& card) {
    return card.api == "jack" || (card.api == "pipewire" && jack_is_pipewire());
}

AudioRequest with_inputs_if(bool wanted, AudioRequest request) {
    request.wants_inputs = request.wants_inputs || wanted;
    return request;
}

}  // namespace

Session::Session(const Settings& settings, Performance performance)
    : script_uses_inputs_(performance.needs_inputs),
      audio_(with_inputs_if(script_uses_inputs_, settings.audio), notifier()),
      assembly_(settings, plan()),
      demo_repeat_(settings.controls, action_sink()),
      loads_(
          assembly_.tracks(), command_sink(), [this](const Path& path, Origin origin) { browser_.add(path, origin); },
          notifier()),
      script_(assembly_, std::move(performance), action_sink()),
      saver_(settings, notifier()),
      displays_(settings.display_name),
      keys_(std::make_shared<KeyStore>(settings.file, settings.techniques, notifier())),
      browser_({.library_paths = settings.library_paths,
                .recordings_folder = settings.recordings_folder(),
                .settings_file = settings.file,
                .method = settings.onset_method,
                .scan_program = settings.scan_program,
                .imports = assembly_.tracks().imports(),
                .find_libraries = [] { return find_collections(find_drives()); }},
               browser_links()),
      recorder_(std::make_unique<Recorder>(assembly_.engine().recording_queue(), audio_.sample_rate_hz(),
                                           settings.techniques, settings.recordings_folder(), assembly_.tracks(),
                                           action_sink(), notifier())),
      osc_(settings.osc, osc_program(), action_sink(), notifier()),
      controllers_(
          settings.midi, [this] { return is_within_jacks_reach(audio_.status().card); }, action_sink(),
          [this] { return snapshot(); }, notifier()) {
    for (const std::string& problem : settings.problems) notify(Severity::problem, problem);
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        if (!settings.tracks[deck].empty()) loads_.add({Control::load, deck}, settings.tracks[deck], Origin::restore);
    if (!settings.wavetable.empty()) loads_.add({Control::wavetable_load}, settings.wavetable, Origin::restore);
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
            .observe = [this](const Event& event) { observe(event); },
            .write = [this](ControlId field, const std::string& text) { take_text(field, text); }};
}

BrowserLinks Session::browser_links() {
    const auto set_in_library = [this](const Path& path, bool is_in) {
        if (is_in) saver_.add_to_library(path);
        else saver_.drop_from_library(path);
    };
    return {.send = action_sink(),
            .load = [this](std::size_t deck, const Path& path,
                           const Action& cause) { load_guarded(deck, path, {.by_hand = cause.is_pressed()}); },
            .set_in_library = set_in_library,
            .notify = notifier()};
}

OscLink::Program Session::osc_program() {
    const auto obey = [this](const OscCommand& command) {
        if (command.path.empty())
            send({.id = command.id, .value = command.value, .time_s = wall_clock_s(), .is_remote = true});
        else load(command.id, command.path);
    };
    return {.snapshot = [this] { return snapshot(); },
            .track = [this](std::uint64_t id) { return assembly_.tracks().track(id); },
            .obey = obey};
}

void Session::begin_loading() {
    poll_until(wall_clock_s() + longest_first_look_s, [&] {
        loading_.repeat([&] { loads_.update(); });
        return !loads_.is_looking();
    });
}

void Session::start() {
    poll_until(wall_clock_s() + longest_opening_s, [&] {
        script_.update();
        return !script_.is_opening();
    });
    audio_.start(assembly_.engine());
    housekeeping_ = std::jthread([this](const std::stop_token& stop) { keep_house(stop); });
}

void Session::send(const Action& action) {
    if (!guard_.allows(action, wall_clock_s())) return;
    // Quitting does not go by way of the housekeeping thread, so that it works whatever has become of that.
    if (action.id.control == Control::end || action.id.control == Control::quit) finished_ = true;
    else assembly_.send(action);
}

void Session::load(ControlId id, const Path& path) {
    if (id.control == Control::crate_add) browser_.drop(path);
    else loads_.add(id, path, Origin::hand);
}

void Session::update_browser() {
    browser_.follow(snapshot(), assembly_.tracks(), !is_off(recorder_.recorded_s()));
    browser_.update();
}

void Session::keep_house(const std::stop_token& stop) {
    name_this_thread("housekeeping");
    while (!stop.stop_requested()) {
        assembly_.update();
        loading_.repeat([&] { loads_.update(); });
        performing_.repeat([&] { script_.update(); });
        saving_.repeat([&] { save_changes(false); });
        watching_sound_.repeat([&] { watch_sound(); });
        remembering_.repeat([&] { update_last_tracks(); });
        keeping_samples_.repeat([&] { samples_.update(); });
        recorder_.update();
        browsing_.repeat([&] { update_browser(); });
        std::this_thread::sleep_for(chore_period);
    }
}

void Session::answer(const Action& action) {
    switch (spec_of(action.id.control).owner) {
    case Owner::crate: return browser_.carry_out(action, free_deck());
    case Owner::midi_learn: return answer_learn(action);
    case Owner::keyboard: return keys_->carry_out(action, key_layout(snapshot().controls));
    case Owner::sound_card: return change_sound(action);
    case Owner::osc: return osc_.set(action.value != 0);
    case Owner::displays: return pick_display(action);
    case Owner::settings: return action.id.control == Control::save ? save() : change_setting(action);
    default: return;
    }
}

void Session::answer_learn(const Action& action) {
    switch (action.id.control) {
    case Control::learn_step: return choose_learn_step(action, controllers_.learn());
    case Control::learn_forget: return controllers_.learn().forget();
    case Control::learn_save: return controllers_.save_learnt();
    default: return;
    }
}

void Session::watch_turntables(const Snapshot& now) {
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        if (update_if_changed(lacks_signal_[deck], now.decks[deck].lacks_signal) && lacks_signal_[deck])
            notify(Severity::news,
                   std::string("Turntable ") + deck_letter(deck) + ": no timecode signal." +
                       (now.decks[deck].on_vinyl ? "" : " The deck uses its own motor until one comes."));
}

void Session::observe(const Event& event) {
    if (const auto* placed = std::get_if<TrackPlaced>(&event)) note_placed(*placed);
    if (const auto* kept = std::get_if<SoundKept>(&event)) samples_.handle(*kept);
    if (const auto* chosen = std::get_if<SettingChosen>(&event)) {
        if (spec_of(chosen->id.control).has(Flag::with_sound)) return samples_.choose(chosen->id, chosen->value);
        saver_.choose(chosen->id, chosen->value);
        if (chosen->id.control == Control::loop) demo_repeat_.note_choice(chosen->id.index, chosen->value);
        if (chosen->id.control == Control::projector_display && displays_.forget_name())
            saver_.choose_text("projector.display_name", "");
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

std::size_t Session::free_deck() const {
    const std::array<bool, deck_count> playing = decks_playing();
    if (playing[0] == playing[1]) return snapshot().controls.chosen(Control::deck);
    return playing[0] ? 1 : 0;
}

bool Session::music_plays() const {
    const ControlValues controls = snapshot().controls;
    for (std::size_t bank = 0; bank < bank_count; ++bank)
        if (controls.on(Control::bank_play, bank)) return true;
    const std::array<bool, deck_count> playing = decks_playing();
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        if (playing[deck] || controls.chosen<DeckInput>(Control::input, deck) == DeckInput::thru) return true;
    return false;
}

Scene Session::scene(double shown_s, View view) {
    Scene scene = assembly_.scene();
    scene.time_s = shown_s;
    scene.audio = audio_.status();
    scene.notices = notices_.current(shown_s);
    scene.controllers = controllers_.connected();
    scene.keys = keys_->map();
    scene.recorded_s = recorder_.recorded_s();
    const auto panel = scene.controls().chosen<Panel>(Control::panel);
    if (panel == Panel::learn) scene.learn = controllers_.learn().progress();
    if (panel == Panel::projector) scene.displays = displays_.list();
    if (!shows_decks(panel)) scene.settings = typed_settings_.shown();
    if (panel == Panel::messages) scene.messages = notices_.all();
    if (panel == Panel::crate) scene.crate = browser_.view();
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        scene.decks[deck].pose = heard_pose(scene, deck, view);
        scene.decks[deck].question = guard_.question(deck, wall_clock_s());
        if (const auto progress = loads_.progress({Control::load, deck})) scene.decks[deck].loading = *progress;
    }
    return scene;
}

}  // namespace groovelight
