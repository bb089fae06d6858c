#pragma once

#include "core/state/action.hpp"
#include "core/state/snapshot.hpp"
#include "library/crate/crate.hpp"

namespace groovelight {

/// Carries out the crate's controls. `view` and `add` are for any thread, and the rest for one.
class Browser {
public:
    using LoadOnDeck = std::function<void(std::size_t deck, const Path& path)>;
    Browser(std::vector<Path> paths, OnsetMethod method, ActionSink send, LoadOnDeck load, const Notify& notify);

    void update(const ControlValues& controls);
    /// Ignores a control that is not the crate's. `playing` says for each deck whether a load would cut music off.
    void carry_out(const Action& action, const std::array<bool, deck_count>& playing);
    /// A folder or playlist.
    void add(const Path& path);
    CrateView view() const;
    Scanner& scanner() { return scanner_; }

private:
    void show(Panel panel) const;
    void type(char32_t character);
    void load_chosen(std::size_t deck, bool playing);

    ActionSink send_;
    LoadOnDeck load_;
    Notify notify_;
    Crate crate_;
    std::pair<std::size_t, std::string> warned_of_;  // a deck and a track
    double warned_until_s_ = 0;
    Scanner scanner_;
};

}  // namespace groovelight
