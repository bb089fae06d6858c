#pragma once

#include "library/crate/stored_lists.hpp"

namespace groovelight {

/// The crates that the DJ has made. One thread at a time may call it. An edit that cannot be made throws Error.
class OwnCrates {
public:
    explicit OwnCrates(Notify notify) : store_(user_folder(UserFolder::data) / "crates", std::move(notify)) {}

    StoredLists& store() { return store_; }
    const StoredLists& store() const { return store_; }
    /// Returns a node for each, in the order of their names.
    Branch branch() const;

    /// Makes an empty crate, and returns its name.
    std::string create();
    /// Returns the name that it has afterwards, which is the old one if the new one is blank.
    std::string rename(const std::string& name, std::string_view typed);
    void remove(const std::string& name) { store_.set(name, std::nullopt); }

    /// Adds those of the tracks that are not in the crate yet, and returns how many that was.
    std::size_t add(const std::string& name, const TrackList& tracks);
    // Places count from 0.
    void take_out(const std::string& name, std::size_t place);
    void move(const std::string& name, std::size_t from, std::size_t to);

private:
    TrackList tracks_in(const std::string& name) const;

    StoredLists store_;
};

}  // namespace groovelight
