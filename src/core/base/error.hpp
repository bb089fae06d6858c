#pragma once

#include <stdexcept>

namespace groovelight {

/// Reports a fault that the user can mend. The message is for them: it names the file, the line if there is one, and
/// the cause.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Reports a fault in the command line itself.
class UsageError : public Error {
public:
    using Error::Error;
};

}  // namespace groovelight
