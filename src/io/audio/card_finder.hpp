#pragma once

#include "io/audio/audio_drivers.hpp"
#include "io/audio/audio_request.hpp"

namespace groovelight {

/// Looks for sound cards through all the drivers, and remembers what each found. Only the drivers' thread may use it.
class CardFinder {
public:
    explicit CardFinder(DriverList drivers);

    /// Returns the output that a request means. Throws Error with the reason why there is none.
    AudioDevice find(const AudioRequest& request);
    /// Returns a card that was open before, as it is now. Throws Error with the reason why it is not there.
    AudioDevice find(const AudioDevice& known);
    /// Throws Error.
    std::unique_ptr<SoundCard> open(const CardPlan& plan, AudioSource& source);

    /// Searches every driver, and returns why any did not answer.
    std::vector<std::string> search_all(AudioDriver::Search search);
    /// Returns what the last search found of one API.
    const std::vector<AudioDevice>& devices_of(const std::string& api) const;
    /// Returns what the last searches found. What is only a second way to a server's device is left out, unless it is
    /// of the API that is in use.
    std::vector<AudioDevice> devices(const std::string& api_in_use) const;

private:
    struct Source {
        std::unique_ptr<AudioDriver> driver;
        std::vector<AudioDevice> devices{};
    };

    /// Returns the devices of that API, or for "auto" all of the source's. Throws Error.
    static std::vector<AudioDevice> search(Source& source, AudioDriver::Search search, const std::string& api);
    /// Does the same, and returns nothing if this build has no such API.
    std::vector<AudioDevice> search(const std::string& api, AudioDriver::Search search);
    std::optional<AudioDevice> find_in(Source& source, const AudioRequest& request);
    /// Returns a server's best output for a name, unless the request's inputs can only be had from ALSA.
    std::optional<AudioDevice> find_on_server(const std::string& api, const std::string& name,
                                              const AudioRequest& request);

    std::vector<Source> sources_;
};

}  // namespace groovelight
