#include "library/crate/own_crates.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "library/import/file_finder.hpp"

#include <algorithm>
#include <unordered_set>

namespace groovelight {

Branch OwnCrates::branch() const {
    Branch branch;
    for (const auto& [name, list] : store_.lists()) branch.push_back(list_node(NodeKind::own_crate, name, list));
    std::stable_sort(branch.begin(), branch.end(),
                     [](const CrateNode& a, const CrateNode& b) { return folded(a.name) < folded(b.name); });
    return branch;
}

TrackList OwnCrates::tracks_in(const std::string& name) const {
    const auto found = store_.lists().find(name);
    if (found == store_.lists().end()) throw Error("There is no crate called " + in_quotes(name) + " any more.");
    return found->second;
}

std::string OwnCrates::create() {
    std::string name;
    for (int number = 1; name.empty() || store_.lists().contains(name); ++number)
        name = "Crate " + std::to_string(number);
    store_.set(name, TrackList{});
    return name;
}

std::string OwnCrates::rename(const std::string& name, std::string_view typed) {
    // A file's name can have 255 bytes, and some letters take three of them once they are escaped.
    constexpr std::size_t longest_name_bytes = 80;
    std::string new_name(trim(printable(typed)));
    if (new_name.empty() || new_name == name) return name;
    if (new_name.size() > longest_name_bytes) throw Error(in_quotes(new_name) + " is too long for a crate's name.");
    for (const auto& [other, list] : store_.lists())
        if (other != name && folded(other) == folded(new_name))
            throw Error("There is a crate called " + in_quotes(other) + " already.");
    store_.check_may_change(name);
    store_.set(new_name, tracks_in(name));
    remove(name);
    return new_name;
}

std::size_t OwnCrates::add(const std::string& name, const TrackList& tracks) {
    TrackList list = tracks_in(name);
    const std::size_t count_before = list.size();
    std::unordered_set<std::string> present(list.begin(), list.end());
    for (const std::string& path : tracks)
        if (present.insert(path).second) list.push_back(path);
    if (list.size() > count_before) store_.set(name, list);
    return list.size() - count_before;
}

void OwnCrates::take_out(const std::string& name, std::size_t place) {
    TrackList list = tracks_in(name);
    list.erase(list.begin() + static_cast<std::ptrdiff_t>(place));
    store_.set(name, std::move(list));
}

void OwnCrates::move(const std::string& name, std::size_t from, std::size_t to) {
    TrackList list = tracks_in(name);
    const std::string path = list.at(from);
    list.erase(list.begin() + static_cast<std::ptrdiff_t>(from));
    list.insert(list.begin() + static_cast<std::ptrdiff_t>(to), path);
    store_.set(name, std::move(list));
}

}  // namespace groovelight
