#include "support/offscreen_scene.hpp"
#include "view/graphics/frame_clock.hpp"
#include "view/panel/key_bindings.hpp"
#include "view/panel/pages.hpp"
#include "view/window/mouse_hand.hpp"

#include <gmock/gmock.h>

#include <random>
#include <set>

namespace groovelight::testing {
namespace {

class Input : public ::testing::Test {
protected:
    Snapshot snapshot;
    ControlValues& controls = snapshot.controls;
    int count = 0;
    ActionSink sink = [this](const Action& action) {
        controls[action.id] = action.value;
        ++count;
    };
    MouseHand hand{sink};
    KeyBindings keyboard{sink};
};

TEST_F(Input, TheMouseTurnsTheRecordAboutTheSpindleEvenFromOutsideTheWindow) {
    hand.grab(1, {0.5, 0}, 0.005, snapshot, 0);
    for (int degrees = 0; degrees <= 800; degrees += 20)
        hand.move(Point::polar(0.5 + degrees / 100.0, degrees * pi / 180), {}, 0);
    EXPECT_NEAR(controls.get(Control::hand, 1), 800, 1e-9);
    EXPECT_TRUE(controls.on(Control::touch, 1));
    hand.release(0);
    EXPECT_FALSE(controls.on(Control::touch, 1));
}

TEST_F(Input, APassThroughTheSpindleMakesNoWildJump) {
    for (const double miss : {0.0, 0.01, 0.1})
        for (const int stride : {1, 30}) {
            hand.grab(0, {-0.45, miss}, 0.005, snapshot, 0);
            controls[{Control::hand}] = 0;
            for (int x = -45 + stride; x <= 45; x += stride) {
                const double before = controls.get(Control::hand);
                hand.move({x / 100.0, miss}, {}, 0);
                ASSERT_LT(std::abs(controls.get(Control::hand) - before), 2.0 * stride);
            }
        }
}

TEST_F(Input, AlongALineAStillMouseHoldsTheRecordOrKeepsItsSpeed) {
    controls[{Control::mouse_mode}] = 1;
    hand.grab(0, {0.5, 0}, 0.005, snapshot, 0);
    hand.move({}, {100, 7}, 0);
    EXPECT_TRUE(hand.wants_capture());
    EXPECT_NEAR(controls.get(Control::hand), 20, 1e-9);

    controls[{Control::mouse_mode}] = 2;
    controls[{Control::mouse_axis}] = 1;
    snapshot.decks[0].speed = 1;
    hand.grab(0, {0.5, 0}, 0.005, snapshot, 0);
    hand.move({}, {7, -100}, 0);
    EXPECT_FALSE(controls.on(Control::touch));
    EXPECT_NEAR(controls.get(Control::glide), 1.5, 1e-9);
    hand.release(0);
    EXPECT_TRUE(is_off(controls.get(Control::glide)));
}

TEST_F(Input, AHeldKeyIgnoresRepeatsAndLetsGoOfTheDeckThatItTook) {
    keyboard.press({{.key = "X", .shift = true}}, controls);
    keyboard.press({.chord = {"X"}, .repeat = true}, controls);
    EXPECT_EQ(count, 1);
    EXPECT_TRUE(controls.on(Control::cut, 0));
    controls[{Control::deck}] = 1;
    keyboard.press({{"Left"}}, controls);
    keyboard.release("X", 0);
    EXPECT_FALSE(controls.on(Control::cut, 0));
    EXPECT_EQ(controls.get(Control::wind, 1), -1);
    keyboard.release_all(0);
    EXPECT_EQ(controls.get(Control::wind, 1), 0);
}

TEST(ControlPanel, EveryControlIsWithinReachOfTheWindowOrTheKeys) {
    using enum Control;
    // Dropping a file, the mouse on a record or on the test pattern, and other names for what a key does.
    std::set<Control> reached{load, touch, hand, hand_step, glide, cue_set, cue_jump, cue_point, jog_touch, jog, speed,
                              midi, grid_bpm, grid_scale, grid_anchor, scratch, loop_start, loop_end, bank_load,
                              wavetable_load, keys_off, crate_add, cue_press, sample_load, sample_cue, slice_end,
                              // What a typed tempo sends, and a right click on a sample.
                              play_tempo, grid_tempo, echo_tempo, sample_clear,
                              // What the keys for imported marks set.
                              grid_imported, import_shift,
                              // The window's frame, and what a text field does without them.
                              window_maximised, window_width, window_height, marks_erase, crate_erase, crate_clear,
                              // For automation and game controllers.
                              acceleration, spin, stick, bank_seek, pad, end};
    reached.insert(hot_cues.begin(), hot_cues.end());
    reached.insert(slice_starts.begin(), slice_starts.end());
    for (const LoopControls loop : saved_loops) reached.insert({loop.start, loop.end});
    for (const PointControls point : corner_controls) reached.insert({point.x, point.y});
    reached.insert({spindle_controls.x, spindle_controls.y});
    for (const JobRow& row : KeyMap::shipped()->rows()) reached.insert(row.job.control);
    OffscreenScene offscreen(View::window, {640, 400});
    for (const char* key : {"Up", "Return", "Ctrl+Left"})
        KeyBindings([&](const Action& action) {
            reached.insert(action.id.control);
        }).press({Chord::parse(key)}, (offscreen.set("panel", 6), offscreen.scene.controls()));
    // The marks' drawer has other keys while a loop is chosen.
    offscreen.set("a.marks.pad", 9);
    offscreen.set("a.slice.1", 1);  // Until slices have been cut, their row has other keys.
    offscreen.scene.decks[0].import_layout = std::make_shared<const ImportLayout>(ImportLayout{.grid = {{{0, 1}}}});
    offscreen.set("keyboard.entry", 1);  // The keys page has one more key while an entry waits.
    offscreen.scene.arrangement = Arrangement{std::make_shared<const Song>(song_of_notes("C", 1))};
    for (const Control shown : {panel, pads, synth_page})
        for (int page = 0; page <= spec_of(shown).high; ++page) {
            offscreen.set("panel", static_cast<double>(shown == pads ? Panel::decks : Panel::synth));
            offscreen.scene.snapshot.controls[{shown}] = page;
            offscreen.draw();
            for (const PlacedWidget& widget : offscreen.picture().placed()) reached.insert(widget.id.control);
        }
    // The crate's keys depend on what it shows, and these three are a double click and two drags.
    reached.insert({crate_rename, crate_put, crate_shift});
    offscreen.set("panel", static_cast<double>(Panel::crate));
    const auto tree =
        std::make_shared<const std::vector<TreeLine>>(99, TreeLine{std::make_shared<const CrateNode>(), true});
    const auto rows = std::make_shared<const CrateRows>(1, CrateRow{make_item({"a.wav"})});
    for (const CrateView& crate :
         {CrateView{.tree = tree, .music_folder = "Music", .collecting = "Mine"},
          CrateView{.tree = tree, .node = {NodeKind::own_crate}, .rows = rows, .new_name = "Mine"},
          CrateView{.node = {NodeKind::history}}, CrateView{.node = {NodeKind::offer}},
          CrateView{.folder_choice = std::make_shared<const FolderChoice>(FolderChoice{.places = {{"Home", "/"}}})}}) {
        offscreen.scene.crate = crate;
        offscreen.draw();
        for (const PlacedWidget& widget : offscreen.picture().placed()) reached.insert(widget.id.control);
    }
    for (const ControlSpec& spec : control_table()) EXPECT_TRUE(reached.contains(spec.control)) << spec.name;
}

TEST(ControlPanel, ARowOfPadsIsChosenFromItsKeyAndAHeldPadLetsGo) {
    OffscreenScene offscreen(View::window, {640, 400});
    offscreen.drag({offscreen.find("a.pads").centre()});
    // The ten rows take the pads' place, and the sixth begins at the middle.
    const Layout layout(View::window, {640, 400});
    offscreen.drag({layout.to_pixels(layout.deck(0).pads.cells(5, 1, 10).centre())});
    ASSERT_EQ(offscreen.sent.size(), 1);
    EXPECT_EQ(offscreen.sent[0].value, static_cast<double>(Pads::roll));
    offscreen.set("a.pads", offscreen.sent[0].value);
    offscreen.drag({offscreen.find("1/16").centre()});
    ASSERT_EQ(offscreen.sent.size(), 3);
    EXPECT_EQ(offscreen.sent[1].value, 0.0625);
    EXPECT_EQ(offscreen.sent[2].id, ControlId{Control::loop_roll});
    EXPECT_EQ(offscreen.sent[2].value, 0);

    // A key may turn the page while the mouse holds a pad.
    const Point pad = offscreen.find("1/16").centre();
    offscreen.sent.clear();
    for (const bool is_down : {false, true}) offscreen.draw({pad, {is_down, false}});
    offscreen.set("panel", static_cast<double>(Panel::messages));
    for (const bool is_down : {true, false, false}) offscreen.draw({pad, {is_down, false}});
    ASSERT_EQ(offscreen.sent.size(), 2);
    EXPECT_EQ(offscreen.sent[1].value, 0);
}

TEST(ControlPanel, ASamplesPadTakesADropAndARightClickEmptiesIt) {
    const Layout layout(View::window, {640, 400}, Panel::battle);
    const Point pad = layout.to_pixels(layout.sample_pad(1, 6).centre());
    EXPECT_EQ(layout.drop_target(pad, {}), (ControlId{Control::sample_load, 6}));
    OffscreenScene offscreen(View::window, {640, 400});
    offscreen.set("panel", static_cast<double>(Panel::battle));
    for (const bool is_down : {false, true}) offscreen.draw({pad, {false, is_down}});
    ASSERT_EQ(offscreen.sent.size(), 1);
    EXPECT_EQ(offscreen.sent[0].id, ControlId{Control::sample_clear});
    EXPECT_EQ(offscreen.sent[0].value, 7);
}

TEST(ControlPanel, WhateverIsOnASetUpPageIsSaved) {
    using enum Control;
    // The status bar, the steps of calibrating, the sound's checks, and its choices, which are saved once tried.
    // A display that is picked, and the model of turntable, are saved by their names.
    const std::set<Control> exempt{
        panel,          record,       deck,        projector_pattern, projector_point, learn_step,       sound_test,
        sound_meters,   sound_device, sound_block, sound_rate,        sound_master,    sound_headphones, sound_input,
        projector_pick, platter_model};
    OffscreenScene offscreen(View::window, {640, 400});
    std::set<Control> offered;
    for (int page = 0; page <= spec_of(panel).high; ++page) {
        if (!is_setup_page(static_cast<Panel>(page))) continue;
        offscreen.set("panel", page);
        offscreen.draw();
        for (const PlacedWidget& widget : offscreen.picture().placed()) offered.insert(widget.id.control);
    }
    EXPECT_THAT(offered, ::testing::IsSupersetOf({feel_bumps, record_source, vinyl_phono, projector_delay}));
    for (const Control control : offered) {
        const ControlSpec& spec = spec_of(control);
        EXPECT_TRUE(spec.has(Flag::saved) || spec.kind == ValueKind::trigger || exempt.contains(control)) << spec.name;
    }
}

TEST(ControlPanel, AClickOnTheSeekBarSeeksAtAnyWindowSize) {
    for (const PixelSize size : {PixelSize{640, 700}, PixelSize{2560, 1440}}) {
        OffscreenScene offscreen(View::window, size);
        offscreen.put_on(1, tone(200, 10));
        offscreen.drag({offscreen.find("b.seek").centre()});
        ASSERT_EQ(offscreen.sent.size(), 1);
        EXPECT_EQ(offscreen.sent[0].id, (ControlId{Control::seek, 1}));
        EXPECT_NEAR(offscreen.sent[0].value, 5, 0.05);
    }
}

TEST(ControlPanel, ADoubleClickIsOnePressOfWhatTakesTwoButTwoOfACue) {
    OffscreenScene offscreen(View::window, {320, 200});
    offscreen.scene.decks[0].can_undo_load = true;
    for (const auto& [name, presses] : {std::pair{"a.double", 1}, {"a.load.undo", 1}, {"a.cue.hold", 2}}) {
        const Point place = offscreen.find(name).centre();
        int sent = 0;
        for (const bool down : {false, true, false, true, false}) {
            offscreen.scene.time_s += 0.08;
            offscreen.picture().draw(offscreen.scene, {320, 200}, {place, {down, false}},
                                     [&](const Action& action) { sent += action.value != 0 ? 1 : 0; });
        }
        EXPECT_EQ(sent, presses) << name;
    }
}

TEST(FrameClock, SpacesFramesEvenlyWithOrWithoutAScreenToWaitFor) {
    std::mt19937 random(1);
    std::uniform_real_distribution jitter_s(0.0, 0.004);
    for (const double screen_hz : {0.0, 59.94, 60.5}) {
        FrameClock clock;
        double now_s = 1000;
        double shown_s = 0;
        for (int n = 0; n < 600; ++n) {
            const FrameClock::Frame frame = clock.next(now_s, 1.0 / 60);
            const double step_s = frame.shown_s - std::exchange(shown_s, frame.shown_s);
            now_s += frame.wait_s + 0.002;
            now_s = (screen_hz > 0 ? std::ceil(now_s * screen_hz) / screen_hz : now_s) + jitter_s(random);
            if (n < 60) continue;
            ASSERT_NEAR(step_s, 1.0 / 60, 0.0004) << screen_hz << " " << n;
        }
    }
}

}  // namespace
}  // namespace groovelight::testing
