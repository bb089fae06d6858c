#pragma once

#include "core/base/worker.hpp"
#include "view/scene/scene.hpp"

namespace groovelight {

/// Prints each notice, and keeps it for the window until there has been time to read it. Any thread but the audio
/// thread may call it.
class NoticeBoard {
public:
    NoticeBoard();
    ~NoticeBoard();
    NoticeBoard(const NoticeBoard&) = delete;
    NoticeBoard& operator=(const NoticeBoard&) = delete;

    void post(Severity severity, const std::string& text);
    std::vector<Notice> current(double now_s) const;
    /// Returns the latest notices, fresh or not.
    std::vector<Notice> all() const;
    /// Returns true once every notice has been printed.
    bool idle() const { return printer_.idle(); }

private:
    struct Posted {
        Notice notice;
        double until_s = 0;
    };

    mutable std::mutex mutex_;
    std::vector<Posted> posted_;
    /// Standard error may be a file on a dead disk, or a pipe that nobody reads.
    Worker printer_{"messages"};
};

/// Prints a notice. It is the `Notify` for commands that have no window.
void print_notice(Severity severity, const std::string& text);

}  // namespace groovelight
