#pragma once

#include <functional>
#include <map>
#include <string>

namespace groovelight::testing {

/// Every parser that we wrote, by name, for the fuzzer and for the tests that replay its findings. Each takes any
/// bytes, and may throw Error and nothing else. They need a Sandbox.
const std::map<std::string, std::function<void(const std::string&)>>& parsers();

}  // namespace groovelight::testing
