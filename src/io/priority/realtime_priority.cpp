#include "io/priority/realtime_priority.hpp"

#include "core/platform/scheduling.hpp"
#include "io/priority/rtkit.hpp"

#include <exception>

namespace groovelight {
namespace {

/// The scale runs from 1 to 99, and the audio group is usually allowed up to 95.
constexpr int audio_priority = 70;
/// Only the lowest is sure to be below the audio's, which JACK 2 sets to 5 unless it is told otherwise.
constexpr int input_priority = 1;
/// The bus may have to start RTKit, and RTKit asks polkit.
constexpr double longest_rtkit_wait_s = 1;

}  // namespace

bool ask_for_realtime_priority(ThreadHandle thread, Urgency urgency) noexcept {
    try {
        guard_against_overruns();
        const KernelThreadId id = kernel_id_of(thread);
        const int priority = urgency == Urgency::audio ? audio_priority : input_priority;
        return has_realtime_priority(id) || take_realtime_priority(id, priority) ||
               ask_rtkit(id, priority, longest_rtkit_wait_s);
    } catch (const std::exception&) {
        return false;  // There was no memory or no thread to spare.
    }
}

}  // namespace groovelight
