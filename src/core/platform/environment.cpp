#include "core/platform/environment.hpp"

#include <cstdlib>

namespace groovelight {

// NOLINTBEGIN(concurrency-mt-unsafe): the header gives the terms
namespace {

void change_variable(const char* name, const std::optional<std::string>& value) {
#ifdef _WIN32
    _putenv_s(name, value ? value->c_str() : "");
#else
    if (value) setenv(name, value->c_str(), 1);
    else unsetenv(name);
#endif
}

}  // namespace

std::optional<std::string> environment_variable(const char* name) {
    const char* value = std::getenv(name);
    if (value == nullptr) return std::nullopt;
    return value;
}
// NOLINTEND(concurrency-mt-unsafe)

TemporaryVariable::TemporaryVariable(const char* name, const std::string& value)
    : name_(name), before_(environment_variable(name)) {
    change_variable(name_, value);
}

TemporaryVariable::~TemporaryVariable() { change_variable(name_, before_); }

}  // namespace groovelight
