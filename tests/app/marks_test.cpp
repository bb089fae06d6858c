#include "app/marked_set.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <sys/stat.h>
#include <fstream>
#include <random>

namespace groovelight::testing {
namespace {

TEST_F(MarkedSet, BothDecksAndTheBanksShareOneSetWhateverTheFilesTags) {
    load("bank1.load", "one.wav");
    load("a.load", "one.wav");
    load("b.load", "tagged.wav");
    hand("a.seek", 5);
    hand("a.cue.press", 1);
    hand("b.seek", 17);
    hand("b.cue.press", 1);
    EXPECT_EQ(assembly->scene().snapshot.decks[1].position_s, 5);
    load("b.load", "two.wav");
    EXPECT_TRUE(is_off(value("b.cue.1")));
    hand("a.cue.1", 20);
    hand("bank1.to_deck", 1);
    EXPECT_EQ(value("b.cue.1"), 20);
    EXPECT_EQ(stored("one.wav").places.get(Control::cue_1), 20);
}

TEST_F(MarkedSet, APerformanceSharesWhatItsPadsSetButNotWhatItStates) {
    replay(
        "0 a.load one.wav\n0 a.seek 5\n0 a.cue.set 1\n0 a.cue.3 7\n0 b.load tagged.wav\n0 b.cue.set 2\n0 a.cue.set 3");
    EXPECT_EQ(value("b.cue.1"), 5);
    EXPECT_EQ(value("a.cue.2"), 0);
    EXPECT_TRUE(is_off(value("b.cue.3")));
    EXPECT_FALSE(std::filesystem::exists("data/groovelight/marks"));
}

TEST_F(MarkedSet, ATakeThatBringsATrackFromABankDoesNotFindTheCuesThatItWentOnToSet) {
    MarkStore().add(hash_of_sound("one.wav"), {.places = {{Control::cue_1, 20}, {Control::cue_2, 22}}});
    replay("0 bank1.load one.wav\n0 a.cue.1 off\n0 bank1.to_deck a");
    EXPECT_TRUE(is_off(value("a.cue.1")));
    EXPECT_EQ(value("a.cue.2"), 22);
}

TEST_F(MarkedSet, APadThatAReplayHasEmptiedDoesNotReplaceTheStoredCue) {
    MarkStore().add(hash_of_sound("one.wav"), {.places = {{Control::cue_2, 22}}});
    replay("0 a.load one.wav\n0 a.cue.clear 2");
    hand("a.cue.press", 2);
    EXPECT_EQ(value("a.cue.2"), 22);
    EXPECT_EQ(stored("one.wav").places.get(Control::cue_2), 22);
    EXPECT_THAT(notice, ::testing::HasSubstr("already has hot cue 2"));
}

TEST_F(MarkedSet, ADiskThatHangsHoldsUpNoLoadAndAnEarlyPressReplacesNoCue) {
    // Opening a pipe waits until somebody writes to it.
    const Path file = "data/groovelight/marks/" + hash_of_sound("one.wav") + ".jsonl";
    std::filesystem::create_directories(file.parent_path());
    ASSERT_EQ(mkfifo("pipe", S_IRWXU), 0);
    std::filesystem::create_hard_link("pipe", file);
    const auto job = begin_load("a.load", "one.wav");
    ASSERT_TRUE(eventually([&] { return job->state().done; }));
    EXPECT_NE(job->state().track->analysis(), nullptr);
    hand("a.cue.press", 1);
    hand("a.cue.press", 2);

    const std::string line = R"({"version":2,"set":{"cue.1":5}})"
                             "\n";
    {
        std::ofstream pipe("pipe");
        replace_file(file, line);
        pipe << line;
    }
    job->wait();
    assembly->update();
    EXPECT_EQ(value("a.cue.1"), 5);
    EXPECT_EQ(stored("one.wav").places.get(Control::cue_1), 5);
    EXPECT_EQ(stored("one.wav").places.get(Control::cue_2), 0);
}

TEST_F(MarkedSet, ANameFromATextFieldIsCutAtAWholeLetterAndUndoneAsOne) {
    load("a.load", "one.wav");
    hand("a.cue.3", 4);
    hand("a.marks.pad", 3);
    std::string name = "x";
    for (int n = 0; n < 100; ++n) assembly->write({Control::marks_type, 0}, name += "é");
    assembly->update();
    EXPECT_EQ(assembly->scene().decks[0].labels[2].name, name.substr(0, 119));
    hand("a.marks.undo");
    EXPECT_EQ(assembly->scene().decks[0].labels[2].name, "");
    EXPECT_EQ(value("a.cue.3"), 4);
}

TEST_F(MarkedSet, AClearedCueComesBackWithItsNameAndColourEvenAfterALoad) {
    load("a.load", "one.wav");
    hand("a.cue.3", 4);
    hand("a.marks.pad", 3);
    for (const char32_t letter : std::u32string_view(U"Frésh\n!")) hand("a.marks.type", letter);
    hand("a.marks.erase");
    hand("a.marks.colour", 3);
    const MarkLabel label{"Frésh", mark_colours[2]};
    EXPECT_EQ(assembly->scene().decks[0].labels[2], label);
    hand("a.cue.clear", 3);
    EXPECT_EQ(stored("one.wav").labels[2], MarkLabel{});

    load("a.load", "two.wav");
    load("b.load", "one.wav");
    hand("b.marks.undo", 1, Origin::script);
    EXPECT_TRUE(is_off(value("b.cue.3")));
    hand("b.marks.undo");
    EXPECT_EQ(value("b.cue.3"), 4);
    EXPECT_EQ(stored("one.wav").labels[2], label);
    hand("b.marks.undo");
    hand("b.marks.undo");
    EXPECT_EQ(stored("one.wav").labels[2], MarkLabel{}) << "the whole name is one change";
    EXPECT_EQ(value("b.cue.3"), 4);
}

TEST_F(MarkedSet, ASavedLoopAndARunOfGridShiftsAreEachOneChange) {
    load("a.load", "one.wav");
    hand("a.loop.start", 2);
    hand("a.loop.end", 4);
    hand("a.saved_loop.press", 2);
    hand("a.grid.bpm", 120);
    hand("a.grid.anchor", 1);
    for (int n = 0; n < 5; ++n) hand("a.grid.shift", 2);
    hand("a.saved_loop.clear", 2);
    hand("a.marks.undo");
    hand("a.marks.undo");
    restart();
    load("b.load", "tagged.wav");
    EXPECT_EQ(value("b.saved_loop.2.start"), 2);
    EXPECT_EQ(value("b.saved_loop.2.end"), 4);
    EXPECT_EQ(value("b.grid.anchor"), 1);
}

/// What one track's hot cues should be, worked out from the DJ's moves alone.
struct CueModel {
    using Cues = std::map<int, double>;
    Cues cues;
    std::vector<Cues> before;
    std::vector<Cues> after;

