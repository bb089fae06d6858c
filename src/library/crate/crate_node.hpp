#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace groovelight {

/// Tracks in an order of their own, each as `crate_path` gives it. One may come twice, or be missing.
using TrackList = std::vector<std::string>;

/// A `collection` is another program's library, and an `offer` is one that has been found and could be imported.
enum class NodeKind : std::uint8_t {
    all,
    own_crate,
    folder,
    playlist,
    added_files,
    history,
    recordings,
    collection,
    imported_list,
    offer
};

/// One place in the crate's tree.
struct CrateNode {
    NodeKind kind = NodeKind::all;
    /// No other node has this, and it stays the same when the tree is made again.
    std::string id{};
    std::string name{};
    std::size_t depth = 0;
    /// A folder, a playlist, a collection and an offer have this.
    std::string path{};
    /// If it is null, the node holds those of the library's tracks that are under `path`, or all if that is empty.
    std::shared_ptr<const TrackList> list{};
    /// This says why it cannot be read.
    std::string trouble{};
    /// This sums up a collection.
    std::string remark{};

    /// Returns true for one that is named in `library.paths`.
    bool is_library_path() const { return depth == 0 && !path.empty() && kind != NodeKind::offer; }
};

/// Returns a node at the top of the tree that holds a list, and is known by its kind and name.
inline CrateNode list_node(NodeKind kind, const std::string& name, TrackList list) {
    return {.kind = kind,
            .id = std::to_string(static_cast<int>(kind)) + ' ' + name,
            .name = name,
            .list = std::make_shared<const TrackList>(std::move(list))};
}

/// A part of the tree as it reads from top to bottom: each node is followed by those within it, which are deeper.
using Branch = std::vector<CrateNode>;

/// Each of these gives the tree one branch, in this order.
enum class TreeSource : std::uint8_t { all, own_crates, library, offers, history, recordings };

}  // namespace groovelight
