#include "app/session/song_editor.hpp"

#include "app/session/changed_value.hpp"

#include <utility>

namespace groovelight {
namespace {

/// Returns the instrument for a value of a part's `instrument`, whose first word is `auto`.
std::optional<Instrument> part_instrument_of(double value) {
    if (value < 1) return std::nullopt;
    return static_cast<Instrument>(static_cast<int>(value) - 1);
}

/// Gives a part the instrument or the volume that an action asks for. Returns false if it asks for no change.
bool change_part(const Action& action, Arrangement::Choice& choice) {
    const bool is_volume = action.id.control == Control::part_volume;
    const int instrument_value = choice.instrument ? static_cast<int>(*choice.instrument) + 1 : 0;
    const ControlSpec& spec = spec_of(action.id.control);
    const auto value = value_after(
        action, {.present = is_volume ? choice.volume : instrument_value, .low = spec.low, .high = spec.high});
    if (!value) return false;
    if (is_volume) choice.volume = *value;
    else choice.instrument = part_instrument_of(*value);
    return true;
}

}  // namespace

SongEditor::SongEditor(LoadedTracks& tracks, OnsetMethod method, CommandSink send, Notify notify)
    : tracks_(&tracks), method_(method), send_(std::move(send)), notify_(std::move(notify)) {}

std::optional<Arrangement> SongEditor::arrangement_of(std::uint64_t track_id) const {
    const auto track = tracks_->track(track_id);
    if (!track || !track->info().arrangement) return std::nullopt;
    const Arrangement& playing = *track->info().arrangement;
    const std::lock_guard lock(remake_mutex_);
    return remake_ && remake_->arrangement.song == playing.song ? remake_->arrangement : playing;
}

std::optional<Arrangement> SongEditor::arrangement(const Snapshot& now) const {
    return arrangement_of(now.decks[now.controls.chosen(Control::deck)].track_id);
}

void SongEditor::carry_out(const Action& action, const ControlValues& controls) {
    const std::size_t deck = controls.chosen(Control::deck);
    std::optional<Arrangement> changed = arrangement_of(track_ids_[deck]);
    if (!changed || action.id.index >= changed->choices.size()) return;
    if (action.id.control != Control::song_recut && !change_part(action, changed->choices[action.id.index])) return;
    const std::lock_guard lock(remake_mutex_);
    remake_ = Remake{.deck = deck, .replaced_id = track_ids_[deck], .arrangement = *changed, .controls = controls};
}

void SongEditor::handle(const TrackPlaced& event) {
    track_ids_[event.deck] = event.track_id;
    const std::lock_guard lock(remake_mutex_);
    if (remake_ && remake_->replaced_id != track_ids_[remake_->deck]) remake_.reset();
}

std::shared_ptr<LoadJob> SongEditor::start_rendering(const Remake& remake,
                                                     const std::shared_ptr<const Wavetable>& wavetable) {
    // The new version takes the old one's hash, and so shares its stored marks.
    const auto replaced = tracks_->find(remake.replaced_id);
    const std::string hash = replaced ? replaced->state().hash : "";
    return tracks_->make_track([arrangement = remake.arrangement, controls = remake.controls, wavetable, hash,
                                method = method_](const LoadListener& listener, const std::stop_token& stop) {
        load_song(arrangement, Patch(controls, wavetable.get()), hash, {.method = method}, listener, stop);
    });
}

void SongEditor::update(const std::shared_ptr<const Wavetable>& wavetable, bool wait) {
    const std::lock_guard lock(remake_mutex_);
    if (!remake_ || remake_->sent) return;
    if (!remake_->job) remake_->job = start_rendering(*remake_, wavetable);
    if (wait) remake_->job->wait();
    // It goes on only when it is whole and analysed, so that neither a loop nor sync loses its hold.
    const LoadJob::State state = remake_->job->state();
    if (!state.done) return;
    if (!state.track) {
        notify_(Severity::problem, state.failure);
        remake_.reset();
        return;
    }
    send_(SwapTrack{.deck = remake_->deck,
                    .track = TrackPin(state.track.get()),
                    .replaced_id = remake_->replaced_id,
                    .time_s = wall_clock_s()});
    remake_->sent = true;
}

}  // namespace groovelight
