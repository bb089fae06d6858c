#include "app/session/notice_board.hpp"

#include "core/platform/local_time.hpp"
#include "core/platform/quiet_stderr.hpp"

#include <fmt/chrono.h>

#include <algorithm>
#include <limits>

namespace groovelight {

void print_notice(Severity /*severity*/, const std::string& text) { print_message(text); }

NoticeBoard::NoticeBoard() {
    // The thread is started now, so that it is there to say that memory has run out.
    printer_.post([] {});
}

NoticeBoard::~NoticeBoard() {
    constexpr double longest_printing_s = 0.5;
    printer_.wait(longest_printing_s);
}

void NoticeBoard::post(Severity severity, const std::string& text) {
    // A problem stays longer than news does, since its message is longer and asks for something to be done.
    constexpr double problem_shown_s = 9;
    constexpr double news_shown_s = 5;
    constexpr std::size_t most_kept = 100;
    printer_.post([severity, text] { print_notice(severity, text); });
    const std::lock_guard lock(mutex_);
    std::erase_if(posted_, [&](const Posted& posted) { return posted.notice.text == text; });
    if (posted_.size() == most_kept) posted_.erase(posted_.begin());
    const double until_s = wall_clock_s() + (severity == Severity::problem ? problem_shown_s : news_shown_s);
    // An older notice must not come back into view after this one, which may have put it right.
    for (Posted& posted : posted_) posted.until_s = std::min(posted.until_s, until_s);
    posted_.push_back(
        {.notice = {severity, text, fmt::format("{:%H:%M}", local_time(std::time(nullptr)))}, .until_s = until_s});
}

std::vector<Notice> NoticeBoard::all() const { return current(std::numeric_limits<double>::lowest()); }

std::vector<Notice> NoticeBoard::current(double now_s) const {
    std::vector<Notice> notices;
    const std::lock_guard lock(mutex_);
    for (const Posted& posted : posted_)
        if (now_s < posted.until_s) notices.push_back(posted.notice);
    return notices;
}

}  // namespace groovelight
