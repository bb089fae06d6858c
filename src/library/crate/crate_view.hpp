#pragma once

#include "library/crate/crate_rows.hpp"
#include "library/crate/crate_tree.hpp"

#include <optional>
#include <set>

namespace groovelight {

class Covers;

/// A folder that the DJ can go to while choosing one, or the file of another program's library.
struct NamedFolder {
    std::string name;
    Path path;
    bool is_file = false;
};

/// Holds what the window shows while a folder is being chosen.
struct FolderChoice {
    std::string typed{};
    /// These are the home and music folders and the drives.
    std::vector<NamedFolder> places{};
    /// The folder above comes first.
    std::vector<NamedFolder> folders{};
    /// This says what the folder holds, or why it cannot be listed.
    std::string remark{};
};

/// Holds what the window shows of the crate. Its long lists are shared and never change, so it is quick to copy.
struct CrateView {
    /// The keys for a page up and a page down move the choice this far.
    static constexpr std::size_t row_count = 8;

    std::shared_ptr<const std::vector<TreeLine>> tree = std::make_shared<const std::vector<TreeLine>>();
    std::size_t chosen_line = 0;
    /// This is the node on that line.
    CrateNode node{};

    /// These are the node's tracks that match the search, of `track_count` in all.
    std::shared_ptr<const CrateRows> rows = std::make_shared<const CrateRows>();
    std::size_t track_count = 0;
    std::size_t chosen = 0;
    /// This goes up whenever the choice is made afresh, and not when other rows come and go around it.
    std::uint64_t choice_count = 0;
    CrateSort sort{};
    std::string search{};

    std::string status{};
    bool library_is_empty = true;
    /// It is offered while the library is empty, if there is one.
    Path music_folder{};
    /// These tracks have been played in this set.
    std::shared_ptr<const std::set<std::string>> played = std::make_shared<const std::set<std::string>>();
    /// `crate.collect` adds to the DJ's crate of this name.
    std::string collecting{};
    /// This is the name that is being typed for the DJ's crate on show.
    std::optional<std::string> new_name{};
    /// A second `crate.delete` would now take effect.
    bool is_about_to_delete = false;
    /// It is null unless a folder is being chosen.
    std::shared_ptr<const FolderChoice> folder_choice{};
    /// It is null in a rendering.
    std::shared_ptr<Covers> covers{};
};

}  // namespace groovelight
