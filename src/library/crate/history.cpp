#include "library/crate/history.hpp"

#include "core/platform/local_time.hpp"

#include <fmt/chrono.h>
#include <fmt/format.h>

namespace groovelight {

void History::note_played(const std::string& path, std::time_t time) {
    constexpr double longest_break_in_a_set_s = 4 * 60 * 60;
    if (day_.empty() || std::difftime(time, last_played_) > longest_break_in_a_set_s)
        day_ = fmt::format("{:%Y-%m-%d}", local_time(time));
    last_played_ = time;
    waiting_[day_].push_back(path);
    std::set<std::string> played = *played_;
    played.insert(path);
    played_ = std::make_shared<const std::set<std::string>>(std::move(played));
}

bool History::update() {
    const bool has_arrived = store_.update();
    if (!store_.is_read() || waiting_.empty()) return has_arrived;
    for (const auto& [day, plays] : waiting_) {
        std::string name = day;
        while (!store_.may_change(name)) name += '+';
        TrackList list = store_.lists().contains(name) ? store_.lists().at(name) : TrackList{};
        list.insert(list.end(), plays.begin(), plays.end());
        store_.set(name, std::move(list));
    }
    waiting_.clear();
    return true;
}

Branch History::branch() const {
    Branch branch{list_node(NodeKind::history, "History", {})};
    for (auto day = store_.lists().rbegin(); day != store_.lists().rend(); ++day) {
        branch.push_back(list_node(NodeKind::history, day->first, day->second));
        branch.back().depth = 1;
    }
    if (branch.size() > 1) branch[0].list = branch[1].list;
    return branch;
}

}  // namespace groovelight
