#pragma once

#include "library/import/collection.hpp"
#include "library/import/folder_listings.hpp"

#include <functional>
#include <stop_token>

namespace groovelight {

/// Is told how many of a library's tracks have been looked for, and how many there are. Both are 0 at first.
using ImportProgress = std::function<void(std::size_t done, std::size_t count)>;

/// Finds the files of a library that may come from another machine. docs/importing.md has the rules.
class TrackLocator {
public:
    /// It looks in the folders among `library_paths`, and in the user's music folder.
    explicit TrackLocator(const std::vector<Path>& library_paths, std::stop_token stop = {});

    /// Gives each track its `path`, and says whether it is `missing`.
    void locate(Collection& collection, const ImportProgress& progress = {});

private:
    /// A file that may be the track.
    struct Match {
        std::string path{};
        /// This many names at the end of the two paths agree.
        std::size_t common_names = 0;
        /// It also has the size that the library states.
        bool is_confirmed = false;

        auto rank() const { return std::pair(common_names, is_confirmed); }
    };
    /// A path's names, as they are written and `caseless`.
    struct Names {
        std::vector<std::string> written{};
        std::vector<std::string> caseless{};

        explicit Names(std::string_view path);
    };
    struct Root {
        Path folder;
        const FolderListings::Names* entries;
    };

    std::vector<Root> roots_for(const Collection& collection);
    /// Returns the longest end of the path that lies directly under one of the roots.
    Match match_under(const std::vector<Root>& roots, const Names& names);
    /// Returns the file in the music folders whose path ends most like this one, unless several do equally.
    Match match_in_music(const CollectionTrack& track, const Names& names);
    void list_music();

    std::vector<Path> music_folders_;
    std::stop_token stop_;
    FolderListings listings_;
    /// It has each track of the music folders under every end of its `caseless` path, up to a few names long. It is
    /// made when it is first needed.
    std::optional<std::unordered_map<std::string, std::vector<std::size_t>>> music_by_ending_;
    std::vector<std::string> music_;
};

}  // namespace groovelight
