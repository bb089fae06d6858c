#include "app/session/assembly.hpp"

#include <optional>
#include <utility>

namespace groovelight {

Assembly::Assembly(const Settings& settings, Plan plan)
    : plan_(std::move(plan)),
      techniques_(settings.techniques),
      midi_mapping_(settings.midi.mapping),
      zoom_steps_s_(settings.zoom_steps_s),
      tracks_(plan_.notify, settings.onset_method),
      engine_({.sample_rate_hz = plan_.sample_rate_hz, .platter = settings.platter.spec(), .techniques = techniques_}),
      live_input_(engine_),
      marks_(tracks_, sink(), plan_.notify, !waits()),
      capture_buffers_(tracks_, plan_.sample_rate_hz, sink()),
      wavetable_editor_(tracks_, sink(), plan_.notify),
      song_editor_(tracks_, settings.onset_method, sink(), plan_.notify),
      sample_editor_(tracks_, sink(), plan_.notify),
      typed_tempo_(sink(), plan_.notify) {
    // No audio thread runs yet, so these need no queue.
    settings.send_controls([this](Action action) {
        // A rendering has no DJ to wait for a timecode signal, so its settings mean what a performance would.
        if (waits() && action.id.control == Control::input) action.origin = Origin::script;
        engine_.apply(action);
    });
    // In live play the crate reads them, since nothing there may wait for a disk.
    if (waits())
        tracks_.imports()->read(settings.library_paths,
                                [this](const std::string& words) { plan_.notify(Severity::problem, words); });
    if (plan_.pace == Pace::live) engine_.publish(wall_clock_s());
    if (plan_.captures) capture_buffers_.supply_all();
}

CommandSink Assembly::sink() {
    return [this](const Command& command) { send(command); };
}

Performer Assembly::performer_of(Performance performance, CommandSink sink) {
    return {std::move(performance), midi_mapping_, techniques_, tracks_, std::move(sink), plan_.notify};
}

void Assembly::send(const Command& command) {
    if (!is_for_engine(command)) {
        const std::lock_guard lock(requests_mutex_);
        requests_.push_back({.action = std::get<Action>(command)});
    } else if (plan_.pace == Pace::live) {
        live_input_.send(command);
    } else {
        engine_.apply(command);
    }
}

void Assembly::write(ControlId field, const std::string& text) {
    const std::lock_guard lock(requests_mutex_);
    requests_.push_back({.action = {.id = field}, .text = text});
}

Snapshot Assembly::fresh_snapshot() {
    // Offline, commands have been applied since the last block was published.
    if (plan_.pace == Pace::offline) engine_.publish(0);
    return engine_.snapshot();
}

template <typename Work> bool Assembly::attempt(Chore& chore, const Work& work) const {
    if (!waits()) return chore.attempt(work);
    work();
    return true;
}

template <typename Work> void Assembly::repeat(Chore& chore, const Work& work) const {
    if (waits()) work();
    else chore.repeat(work);
}

void Assembly::update() {
    attempt(handling_, [&] { handle_events(); });
    answer_requests();
    repeat(storing_marks_, [&] { marks_.update(); });
    if (plan_.captures) repeat(supplying_, [&] { capture_buffers_.supply_all(); });
    repeat(capturing_, [&] { capture_buffers_.update(waits()); });
    repeat(editing_wavetable_, [&] { wavetable_editor_.update(waits()); });
    repeat(editing_song_, [&] { song_editor_.update(wavetable_editor_.current(), waits()); });
    repeat(keeping_slices_, [&] { sample_editor_.update(waits()); });
    live_input_.flush();
    repeat(sweeping_, [&] { tracks_.sweep(); });
}

void Assembly::finish_marks(double longest_s) {
    attempt(storing_marks_, [&] { marks_.finish(longest_s); });
}

void Assembly::answer_requests() {
    std::vector<Request> requests;
    {
        const std::lock_guard lock(requests_mutex_);
        requests.swap(requests_);
    }
    // A press that fails is not tried again, since it would take effect when nobody expects it.
    for (const Request& request : requests)
        attempt(answering_, [&] {
            if (request.text) take_text(request.action.id, *request.text);
            else answer(request.action);
        });
}

void Assembly::take_text(ControlId field, const std::string& text) {
    if (spec_of(field.control).owner == Owner::marks) marks_.write_name(field.index, text);
    else if (spec_of(field.control).owner == Owner::typed_tempo) typed_tempo_.write(field, text);
    else if (plan_.write) plan_.write(field, text);
}

bool Assembly::pass_on_event() {
    // Events must keep their order, so one that the observer fails on holds up the rest, though no longer than this.
    constexpr double longest_hold_s = 0.1;
    if (!unobserved_) return true;
    const bool observed = attempt(observing_, [&] { plan_.observe(*unobserved_); });
    if (!observed && wall_clock_s() < unobserved_since_s_ + longest_hold_s) return false;
    unobserved_.reset();
    return true;
}

void Assembly::handle_events() {
    while (pass_on_event()) {
        const std::optional<Event> event = engine_.events().take();
        if (!event) break;
        attempt(handling_, [&] { handle(*event); });
        if (plan_.observe) unobserved_ = event;
        unobserved_since_s_ = wall_clock_s();
    }
    if (engine_.events().take_overflow())
        plan_.notify(Severity::problem, "The program fell behind, so the last changes to cues may not be stored.");
}

void Assembly::handle(const Event& event) {
    if (std::holds_alternative<TrackReleased>(event)) tracks_.note_release();
    else if (const auto* began = std::get_if<CaptureBegan>(&event)) capture_buffers_.handle(*began);
    else if (const auto* ended = std::get_if<CaptureEnded>(&event)) capture_buffers_.handle(*ended);
    else if (const auto* changed = std::get_if<WavetableChanged>(&event)) wavetable_editor_.handle(*changed);
    else if (const auto* placed = std::get_if<TrackPlaced>(&event)) handle_placing(*placed);
    else if (const auto* edit = std::get_if<MarkEdited>(&event)) marks_.handle(*edit);
    else if (const auto* set = std::get_if<ControlSet>(&event)) answer(set->action);
}

void Assembly::handle_placing(const TrackPlaced& event) {
    marks_.handle(event);
    song_editor_.handle(event);
}

void Assembly::answer(const Action& action) {
    const Owner owner = spec_of(action.id.control).owner;
    if (owner == Owner::wavetable_editor) edit_wavetable(action);
    else if (owner == Owner::marks) marks_.carry_out(action);
    else if (owner == Owner::song_editor) song_editor_.carry_out(action, fresh_snapshot().controls);
    else if (owner == Owner::sample_editor) sample_editor_.carry_out(action, fresh_snapshot());
    else if (owner == Owner::typed_tempo) enter_tempo(action);
    else if (plan_.answer) plan_.answer(action);
}

void Assembly::edit_wavetable(const Action& action) {
    const Snapshot now = fresh_snapshot();
    switch (action.id.control) {
    case Control::to_wavetable: return wavetable_editor_.resynthesise_deck(action.id.index, now);
    case Control::wavetable_save: return wavetable_editor_.save();
    case Control::harmonic_level:
        return wavetable_editor_.change_harmonic(action, now.controls.get(Control::wavetable_position));
    default: return;
    }
}

void Assembly::enter_tempo(const Action& action) {
    const Snapshot now = fresh_snapshot();
    const std::size_t deck = action.id.index;
    const auto track = tracks_.track(now.decks[deck].track_id);
    typed_tempo_.carry_out(action, {.has_track = track != nullptr,
                                    .has_tempo = track && BeatGrid(track.get(), now.controls, deck).exists(),
                                    .on_vinyl = now.decks[deck].on_vinyl});
}

DeckScene Assembly::deck_scene(const Snapshot& now, std::size_t deck) {
    DeckScene scene;
    scene.pose = pose_at(now, deck, 0);
    scene.can_undo_load = !is_off(now.decks[deck].replaced_ago_s);
    const auto job = tracks_.find(now.decks[deck].track_id);
    if (!job) return scene;
    const LoadJob::State state = job->state();
    scene.track = state.track;
    scene.loading = state.progress;
    const TrackMarks marks = state.marks ? state.marks->now() : TrackMarks();
    scene.labels = marks.labels;
    scene.imports = marks.imports;
    scene.import_layout = marks.layout;
    if (state.track) scene.key = key_of_track(marks, state.track->info(), state.track->analysis());
    if (state.marks) {
        scene.can_undo = state.marks->can_undo();
        scene.can_redo = state.marks->can_redo();
    }
    if (now.controls.chosen<DiscView>(Control::view, deck) == DiscView::spectrum)
        repeat(making_spectrogram_, [&] { scene.spectrogram = job->spectrogram(waits()); });
    return scene;
}

Scene Assembly::scene() {
    Scene scene;
    scene.snapshot = fresh_snapshot();
    scene.time_s = scene.snapshot.time_s;
    scene.techniques = techniques_;
    scene.zoom_steps_s = zoom_steps_s_;
    scene.synth = engine_.synth_scope();
    scene.wavetable = tracks_.wavetable(scene.synth.wavetable_id);
    scene.arrangement = song_editor_.arrangement(scene.snapshot);
    for (std::size_t deck = 0; deck < deck_count; ++deck) scene.decks[deck] = deck_scene(scene.snapshot, deck);
    for (std::size_t bank = 0; bank < bank_count; ++bank)
        scene.banks[bank] = tracks_.track(scene.snapshot.banks[bank].track_id);
    for (std::size_t slot = 0; slot < sample_count; ++slot)
        scene.samples[slot] = tracks_.track(scene.snapshot.sample_ids[slot]);
    return scene;
}

}  // namespace groovelight
