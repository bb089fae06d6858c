#include "core/platform/realtime.hpp"
#include "support/take.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

class Events : public ::testing::Test {
protected:
    /// Applies it as the audio thread would, so that the trap sees any allocation.
    void apply(const Command& command) {
        const RealtimeScope realtime;
        engine.apply(command);
    }
    void play_frames(std::size_t frames, const Sound& input = {}) {
        Sound sound(frames);
        engine.render({.main = sound, .inputs = {input}});
    }
    /// Empties the queue, and returns the events of one kind.
    template <typename Kind> std::vector<Kind> taken() {
        std::vector<Kind> found;
        while (const std::optional<Event> event = engine.events().take())
            if (const auto* wanted = std::get_if<Kind>(&*event)) found.push_back(*wanted);
        return found;
    }

    const std::shared_ptr<Track> first = track_of(tone(440, 4));
    const std::shared_ptr<Track> second = track_of(tone(880, 4));
    const std::shared_ptr<Track> buffer = std::make_shared<Track>(TrackInfo{});
    Engine engine{{}};
};

TEST_F(Events, EachEditOfAMarkIsReportedInOrderWithItsTrackAndOrigin) {
    apply(LoadDeck{.deck = 1, .track = TrackPin(first.get())});
    apply(RestoreMark{.id = {Control::cue_3, 1}, .value = 1, .track_id = first->id()});
    apply(Action{.id = {Control::seek, 1}, .value = 2});
    apply(Action{.id = {Control::cue_set, 1}, .value = 1});
    apply(Action{.id = {Control::cue_clear, 1}, .value = 1, .origin = Origin::script});
    apply(Action{.id = {Control::cue_clear, 1}, .value = 1});
    const std::vector<MarkEdited> edits = taken<MarkEdited>();
    ASSERT_EQ(edits.size(), 2) << "a restore is no edit";
    EXPECT_TRUE(edits[0].control == Control::cue_1 && edits[0].value == 2 && edits[0].origin == Origin::hand);
    EXPECT_TRUE(edits[1].control == Control::cue_1 && is_off(edits[1].value) && edits[1].origin == Origin::script);
    EXPECT_EQ(edits[0].by, (ControlId{Control::cue_set, 1}));
    for (const MarkEdited& edit : edits) EXPECT_EQ(edit.track.get(), first.get());
}

TEST_F(Events, ALoadOrADoubleEditsNoMark) {
    apply(LoadDeck{.deck = 0, .track = TrackPin(first.get())});
    apply(LoadDeck{.deck = 1, .track = TrackPin(second.get())});
    apply(Action{.id = {Control::cue_1, 0}, .value = 1});
    apply(Action{.id = {Control::cue_2, 1}, .value = 2});
    EXPECT_EQ(taken<MarkEdited>().size(), 2);
    apply(Action{.id = {Control::instant_double, 1}, .value = 1});
    apply(LoadDeck{.deck = 0, .track = TrackPin(second.get())});
    EXPECT_TRUE(taken<MarkEdited>().empty());
}

TEST_F(Events, ATrackIsReleasedOnceWhenItsLastUserHasFadedOutOfIt) {
    apply(LoadDeck{.track = TrackPin(first.get())});
    apply(LoadBank{.track = TrackPin(first.get())});
    apply(Action{.id = {Control::speed}, .value = 1});
    play_frames(512);
    // The deck keeps one earlier track for an undo, so it takes two loads to let go of the first.
    for (int load = 0; load < 2; ++load) apply(LoadDeck{.track = TrackPin(second.get())});
    play_frames(512);
    EXPECT_TRUE(taken<TrackReleased>().empty());
    EXPECT_TRUE(first->pinned());

    apply(LoadBank{.track = TrackPin(second.get())});
    apply(Action{.id = {Control::bank_play}, .value = 1});
    play_frames(512);
    play_frames(512);
    const std::vector<TrackReleased> released = taken<TrackReleased>();
    ASSERT_EQ(released.size(), 1);
    EXPECT_EQ(released[0].id, first->id());
    EXPECT_FALSE(first->pinned());
}

