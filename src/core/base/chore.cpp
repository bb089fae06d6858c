#include "core/base/chore.hpp"

#include "core/base/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <new>
#include <utility>

namespace groovelight {
namespace {

constexpr double shortest_rest_s = 0.02;
constexpr double longest_rest_s = 1;
/// A failure that comes this long after the last is a new trouble, and is reported again.
constexpr double forgotten_after_s = 60;

}  // namespace

Chore::Chore(const char* name, Notify notify) : name_(name), notify_(std::move(notify)) {}

bool Chore::is_resting() const { return rest_s_ > 0 && wall_clock_s() < failed_s_ + rest_s_; }

void Chore::note_failure(const std::exception& error) {
    const double now_s = wall_clock_s();
    if (now_s > failed_s_ + forgotten_after_s) reported_ = false;
    failed_s_ = now_s;
    rest_s_ = std::clamp(2 * rest_s_, shortest_rest_s, longest_rest_s);
    if (reported_.exchange(true)) return;
    try {
        const bool lacks_memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
        notify_(Severity::problem, fmt::format("{} failed: {}. Play goes on.", name_,
                                               lacks_memory ? "there is not enough memory" : error.what()));
    } catch (const std::exception&) {
        // There may be no memory even for the message. The next failure tries again.
        reported_ = false;
    }
}

}  // namespace groovelight
