#include "analysis/analyse.hpp"
#include "support/mix.hpp"
#include "support/take.hpp"
#include "support/vinyl.hpp"

#include <gmock/gmock.h>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <limits>
#include <memory>
#include <random>
#include <vector>

namespace groovelight::testing {
namespace {

/// Draws from the control's whole range: its two ends, anywhere between, or the part of it that a DJ would use.
double random_value(const ControlSpec& spec, std::mt19937& random) {
    const auto between = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
    const std::size_t kind = random() % 8;
    if (spec.kind == ValueKind::optional && random() % 2 == 0) return off;
    if (kind == 0) return spec.low;
    if (kind == 1) return spec.high;
    const double value = kind < 4
                             ? between(spec.low, spec.high)
                             : between(std::max(spec.low, -10.0), std::min(spec.high, std::max(spec.low, 0.0) + 10));
    const bool continuous =
        spec.kind == ValueKind::number || spec.kind == ValueKind::optional || spec.kind == ValueKind::amount;
    return continuous ? value : std::round(value);
}

std::string random_script(unsigned seed) {
    std::mt19937 random(seed);
    std::string script = "0 a.load slow; 0 a.cue 1; 0 a.play 1; 0 a.cue 0; 0 b.load fast; 0 b.play 1;";
    for (int n = 0; n < 300; ++n) {
        const ControlSpec& spec = control_table()[random() % control_count];
        if (!is_for_engine(spec.control)) continue;
        const ControlId id{spec.control, random() % spec.copies.count};
        const char* track = random() % 2 == 0 ? "slow" : "fast";
        const std::string value = spec.kind == ValueKind::path ? track : format_value(spec, random_value(spec, random));
        script += fmt::format("{:.4f} {} {};", n * 0.0067, name_of(id), value);
    }
    return script + "2.1 end";
}

std::shared_ptr<Track> analysed_beat(double bpm) {
    constexpr double length_s = 12;
    std::vector<double> times_s;
    for (int beat = 0; beat * 60 / bpm < length_s - 0.5; ++beat) times_s.push_back(0.05 + beat * 60 / bpm);
    std::shared_ptr<Track> track = track_of(hits(times_s, length_s));
    track->set_analysis(analyse(*track));
    EXPECT_NEAR(track->analysis()->bpm, bpm, 1);
    EXPECT_FALSE(track->analysis()->onsets.empty() || is_off(track->analysis()->loudness_lufs));
    return track;
}

bool is_sane_throughout(const Take& take) {
    const auto is_bounded = [](StereoFrame frame) { return std::abs(frame.left) <= 1 && std::abs(frame.right) <= 1; };
    const auto is_finite = [](const TraceRow& row) {
        return std::all_of(row.decks.begin(), row.decks.end(), [](const TraceRow::Deck& deck) {
            return std::isfinite(deck.position_s) && std::isfinite(deck.speed) && std::isfinite(deck.gain);
        });
    };
    return std::all_of(take.main.begin(), take.main.end(), is_bounded) &&
           std::all_of(take.second.begin(), take.second.end(), is_bounded) &&
           std::all_of(take.trace.begin(), take.trace.end(), is_finite);
}

TEST(Engine, AnyControlsGiveBoundedSoundThatIsTheSameAtAnyBlockSize) {
    Studio studio{{{"slow", analysed_beat(96)}, {"fast", analysed_beat(128)}}};
    studio.input = Spin{handled(baby(3, 2), 0.5), 2.2}.sound();
    studio.wavetable = std::make_shared<const Wavetable>(Wavetable::standard().edited(1, 0, 1), "edited");
    for (unsigned seed = 0; seed < 40; ++seed) {
        const std::string script = random_script(seed);
        studio.block_frames = 37;
        const Take small = play(script, studio);
        studio.block_frames = 1024;
        const Take large = play(script, studio);
        EXPECT_TRUE(is_sane_throughout(small)) << "seed " << seed << ":\n" << script;
        EXPECT_TRUE(small.main == large.main && small.second == large.second)
            << "seed " << seed << ", from frame "
            << std::mismatch(small.main.begin(), small.main.end(), large.main.begin()).first - small.main.begin()
            << ":\n"
            << script;
    }
}

/// Two playing decks, b synced to a, that take what no performance file could hold.
class WildSet {
public:
    WildSet() {
        for (std::size_t deck = 0; deck < deck_count; ++deck) {
            engine_->apply(LoadDeck{.deck = deck, .track = TrackPin(mix_studio().tracks.at("drummer").get())});
            engine_->apply(Action{.id = {Control::play, deck}, .value = 1});
            engine_->apply(Action{.id = {Control::spin, deck}, .value = 1});
        }
        for (const ControlId id : {ControlId{Control::sync, 1}, ControlId{Control::quantise}})
            engine_->apply(Action{.id = id, .value = 1});
    }

    /// Returns true if the decks' speeds, places and sound stay within bounds for some ticks after the action.
    bool survives(const Action& action) {
        constexpr double fastest_speed = 64;
        constexpr double furthest_s = 3 * rows::day_s;
        engine_->apply(action);
        std::array<StereoFrame, 3 * Engine::tick_frames> sound{};
        engine_->render({.main = sound});
        const TraceRow row = engine_->trace();
        const auto is_bounded = [](const TraceRow::Deck& deck) {
            return std::abs(deck.speed) <= fastest_speed && std::abs(deck.position_s) < furthest_s;
        };
        return std::all_of(row.decks.begin(), row.decks.end(), is_bounded) &&
               std::all_of(sound.begin(), sound.end(), [](StereoFrame frame) { return std::abs(frame.left) <= 1; });
    }

private:
    std::unique_ptr<Engine> engine_ = std::make_unique<Engine>(EngineConfig{});
};

TEST(Engine, NoValueOrKindOfChangePutsNanOrARunawaySpeedIntoADeck) {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    constexpr std::array changes{Change::set, Change::set, Change::add, Change::cycle, Change::fader, Change::pick_up};
    std::vector<Control> controls;
    for (const ControlSpec& spec : control_table())
        if (spec.owner == Owner::deck) controls.push_back(spec.control);
    for (unsigned seed = 0; seed < 60; ++seed) {
        std::mt19937 random(seed);
        WildSet set;
        for (int n = 0; n < 400; ++n) {
            const ControlSpec& spec = spec_of(controls[random() % controls.size()]);
            const std::array values{infinity, -infinity, off, 1e300, -1e300, 1e-300, 0.0, random_value(spec, random)};
            const Action action{.id = {spec.control, random() % spec.copies.count},
                                .value = values[random() % values.size()],
                                .change = changes[random() % changes.size()]};
            ASSERT_TRUE(set.survives(action))
                << "seed " << seed << ", move " << n << ": " << name_of(action.id) << " " << action.value;
        }
    }
}

TEST(Engine, ADeckIsBackAtItsSpeedSoonAfterTheWildestMoveOfAHand) {
    for (const char* move :
         {"a.nudge 1000000", "a.jog -1000000", "a.touch 1; a.hand 1000000000", "a.jog.touch 1; a.jog 1000000"}) {
        const Take take = Mix().playing('a').at(0.1, move).at(4, "a.touch 0; a.jog.touch 0").played(5);
        EXPECT_LE(speed_error(take, 0, 0, 0, 5), 64) << move;
        EXPECT_NEAR(take.at(5).speed, 1, 1e-3) << move;
    }
}

}  // namespace
}  // namespace groovelight::testing
