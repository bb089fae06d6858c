#include "app/session/mark_sync.hpp"

#include "app/session/mark_labelling.hpp"
#include "core/base/changed.hpp"
#include "core/track/beat_grid.hpp"
#include "io/performance/load_commands.hpp"

#include <fmt/format.h>

#include <set>
#include <thread>
#include <utility>

namespace groovelight {
namespace {

/// Returns null until the job's marks have been read.
std::shared_ptr<SharedMarks> read_marks_of(const LoadJob& job) {
    std::shared_ptr<SharedMarks> marks = job.state().marks;
    return marks && marks->is_read() ? marks : nullptr;
}

/// Returns true for the pads, which set a mark only because they take it to be empty.
bool only_fills(Control control) {
    return control == Control::cue_press || control == Control::cue_hold || control == Control::saved_loop_press;
}

/// Returns true for the controls that take several moves to make one change.
bool edits_in_steps(Control control) { return control == Control::grid_shift || control == Control::grid_tap; }

}  // namespace

MarkSync::MarkSync(LoadedTracks& tracks, CommandSink send, Notify notify, bool keeps_imports)
    : tracks_(&tracks), send_(std::move(send)), notify_(std::move(notify)), keeps_imports_(keeps_imports) {}

void MarkSync::handle(const MarkEdited& event) {
    if (event.origin != Origin::hand) return;
    if (const auto job = tracks_->find(event.track->id())) waiting_.push_back({.job = job, .change = event});
}

void MarkSync::handle(const TrackPlaced& event) {
    DeckMarks& deck = decks_.at(event.deck);
    deck.job = tracks_->find(event.track_id);
    deck.restored = !deck.job;
}

void MarkSync::carry_out(const Action& action) {
    DeckMarks& deck = decks_.at(action.id.index);
    if (action.id.control == Control::marks_pad) deck.pad = static_cast<std::size_t>(action.value) - 1;
    else if (deck.job && action.origin == Origin::hand)
        waiting_.push_back({.job = deck.job, .change = Request{.action = action, .pad = deck.pad}});
}

void MarkSync::write_name(std::size_t deck, const std::string& name) {
    const DeckMarks& marks = decks_.at(deck);
    const Request request{.action = {.id = {Control::marks_type, deck}}, .pad = marks.pad, .name = name};
    if (marks.job) waiting_.push_back({.job = marks.job, .change = request});
}

std::uint64_t MarkSync::number_of(const Gesture& gesture) {
    if (update_if_changed(last_gesture_, gesture)) ++gesture_count_;
    return gesture_count_;
}

void MarkSync::nudge(ControlId by, double shift_s, SharedMarks& marks) {
    const MarkEdit edit = marks.now().nudged_to(shift_s);
    if (edit.empty())
        notify_(Severity::news,
                fmt::format("Deck {}: the track has no marks from another program.", deck_letter(by.index)));
    marks.edit(edit, number_of({.by = by}));
    show(marks, edit);
}

void MarkSync::make(const MarkEdited& event, SharedMarks& marks) {
    if (event.by.control == Control::import_shift) return nudge(event.by, event.value, marks);
    const double known = marks.now().places.get(event.control);
    if (only_fills(event.by.control) && !is_off(known) && !is_same_mark(known, event.value)) {
        // The pad was dark only because its mark had not arrived yet, or because a replay had emptied it.
        const MarkEdit back{.places = {{event.control, known}}};
        show(marks, back);
        notify_(Severity::news, fmt::format("The track already has {}, which is kept.", describe_edited(back)));
        return;
    }
    const MarkEdit edit{.places = {{event.control, event.value}}};
    marks.edit(edit, number_of({.by = event.by, .detail = edits_in_steps(event.by.control) ? 0 : event.action_number}));
    if (event.shared) return;
    // The other deck may have the same track, though the engine could not tell that yet.
    const std::shared_ptr<LoadJob>& job = decks_.at(event.by.index).job;
    const bool is_on_its_deck = job && job->state().track.get() == event.track.get();
    show(marks, edit, is_on_its_deck ? std::optional(event.by.index) : std::nullopt);
}

void MarkSync::make(const Request& request, SharedMarks& marks) {
    const auto [control, deck] = request.action.id;
    if (control == Control::import_nudge)
        return nudge(request.action.id, GridMarks::of(marks.now().places).import_shift_s + request.action.value / 1000,
                     marks);
    if (control != Control::marks_undo && control != Control::marks_redo) {
        const ControlId by{control == Control::marks_erase ? Control::marks_type : control, deck};
        marks.edit(labelling_edit(request.action, request.name, request.pad, marks.now()),
                   number_of({.by = by, .detail = request.pad}));
        return;
    }
    last_gesture_ = {};
    const bool undoes = control == Control::marks_undo;
    const MarkEdit edit = undoes ? marks.undo() : marks.redo();
    show(marks, edit);
    const char* done = undoes ? "undone" : "made again";
    notify_(Severity::news,
            edit.empty()
                ? fmt::format("Deck {}: no change to the track's marks can be {}.", deck_letter(deck), done)
                : fmt::format("Deck {}: the change to {} is {}.", deck_letter(deck), describe_edited(edit), done));
}

void MarkSync::show(const SharedMarks& marks, const MarkEdit& edit, std::optional<std::size_t> skipped_deck) const {
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        if (deck == skipped_deck || !decks_[deck].job) continue;
        const LoadJob::State state = decks_[deck].job->state();
        if (state.marks.get() != &marks) continue;
        for (const auto& [mark, value] : edit.places)
            send_(RestoreMark{.id = {mark, deck}, .value = value, .track_id = state.track->id(), .overrides = true});
    }
}

void MarkSync::restore(std::size_t deck) {
    DeckMarks& shown = decks_[deck];
    const std::shared_ptr<SharedMarks> marks = shown.job ? read_marks_of(*shown.job) : nullptr;
    if (!marks) return;
    if (std::function<void()> import = shown.job->due_import()) importer_.post(std::move(import));
    const bool has_new_import = update_if_changed(shown.import_count, marks->import_count());
    if (shown.restored && !has_new_import) return;
    send_stored_marks(deck, *shown.job, 0, send_, shown.restored);
    shown.restored = true;
    if (keeps_imports_) tracks_->marks().store(marks);
}

void MarkSync::update() {
    // Once one change to a track has to wait, so must those after it, even if its marks arrive meanwhile.
    std::set<const LoadJob*> unread;
    for (auto waiting = waiting_.begin(); waiting != waiting_.end();) {
        const auto marks = unread.contains(waiting->job.get()) ? nullptr : read_marks_of(*waiting->job);
        if (!marks) {
            unread.insert(waiting->job.get());
            ++waiting;
            continue;
        }
        std::visit([&](const auto& change) { make(change, *marks); }, waiting->change);
        waiting = waiting_.erase(waiting);
        tracks_->marks().store(marks);
    }
    for (std::size_t deck = 0; deck < deck_count; ++deck) restore(deck);
    tracks_->marks().update();
}

void MarkSync::finish(double longest_s) {
    constexpr std::chrono::milliseconds poll_period{2};
    const double give_up_s = wall_clock_s() + longest_s;
    update();
    while ((!waiting_.empty() || !importer_.idle()) && wall_clock_s() < give_up_s) {
        std::this_thread::sleep_for(poll_period);
        update();
    }
    const bool written = tracks_->marks().finish(std::max(give_up_s - wall_clock_s(), longest_s / 2));
    if (!written || !waiting_.empty())
        notify_(Severity::problem, "The last changes to cues could not be saved, because the disk failed or hung.");
}

}  // namespace groovelight
