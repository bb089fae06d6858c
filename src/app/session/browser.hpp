#pragma once

#include "core/state/action.hpp"
#include "library/crate/crate.hpp"

#include <mutex>
#include <optional>

namespace groovelight {

/// Carries out the crate's controls. Any thread may call `view` and `add`, and one thread at a time the rest.
class Browser {
public:
    using LoadOnDeck = std::function<void(std::size_t deck, const Path& path)>;
    /// `scan_program` is for the `Scanner`.
    Browser(std::vector<Path> paths, OnsetMethod method, ActionSink send, LoadOnDeck load, const Notify& notify,
            Path scan_program = {});

    /// Answers one of the crate's controls. `playing` says for each deck whether a load would cut music off.
    void carry_out(const Action& action, const std::array<bool, deck_count>& playing);
    /// Takes the whole text of one of the crate's fields.
    void write(Control field, const std::string& text);
    /// Adds a folder or playlist to the crate, and shows it.
    void add(const Path& path);
    CrateView view();
    Scanner& scanner() { return scanner_; }

private:
    /// A load that was refused because its deck was playing, and that a second press will confirm.
    struct Warning {
        std::size_t deck = 0;
        std::string path;
        double until_s = 0;
    };

    /// Gives the crate what the scanner has found since the last call, unless the scanner is just then handing it over.
    void take_scanned();
    void show(Panel panel) const;
    void select(const Action& action);
    void type(char32_t character);
    void load_chosen(std::size_t deck, bool playing);

    ActionSink send_;
    LoadOnDeck load_;
    Notify notify_;
    Crate crate_;
    std::size_t order_ = 0;
    bool reversed_ = false;
    std::optional<Warning> warning_;
    /// The scanner leaves its tracks here. It has the lowest priority, so no other thread may wait for a lock of its.
    std::optional<SortedTracks> scanned_;
    std::mutex scanned_mutex_;
    Scanner scanner_;
};

}  // namespace groovelight
