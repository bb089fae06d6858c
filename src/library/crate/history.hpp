#pragma once

#include "library/crate/stored_lists.hpp"

#include <ctime>

namespace groovelight {

/// What has been played: for each day in the order of play, and as marks that last for the set. One thread at a time
/// may call it.
class History {
public:
    explicit History(Notify notify) : store_(user_folder(UserFolder::data) / "history", std::move(notify)) {}

    StoredLists& store() { return store_; }
    const StoredLists& store() const { return store_; }
    /// Stores the plays that are waiting, and returns true if the branch has changed. Call it often.
    bool update();
    /// Returns a node that holds the latest day, with a node for each day within it, the latest first.
    Branch branch() const;

    /// A set that runs past midnight stays under the day on which it began.
    void note_played(const std::string& path, std::time_t time);
    const std::shared_ptr<const std::set<std::string>>& played() const { return played_; }
    void clear_played() { played_ = std::make_shared<const std::set<std::string>>(); }

private:
    StoredLists store_;
    /// These plays are not in the store yet, and are under their days.
    NamedLists waiting_;
    std::string day_;
    std::time_t last_played_ = 0;
    std::shared_ptr<const std::set<std::string>> played_ = std::make_shared<const std::set<std::string>>();
};

}  // namespace groovelight
