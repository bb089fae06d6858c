#pragma once

#include <memory>
#include <string>

namespace groovelight {

/// Watches the subscription by which a port of ALSA's sequencer feeds one of our inputs. The kernel ends that when the
/// device goes, and RtMidi does not say so.
class AlsaSubscription {
public:
    virtual ~AlsaSubscription() = default;
    virtual bool holds() const = 0;
};

/// `source` is RtMidi's name of a port that has just been opened. Returns null if its subscription cannot be seen.
std::unique_ptr<AlsaSubscription> watch_alsa_subscription(const std::string& source);

}  // namespace groovelight
