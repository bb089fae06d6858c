#include "app/session/session.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

#include <gmock/gmock.h>

#include <random>

namespace groovelight::testing {
namespace {

TEST(SpscQueue, DeliversEverythingInOrder) {
    constexpr int count = 100'000;
    SpscQueue<int> queue(64);
    const std::jthread producer([&] {
        for (int n = 0; n < count; ++n)
            while (!queue.try_push(n)) std::this_thread::yield();
    });
    int out_of_order = 0;
    for (int n = 0; n < count; ++n, queue.pop()) {
        while (queue.front() == nullptr) std::this_thread::yield();
        out_of_order += *queue.front() != n ? 1 : 0;
    }
    EXPECT_EQ(out_of_order, 0);
}

TEST(TripleBuffer, NeverShowsATornOrOlderValue) {
    constexpr int count = 50'000;
    TripleBuffer<std::array<int, 32>> buffer;
    const auto read = [&] {
        for (int seen = 0; seen < count;) {
            const auto value = buffer.latest();
            ASSERT_EQ(value.front(), value.back());
            ASSERT_GE(value.front(), seen);
            seen = value.front();
        }
    };
    const std::array readers{std::jthread(read), std::jthread(read)};
    for (int n = 1; n <= count; ++n) {
        buffer.draft().fill(n);
        buffer.publish();
    }
}

TEST(Session, LoadsPlaysStoresAndShowsFromManyThreadsAtOnce) {
    const Sandbox sandbox;
    write_wav("one.wav", hits({0.1, 1}, 20));
    write_wav("two.wav", tone(440, 1));
    Session session(read_settings({.overrides = {"audio.api=none", "midi.api=none", "deck.a.view=spectrum"}}),
                    parse_performance("0 b.load two.wav\n0 b.play 1\n0.5 a.load one.wav\n1.5 end", "take", {}));
    session.start();
    const auto keep = [&](int pause_ms, auto work) {
        return std::jthread([&session, pause_ms, work] {
            for (std::mt19937 random(1); !session.finished();
                 std::this_thread::sleep_for(std::chrono::milliseconds(pause_ms)))
                work(random());
        });
    };
    const auto move = [&](std::size_t dice) {
        constexpr std::array controls{Control::jog,  Control::jog_touch, Control::cue_press, Control::instant_double,
                                      Control::seek, Control::play};
        session.send({{controls[dice % controls.size()], dice / 8 % 2},
                      static_cast<double>(dice / 16 % 2),
                      Change::set,
                      wall_clock_s()});
    };
    std::atomic<int> tracks_seen = 0;
    const auto look = [&](std::size_t dice) {
        const DeckScene deck = session.scene(wall_clock_s(), View::window).decks[dice % 2];
        std::array<Peak, 64> peaks;
        if (deck.track) deck.track->peaks().read(0, 0, peaks);
        tracks_seen += deck.track && deck.track->analysis() != nullptr ? 1 : 0;
    };
    {
        const std::array threads{
            keep(2, move), keep(3, move), keep(5, look), keep(7, look),
            keep(150, [&](std::size_t dice) { session.load(dice % 2, dice % 3 == 0 ? "one.wav" : "two.wav"); })};
    }
    EXPECT_GT(tracks_seen, 0);
    EXPECT_TRUE(session.stop());
}

}  // namespace
}  // namespace groovelight::testing
