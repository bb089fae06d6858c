#include "app/session/notice_board.hpp"

#include "core/platform/quiet_stderr.hpp"

namespace groovelight {

void print_notice(Severity /*severity*/, const std::string& text) { print_message(text); }

void NoticeBoard::post(Severity severity, const std::string& text) {
    constexpr std::size_t most_shown = 3;
    print_notice(severity, text);
    const std::lock_guard lock(mutex_);
    std::erase_if(posted_, [&](const Posted& posted) { return posted.notice.text == text; });
    if (posted_.size() == most_shown) posted_.erase(posted_.begin());
    posted_.push_back({{severity, text}, wall_clock_s() + (severity == Severity::problem ? 9 : 5)});
}

std::vector<Notice> NoticeBoard::current(double now_s) const {
    std::vector<Notice> notices;
    const std::lock_guard lock(mutex_);
    for (const Posted& posted : posted_)
        if (now_s < posted.until_s) notices.push_back(posted.notice);
    return notices;
}

}  // namespace groovelight
