#pragma once

#include <thread>

#include "io/audio/audio_feed.hpp"
#include "io/audio/audio_status.hpp"
#include "io/audio/card_finder.hpp"
#include "io/audio/dropout_watch.hpp"
#include "io/audio/input_keeper.hpp"

namespace groovelight {

/// Keeps the feed called: by the card that the DJ means, with a block that plays cleanly. A card that is lost is opened
/// again when it returns, and the decks wait meanwhile. One that was never there is waited for while they run silently.
/// Only the drivers' thread may use it, and any call may wait for a driver.
class CardKeeper {
public:
    using Clock = std::function<double()>;
    /// Returns the engine's rate, given that of the card which is about to run it.
    using EngineRate = std::function<double(double card_hz)>;
    struct InputDemand {
        bool wanted = false;
        /// No music plays, so a card that must be opened again for its inputs may be.
        bool may_interrupt = false;
    };

    CardKeeper(DriverList drivers, AudioFeed& feed, Clock clock, EngineRate engine_rate, Notify notify);

    /// Opens what is asked for. If that fails, the sound goes back to the last card that played.
    void change(const AudioRequest& request, InputDemand inputs);
    /// Does whatever the card needs next. Call it many times a second.
    void tend(InputDemand inputs);
    /// Leaves out what the feed measures.
    AudioStatus status() const;
    /// Returns true while a card is open that has not yet played for long enough to be trusted.
    bool on_trial() const { return state_ == State::opened || state_ == State::on_trial; }

private:
    /// A card that is `opened` is started once the feed has an engine.
    enum class State { silent, opened, on_trial, playing, lost };
    struct WorkingCard {
        AudioRequest request;
        AudioDevice device;
        int block_frames = 0;
    };

    /// Opens `known_` again, or if there is none whatever `asked_` means. Throws Error.
    void open();
    CardPlan plan_for(const AudioDevice& output);
    /// Does as `open`, but returns false and leaves the cause in `trouble_`.
    bool opens();
    /// Does as `open`, and gives up if that fails.
    void try_to_open();
    /// Goes back to the last card that played, or waits for it. If there is none it goes silent.
    void give_up();
    void go_silent();
    void close();

    void start_trial();
    void judge_trial();
    void announce_card();
    void watch_card();
    void follow_inputs(bool may_interrupt);
    /// Opens the card again with twice the block, and returns false if that would not help.
    bool double_block(const std::string& reason, int longest_frames);
    int block_in_use() const;
    AudioRequest request_with_inputs() const;

    CardFinder finder_;
    AudioFeed* feed_;
    Clock clock_;
    EngineRate engine_rate_;
    Notify notify_;
    InputKeeper inputs_;

    State state_ = State::silent;
    AudioRequest asked_;
    bool inputs_wanted_ = false;
    /// The DJ's last choice has neither played nor failed yet.
    bool changing_ = false;
    /// The DJ has been told that there is no sound, and is owed the news when there is.
    bool awaiting_ = false;
    /// This is the only card that may be opened, since the set must not come out of the laptop's speakers.
    std::optional<AudioDevice> known_;
    /// This is the last card that played, unless the DJ has since asked for none.
    std::optional<WorkingCard> working_;
    int block_frames_ = 0;
    /// It says why the block has grown, until the DJ has been told.
    std::string growth_reason_;
    std::string trouble_;
    std::string announced_;

    CardPlan plan_;
    OutputPairs pairs_;
    bool converted_ = false;
    std::optional<DropoutWatch> dropouts_;
    /// These are the feed's count of frames at the last look, and the time at which it was last seen to move.
    std::int64_t frames_seen_ = 0;
    double last_call_s_ = 0;
    double retry_due_s_ = 0;
    double search_due_s_ = 0;
    bool owes_thorough_search_ = false;
    std::unique_ptr<SoundCard> card_;
    std::jthread silent_clock_;
};

}  // namespace groovelight
