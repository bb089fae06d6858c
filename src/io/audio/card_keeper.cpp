#include "io/audio/card_keeper.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <utility>

#include "core/base/changed.hpp"
#include "core/base/error.hpp"
#include "io/audio/silent_clock.hpp"

namespace groovelight {
namespace {

/// A card has passed its trial once it has played this long. One that is starved makes a few callbacks and stops.
constexpr double trial_play_s = 0.1;
constexpr int trial_blocks = 4;
/// It has failed if it goes this long without a callback, beyond the time of those blocks.
constexpr double starved_silence_s = 0.4;
/// One that cannot starve gets longer. An idle PulseAudio sink first plays out two seconds of silence.
constexpr double sleeping_silence_s = 3;
/// A card that has played may be silent this long before it is opened again.
constexpr double longest_stall_s = 2;
/// One in a patchbay gets longer, since opening it again loses the patches that were made by hand.
constexpr double longest_patchbay_stall_s = 10;
constexpr double retry_period_s = 0.5;
constexpr double search_period_s = 1;
/// The block grows up to this to get any sound at all, which covers a server's longest usual block.
constexpr int longest_starved_block_frames = 4096;
/// It grows up to this against gaps. Beyond it the hand would be heard too late to play at all.
constexpr int longest_clean_block_frames = 1024;

bool is_in_patchbay(const AudioDevice& card) { return card.api == "jack" || card.api == "pipewire"; }

}  // namespace

CardKeeper::CardKeeper(DriverList drivers, AudioFeed& feed, Clock clock, EngineRate engine_rate, Notify notify)
    : finder_(std::move(drivers)),
      feed_(&feed),
      clock_(std::move(clock)),
      engine_rate_(std::move(engine_rate)),
      notify_(std::move(notify)),
      inputs_(notify_) {}

void CardKeeper::change(const AudioRequest& request, InputDemand inputs) {
    close();
    const bool is_other_card = request.card_is_chosen || request.api != asked_.api || request.device != asked_.device;
    if (is_other_card) known_.reset();
    if (is_other_card || request.input_device != asked_.input_device) inputs_.forget_device();
    if (request.api == "none") working_.reset();
    asked_ = request;
    asked_.card_is_chosen = false;
    asked_.searches_everywhere = false;
    inputs_wanted_ = inputs.wanted;
    owes_thorough_search_ = request.searches_everywhere;
    search_due_s_ = 0;
    block_frames_ = request.block_frames;
    growth_reason_.clear();
    announced_.clear();
    changing_ = true;
    awaiting_ = false;
    try_to_open();
    if (state_ == State::opened && feed_->has_engine()) start_trial();
}

AudioRequest CardKeeper::request_with_inputs() const {
    AudioRequest request = asked_;
    request.wants_inputs = inputs_wanted_;
    return request;
}

CardPlan CardKeeper::plan_for(const AudioDevice& output) {
    pairs_ = choose_pairs(asked_, output);
    // PipeWire goes back to its own figures when we leave, so any that the DJ has changed can be insisted on.
    const bool is_pipewire = output.api == "pipewire";
    const bool has_own_rate = asked_.sample_rate_hz != AudioRequest::usual_rate_hz;
    const bool has_own_block =
        block_frames_ != AudioRequest::usual_block_frames || block_frames_ != asked_.block_frames;
    return {.output = output,
            .output_channels = pairs_.channels(),
            .input = inputs_.plan(request_with_inputs(), output, finder_.devices_of(output.api)),
            .sample_rate_hz = asked_.sample_rate_hz,
            .block_frames = block_frames_,
            .insists_on_rate = asked_.rate_is_chosen || (is_pipewire && has_own_rate),
            .insists_on_block = asked_.block_is_chosen || (is_pipewire && has_own_block)};
}

void CardKeeper::open() {
    plan_ = plan_for(known_ ? finder_.find(*known_) : finder_.find(asked_));
    card_ = finder_.open(plan_, *feed_);
    // A JACK server keeps the block that it was given, and one that is started later has the DJ's own.
    if (plan_.output.api == "jack") asked_.block_is_chosen = false;
    // The silent clock has run on while the card was looked for.
    silent_clock_ = {};
    const SoundCard::Facts& facts = card_->facts();
    const double engine_hz = engine_rate_(facts.sample_rate_hz);
    converted_ = engine_hz != facts.sample_rate_hz;
    feed_->prepare(engine_hz, facts.sample_rate_hz, static_cast<std::size_t>(facts.input_channels), pairs_);
    known_ = plan_.output;
    state_ = State::opened;
}

void CardKeeper::start_trial() {
    try {
        card_->start();
        state_ = State::on_trial;
        frames_seen_ = 0;
        last_call_s_ = clock_();
    } catch (const Error& error) {
        trouble_ = error.what();
        give_up();
    }
}

void CardKeeper::close() {
    card_.reset();
    // Should anything but a driver's refusal cut the next step short, `tend` begins it again from here.
    if (state_ != State::silent) state_ = State::lost;
}

bool CardKeeper::opens() {
    close();
    try {
        open();
        return true;
    } catch (const Error& error) {
        close();
        trouble_ = error.what();
        return false;
    }
}

void CardKeeper::try_to_open() {
    if (!opens()) give_up();
}

void CardKeeper::give_up() {
    close();
    retry_due_s_ = clock_() + retry_period_s;
    growth_reason_.clear();
    const bool was_changing = std::exchange(changing_, false);
    if (!working_) return go_silent();

    const bool is_that_card = known_ && known_->id == working_->device.id;
    asked_ = working_->request;
    known_ = working_->device;
    block_frames_ = working_->block_frames;
    if (!was_changing) return;
    const std::string outcome = is_that_card ? "" : fmt::format(" It stays on {}.", known_->name);
    notify_(Severity::problem, fmt::format("The sound is not changed: {}.{}", trouble_, outcome));
    inputs_.forget_device();
    opens();
}

void CardKeeper::go_silent() {
    state_ = State::silent;
    known_.reset();
    block_frames_ = asked_.block_frames;
    if (!silent_clock_.joinable()) {
        const double engine_hz = engine_rate_(asked_.sample_rate_hz);
        feed_->prepare(engine_hz, engine_hz, 0, {});
        silent_clock_ = start_silent_clock(*feed_, engine_hz, asked_.block_frames);
    }
    if (!awaiting_)
        notify_(Severity::problem, fmt::format("No sound: {}. The decks run silently on their own clock{}.", trouble_,
                                               asked_.api != "none" ? " until the card is there" : ""));
    awaiting_ = true;
}

void CardKeeper::tend(InputDemand inputs) {
    const double now_s = clock_();
    if (update_if_changed(frames_seen_, feed_->frames_done())) last_call_s_ = now_s;
    const bool demand_changed = update_if_changed(inputs_wanted_, inputs.wanted);
    if (state_ == State::on_trial) judge_trial();
    else if (state_ == State::playing) watch_card();
    else if (state_ != State::opened && now_s >= retry_due_s_ && asked_.api != "none") try_to_open();
    if (state_ == State::opened && feed_->has_engine()) start_trial();

    if (on_trial() || (now_s < search_due_s_ && !demand_changed)) return;
    finder_.search_all(owes_thorough_search_ ? AudioDriver::Search::thorough : AudioDriver::Search::quick);
    owes_thorough_search_ = false;
    search_due_s_ = clock_() + search_period_s;
    if (state_ == State::playing) follow_inputs(inputs.may_interrupt);
}

void CardKeeper::judge_trial() {
    const double rate_hz = card_->facts().sample_rate_hz;
    const double blocks_s = trial_blocks * std::max(block_frames_, feed_->frames_in_callback()) / rate_hz;
    if (static_cast<double>(frames_seen_) / rate_hz >= std::max(trial_play_s, blocks_s)) {
        state_ = State::playing;
        working_ = WorkingCard{.request = asked_, .device = plan_.output, .block_frames = block_frames_};
        dropouts_.emplace(clock_(), feed_->stats().xruns);
        changing_ = false;
        announce_card();
        return;
    }
    const bool can_starve = card_->facts().can_starve;
    const double patience_s = blocks_s + (can_starve ? starved_silence_s : sleeping_silence_s);
    if (card_->active() && clock_() < last_call_s_ + patience_s) return;
    if (card_->active() && can_starve && double_block("gave no sound", longest_starved_block_frames)) return;
    trouble_ = plan_.output.name + " opened but did not play";
    give_up();
}

void CardKeeper::announce_card() {
    const std::string& name = plan_.output.name;
    const double rate_hz = card_->facts().sample_rate_hz;
    if (awaiting_) notify_(Severity::news, fmt::format("The sound is on {}.", name));
    awaiting_ = false;
    if (!growth_reason_.empty())
        notify_(Severity::problem, fmt::format("{} {}, so it now has a larger buffer, of {} frames a block.", name,
                                               growth_reason_, block_frames_));
    growth_reason_.clear();
    inputs_.report(card_->facts().input_trouble);

    // What was said of a card is not said again each time that it comes back.
    if (!update_if_changed(announced_, fmt::format("{} {} {}", name, rate_hz, pairs_.trouble))) return;
    if (!pairs_.trouble.empty()) notify_(Severity::problem, pairs_.trouble);
    if (converted_)
        notify_(Severity::news,
                fmt::format("{} runs at {:g} kHz, so the sound is converted until Groovelight is next started.", name,
                            rate_hz / 1000));
    if (plan_.output.api == "pipewire" && feed_->frames_in_callback() >= 2 * block_frames_)
        notify_(Severity::problem,
                fmt::format("PipeWire keeps a larger buffer, of {} frames a block, so the hand is heard late. Choose "
                            "a block on the Sound page to insist.",
                            feed_->frames_in_callback()));
}

void CardKeeper::watch_card() {
    const double patience_s = is_in_patchbay(plan_.output) ? longest_patchbay_stall_s : longest_stall_s;
    if (!card_->active() || clock_() > last_call_s_ + patience_s) try_to_open();
    else if (dropouts_->keeps_dropping_out(clock_(), feed_->stats().xruns))
        double_block("kept dropping out", longest_clean_block_frames);
}

int CardKeeper::block_in_use() const {
    return is_in_patchbay(plan_.output) ? feed_->frames_in_callback() : block_frames_;
}

bool CardKeeper::double_block(const std::string& reason, int longest_frames) {
    const int frames = std::max(block_frames_, block_in_use());
    if (card_->facts().has_fixed_block || frames >= longest_frames) return false;
    if (growth_reason_.empty()) growth_reason_ = fmt::format("{} at {} frames", reason, frames);
    block_frames_ = std::min(2 * frames, longest_frames);
    try_to_open();
    return true;
}

void CardKeeper::follow_inputs(bool may_interrupt) {
    const std::optional<InputPlan> wanted =
        inputs_.plan(request_with_inputs(), plan_.output, finder_.devices_of(plan_.output.api));
    if (!are_same_inputs(wanted, plan_.input) || !card_->inputs_active()) {
        // The converter is made for one number of channels.
        if (!converted_ && card_->change_inputs(wanted)) plan_.input = wanted;
        else if (may_interrupt && (wanted || !plan_.output.has_harmless_inputs)) return try_to_open();
        else if (wanted)
            return inputs_.report("opening them stops the music for a moment, so press REOPEN on the Sound page");
    }
    inputs_.report(card_->facts().input_trouble);
}

AudioStatus CardKeeper::status() const {
    AudioStatus status{
        .description = trouble_, .card = known_.value_or(AudioDevice{}), .request = asked_, .changing = changing_};
    for (const AudioDevice& device : finder_.devices(status.card.api)) {
        if (can_play(device)) status.devices.push_back(device);
        if (has_inputs(device) && device.api == status.card.api) status.input_devices.push_back(device);
    }
    if (!card_) return status;
    const SoundCard::Latency latency = card_->latency();
    const double conversion_s = converted_ ? RateBridge::delay_s : 0;
    status.audible = true;
    status.description = plan_.output.name;
    status.pairs = pairs_;
    status.block_frames = block_in_use();
    status.sample_rate_hz = card_->facts().sample_rate_hz;
    status.latency_s = latency.output_s + conversion_s;
    status.input_channels = card_->facts().input_channels;
    status.input_name = plan_.input && status.input_channels > 0 ? plan_.input->device.name : "";
    status.input_latency_s = latency.input_s;
    status.input_trouble = inputs_.trouble();
    return status;
}

}  // namespace groovelight
