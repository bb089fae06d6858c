#pragma once

#include "core/base/notices.hpp"

#include <atomic>
#include <exception>

namespace groovelight {

/// Keeps a failure in one piece of work from ending the thread that does it, and with that the music. A run of failures
/// is reported once. Any thread but the audio thread may call it.
class Chore {
public:
    /// `name` must be a literal that can begin a sentence, such as "Drawing the window".
    Chore(const char* name, Notify notify);

    /// Does the work, and returns false if it threw.
    template <typename Work> bool attempt(const Work& work) {
        try {
            work();
            return true;
        } catch (const std::exception& error) {
            note_failure(error);
            return false;
        }
    }

    /// This is for work that is called for again and again. After a failure it is left out for a while, which grows
    /// for as long as it goes on failing.
    template <typename Work> void repeat(const Work& work) {
        if (!is_resting() && attempt(work)) rest_s_ = 0;
    }

private:
    bool is_resting() const;
    void note_failure(const std::exception& error);

    const char* name_;
    Notify notify_;
    std::atomic<bool> reported_ = false;
    std::atomic<double> failed_s_ = 0;
    std::atomic<double> rest_s_ = 0;
};

}  // namespace groovelight
