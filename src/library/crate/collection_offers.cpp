#include "library/crate/collection_offers.hpp"

#include "core/base/units.hpp"
#include "core/base/worker_result.hpp"
#include "library/import/music_files.hpp"

#include <algorithm>

namespace groovelight {
namespace {

constexpr double offer_search_period_s = 2;

void add_those_lacking(const std::vector<FoundCollection>& from, const std::vector<FoundCollection>& others,
                       std::vector<Path>& paths) {
    for (const FoundCollection& each : from)
        if (std::count(others.begin(), others.end(), each) == 0) paths.push_back(each.path);
}

}  // namespace

std::vector<Path> CollectionOffers::update(bool is_watching) {
    std::vector<Path> changed;
    if (has_result(result_)) {
        ++search_count_;
        search_due_s_ = wall_clock_s() + offer_search_period_s;
        std::vector<FoundCollection> found = result_.get();
        add_those_lacking(found, found_, changed);
        add_those_lacking(found_, found, changed);
        found_ = std::move(found);
    }
    const bool is_due = search_count_ == 0 || (is_watching && wall_clock_s() >= search_due_s_);
    if (search_ && is_due && !result_.valid()) result_ = post_for_result(worker_, search_);
    return changed;
}

Branch CollectionOffers::branch(const std::vector<Path>& library_paths) const {
    Branch nodes;
    for (const FoundCollection& each : found_) {
        const auto has_it = [&](const Path& path) { return brings_in(path, each.path); };
        if (std::any_of(library_paths.begin(), library_paths.end(), has_it)) continue;
        nodes.push_back(list_node(NodeKind::offer, utf8_of(each.path), {}));
        nodes.back().name = each.name;
        nodes.back().path = utf8_of(each.path);
    }
    return nodes;
}

bool brings_in(const Path& library_path, const Path& collection) {
    // A folder brings in the libraries that have a fixed name, and no exported file.
    const bool is_export = name_ends_in(collection, ".xml .nml ") && collection.filename() != "collection.nml";
    return library_path == collection || (library_path == collection.parent_path() && !is_export);
}

}  // namespace groovelight
