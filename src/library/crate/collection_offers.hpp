#pragma once

#include "core/base/worker.hpp"
#include "library/crate/crate_node.hpp"
#include "library/import/collection_sources.hpp"

#include <functional>
#include <future>

namespace groovelight {

/// Keeps track of the other programs' libraries and sticks that are there to be imported. It looks for them on a thread
/// of its own, and never waits for a disk. One thread at a time may call it.
class CollectionOffers {
public:
    using Search = std::function<std::vector<FoundCollection>()>;

    /// With no `search`, it offers nothing.
    explicit CollectionOffers(Search search) : search_(std::move(search)) {}

    /// Takes in the last search, and starts another every few seconds while the DJ `is_watching`. Returns the libraries
    /// that have come or gone, which at first are all.
    std::vector<Path> update(bool is_watching);
    /// Returns true until `update` has taken in a second search.
    bool is_first_search() const { return search_count_ < 2; }
    /// Returns a node for each that is not among the paths already.
    Branch branch(const std::vector<Path>& library_paths) const;

private:
    Worker worker_{"library finder"};
    Search search_;
    std::future<std::vector<FoundCollection>> result_;
    std::size_t search_count_ = 0;
    double search_due_s_ = 0;
    std::vector<FoundCollection> found_;
};

/// Returns true if one of `library.paths` brings in the library that is at `collection`.
bool brings_in(const Path& library_path, const Path& collection);

}  // namespace groovelight
