#pragma once

#include <optional>
#include <string>

namespace groovelight {

/// Returns the value of an environment variable, if it is set.
std::optional<std::string> environment_variable(const char* name);

/// Sets an environment variable while it lives. Every thread sees it, so it is only for a library that can be told a
/// thing in no other way, and the caller must see that no two threads change the environment at once.
class TemporaryVariable {
public:
    /// `name` must be a literal.
    TemporaryVariable(const char* name, const std::string& value);
    ~TemporaryVariable();
    TemporaryVariable(const TemporaryVariable&) = delete;
    TemporaryVariable& operator=(const TemporaryVariable&) = delete;

private:
    const char* name_;
    std::optional<std::string> before_;
};

}  // namespace groovelight
