#include "app/session/display_choice.hpp"

#include "app/session/changed_value.hpp"
#include "core/base/error.hpp"

#include <fmt/format.h>

#include <utility>

namespace groovelight {

DisplayChoice::DisplayChoice(std::string name) : list_{.connected = {}, .chosen_name = std::move(name)} {}

void DisplayChoice::set_connected(const Displays& displays) {
    const std::lock_guard lock(mutex_);
    list_.connected = displays;
}

bool DisplayChoice::pick(const Action& action) {
    const std::lock_guard lock(mutex_);
    const auto count = static_cast<double>(list_.connected.size());
    if (action.change == Change::set && action.value > count)
        throw Error(fmt::format("There is no display number {}.", action.value));
    const auto present = find_display(list_.connected, list_.chosen_name);
    const auto number =
        value_after(action, {.present = present ? static_cast<double>(*present + 1) : 0, .high = count});
    if (!number) return false;
    list_.chosen_name = *number > 0 ? list_.connected.at(static_cast<std::size_t>(*number) - 1).name() : "";
    return true;
}

bool DisplayChoice::forget_name() {
    const std::lock_guard lock(mutex_);
    const bool had_name = !list_.chosen_name.empty();
    list_.chosen_name.clear();
    return had_name;
}

std::string DisplayChoice::name() const {
    const std::lock_guard lock(mutex_);
    return list_.chosen_name;
}

DisplayList DisplayChoice::list() const {
    const std::lock_guard lock(mutex_);
    return list_;
}

}  // namespace groovelight
