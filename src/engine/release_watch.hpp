#pragma once

#include "engine/event_queue.hpp"

#include <algorithm>

namespace groovelight {

/// Notices when the engine has finished with a track or a wavetable. No single part knows that, since a needle may
/// still be fading out of a track that its deck has replaced. So this keeps a pin of its own on each, and reports the
/// thing once that pin is the last. Audio thread only.
class ReleaseWatch {
public:
    ReleaseWatch() { watched_.reserve(most_watched); }

    /// Call it for all that a command brings. `thing` may be null.
    void watch(const Pinnable* thing) noexcept {
        const auto is_same = [&](const Pinned<const Pinnable>& pin) { return pin.get() == thing; };
        if (thing == nullptr || std::any_of(watched_.begin(), watched_.end(), is_same)) return;
        if (watched_.size() < most_watched) watched_.emplace_back(thing);
    }

    void report(EventQueue& events) noexcept {
        for (auto pin = watched_.begin(); pin != watched_.end();) {
            if ((*pin)->pin_count() > 1) {
                ++pin;
                continue;
            }
            const std::uint64_t id = (*pin)->id();
            pin = watched_.erase(pin);
            events.post(TrackReleased{id});
        }
    }

private:
    /// The decks, banks, samples and synthesizer hold about thirty at most. One beyond this many would not be reported,
    /// and its owner would free it along with the next one that is.
    static constexpr std::size_t most_watched = 64;

    std::vector<Pinned<const Pinnable>> watched_;
};

}  // namespace groovelight
