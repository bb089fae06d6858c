#pragma once

#include "support/sandbox.hpp"

#include <cstdint>
#include <memory>
#include <optional>

namespace groovelight::testing {

/// Runs a private system bus at the Sandbox's address for it.
class SystemBus {
public:
    SystemBus();
    Process& process() { return *process_; }

private:
    std::optional<Process> process_;
};

/// Answers as RTKit does on that bus, and notes what it is asked for. It raises no thread.
class PretendedRtkit {
public:
    static constexpr int highest_priority = 20;
    static constexpr std::int64_t longest_run_us = 200'000;

    struct Request {
        std::uint64_t thread = 0;
        std::uint32_t priority = 0;
    };

    PretendedRtkit();
    ~PretendedRtkit();

    /// Returns the last request that it granted.
    Request granted() const;

private:
    struct Service;
    std::unique_ptr<Service> service_;
};

}  // namespace groovelight::testing