TEST_F(Events, ACaptureReportsItsBeginningAndItsEndWhenItsBufferIsFull) {
    buffer->make_room(1);
    apply(GiveCaptureBuffer{.capturer = 2, .buffer = Pinned<Track>(buffer.get())});
    apply(Action{.id = {Control::bank_capture, 2}, .value = 1});
    const std::vector<CaptureBegan> began = taken<CaptureBegan>();
    ASSERT_EQ(began.size(), 1);
    EXPECT_EQ(began[0].capturer, 2);
    play_frames(300'000);
    const std::vector<CaptureEnded> ended = taken<CaptureEnded>();
    ASSERT_EQ(ended.size(), 1);
    EXPECT_EQ(ended[0].track_id, buffer->id());
    EXPECT_TRUE(buffer->complete());
}

TEST_F(Events, AFaultIsReportedWhenItComesAndWhenItGoes) {
    apply(Action{.id = {Control::input}, .value = static_cast<double>(DeckInput::relative)});
    Sound one_channel = tone(1000, 1);
    for (StereoFrame& frame : one_channel) frame.left = 0;
    for (int second_count = 0; second_count < 3; ++second_count) play_frames(one_channel.size(), one_channel);
    apply(Action{.id = {Control::input}, .value = static_cast<double>(DeckInput::thru)});
    play_frames(64);
    const std::vector<FaultChanged> changes = taken<FaultChanged>();
    ASSERT_EQ(changes.size(), 2);
    EXPECT_EQ(changes[0].fault, TimecodeFault::dead_left);
    EXPECT_EQ(changes[1].fault, TimecodeFault::none);
}

TEST_F(Events, AnOwnerOutsideTheEngineIsToldTheValueThatAPressLeft) {
    apply(Action{.id = {Control::crate_sort}, .change = Change::cycle});
    apply(Action{.id = {Control::crate_sort}, .change = Change::cycle});
    apply(Action{.id = {Control::crossfader}, .value = 1});
    const std::vector<ControlSet> sets = taken<ControlSet>();
    ASSERT_EQ(sets.size(), 2);
    EXPECT_EQ(sets[1].action.value, 2);
    EXPECT_EQ(sets[1].action.change, Change::set);
}

TEST_F(Events, AStalledReaderStillGetsTheLastValueOfEveryMark) {
    apply(LoadDeck{.track = TrackPin(first.get())});
    constexpr int turns = 10 * EventQueue::capacity;
    for (int n = 1; n <= turns; ++n) {
        apply(Action{.id = {Control::grid_anchor}, .value = static_cast<double>(n)});
        if (n == turns / 2) apply(Action{.id = {Control::cue_5}, .value = 3});
    }
    EXPECT_EQ(taken<MarkEdited>().size(), EventQueue::capacity - 1);
    play_frames(64);
    const std::vector<MarkEdited> late = taken<MarkEdited>();
    ASSERT_EQ(late.size(), 2);
    EXPECT_EQ(late[0].control, Control::cue_5);
    EXPECT_EQ(late[1].value, turns);
    EXPECT_FALSE(engine.events().take_overflow());
}

TEST_F(Events, TheReaderIsToldWhenEvenTheBacklogOverflows) {
    for (std::size_t n = 0; n <= EventQueue::capacity + EventQueue::longest_backlog; ++n)
        apply(LoadDeck{.track = TrackPin(first.get())});
    EXPECT_TRUE(engine.events().take_overflow());
    EXPECT_FALSE(engine.events().take_overflow());
}

TEST_F(Events, ANewVersionOfATrackNeverReplacesAnotherTrack) {
    apply(LoadDeck{.track = TrackPin(first.get())});
    apply(SwapTrack{.track = TrackPin(second.get()), .replaced_id = buffer->id()});
    play_frames(64);
    EXPECT_EQ(engine.snapshot().decks[0].track_id, first->id());
    apply(SwapTrack{.track = TrackPin(second.get()), .replaced_id = first->id()});
    play_frames(64);
    EXPECT_EQ(engine.snapshot().decks[0].track_id, second->id());
}

}  // namespace
}  // namespace groovelight::testing