    void set(int number, double place_s) {
        Cues changed = cues;
        if (is_off(place_s)) changed.erase(number);
        else changed[number] = place_s;
        if (changed == cues) return;
        before.push_back(std::exchange(cues, changed));
        after.clear();
    }
    void step(std::vector<Cues>& from, std::vector<Cues>& to) {
        if (from.empty()) return;
        to.push_back(std::exchange(cues, from.back()));
        from.pop_back();
    }
    bool matches(const Marks& marks) const {
        for (int number = 1; number <= std::ssize(hot_cues); ++number)
            if (!marks.is(hot_cues.at(static_cast<std::size_t>(number - 1)),
                          cues.contains(number) ? cues.at(number) : off))
                return false;
        return true;
    }
};

class RandomMarkedSet : public MarkedSet, public ::testing::WithParamInterface<unsigned> {
protected:
    int any(int count) { return static_cast<int>(random_() % static_cast<unsigned>(count)); }

    /// Loads any of the files, and returns its model.
    CueModel* load_any(const std::string& control) {
        constexpr std::array files{"one.wav", "tagged.wav", "two.wav"};
        const auto file = static_cast<std::size_t>(any(files.size()));
        load(control.c_str(), files.at(file));
        return &models.at(file / 2);
    }
    void load_all() {
        on_deck = {load_any("a.load"), load_any("b.load")};
        in_bank = load_any("bank1.load");
    }
    void make_a_move() {
        const auto deck = static_cast<std::size_t>(any(2));
        const std::string name = fmt::format("{}.", deck_key(deck));
        CueModel& model = *on_deck.at(deck);
        const int number = 1 + any(3);
        const double place_s = any(1000) / 8.0;
        hand(name + "seek", place_s);
        switch (any(12)) {
        case 0: on_deck.at(deck) = load_any(name + "load"); break;
        case 1: in_bank = load_any("bank1.load"); break;
        case 2:
            hand("bank1.to_deck", static_cast<double>(deck));
            on_deck.at(deck) = in_bank;
            break;
        case 3:
            hand(name + "double");
            on_deck.at(deck) = on_deck.at(other_deck(deck));
            break;
        case 4:
            hand(name + "cue.set", number);
            model.set(number, place_s);
            break;
        case 5:
            hand(name + "cue.clear", number);
            model.set(number, off);
            break;
        case 6:
            hand(name + "marks.undo");
            model.step(model.before, model.after);
            break;
        case 7:
            hand(name + "marks.redo");
            model.step(model.after, model.before);
            break;
        case 8:
            replay(fmt::format("0 {0}cue.set {1}\n0 {0}cue.clear {2}\n0 {0}marks.undo", name, number, 1 + any(3)));
            replay("0 a.load two.wav\n0 a.cue.1 3\n0 b.double");
            load("a.load", "one.wav");
            load_all();
            break;
        default:
            hand(name + "cue.press", number);
            if (!model.cues.contains(number)) model.set(number, place_s);
        }
    }

    std::array<CueModel, 2> models;
    std::array<CueModel*, deck_count> on_deck{};
    CueModel* in_bank = nullptr;

private:
    std::mt19937 random_{GetParam()};
};

TEST_P(RandomMarkedSet, TheDecksAndTheDiskHoldExactlyWhatTheHandDid) {
    for (int evening = 0; evening < 2; ++evening) {
        load_all();
        for (int move = 0; move < 80; ++move) {
            make_a_move();
            const ControlValues controls = assembly->scene().controls();
            for (std::size_t deck = 0; deck < deck_count; ++deck)
                ASSERT_TRUE(on_deck.at(deck)->matches(Marks(controls, deck))) << "move " << move;
        }
        ASSERT_TRUE(models[0].matches(stored("one.wav").places));
        ASSERT_TRUE(models[1].matches(stored("two.wav").places));
        restart();
        for (CueModel& model : models) model = {.cues = model.cues, .before = {}, .after = {}};
    }
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomMarkedSet, ::testing::Range(1U, 5U));

}  // namespace
}  // namespace groovelight::testing
