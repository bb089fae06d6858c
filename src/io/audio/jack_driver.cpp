#include <chrono>
#include <future>

#include "core/base/error.hpp"
#include "core/base/units.hpp"
#include "core/base/worker_result.hpp"
#include "io/audio/audio_driver.hpp"
#include "io/audio/jack_card.hpp"
#include "io/jack/pipewire_jack.hpp"

namespace groovelight {

#ifdef GROOVELIGHT_HAS_JACK
namespace {

/// Lists the devices. It waits for a stalled server for as long as that stalls.
std::vector<AudioDevice> probe_jack_server(bool tries_new_client) {
    JackLink link;
    if (!link.join()) return {};
    // PipeWire's library lists the ports without asking, so only a new client shows that the server still answers.
    // That one would not yet know the desktop's defaults.
    if (tries_new_client) open_jack_client("groovelight-probe", link);
    return jack_devices(shared_jack_client(link));
}

class JackDriver final : public AudioDriver {
public:
    bool serves(std::string_view api) const override { return api == "jack"; }

    std::vector<AudioDevice> devices(Search search) override {
        // A client that comes or goes can make the server miss a cycle, so a quick search opens none.
        if (search == Search::thorough) search_thoroughly();
        else if (const auto client = cards_client_.lock()) found_ = jack_devices(client.get());
        return found_;
    }

    std::unique_ptr<SoundCard> open(const CardPlan& plan, AudioSource& source) override {
        auto card = std::make_unique<JackCard>(plan, source);
        cards_client_ = card->client();
        return card;
    }

private:
    static constexpr std::chrono::seconds longest_probe{2};
    /// Each of PipeWire's clients asks RTKit for priority, and RTKit allows a user 25 requests in 20 s. A card that is
    /// looked for twice a second must not use them up, or it would come back without priority.
    static constexpr double new_client_period_s = 10;

    void search_thoroughly() {
        found_.clear();
        // A probe that is still held up will do for this search too, if the server wakes.
        if (!probe_.valid() || prober_.idle()) {
            const bool tries_new_client = jack_is_pipewire() && wall_clock_s() >= new_client_due_s_;
            if (tries_new_client) new_client_due_s_ = wall_clock_s() + new_client_period_s;
            probe_ = post_for_result(prober_, [tries_new_client] { return probe_jack_server(tries_new_client); });
        }
        if (probe_.wait_for(longest_probe) != std::future_status::ready) throw Error("the JACK server did not answer");
        found_ = probe_.get();
    }

    std::vector<AudioDevice> found_;
    std::weak_ptr<jack_client_t> cards_client_;
    double new_client_due_s_ = 0;
    Worker prober_{"jack probe"};
    std::future<std::vector<AudioDevice>> probe_;
};

}  // namespace

std::unique_ptr<AudioDriver> make_jack_driver() { return std::make_unique<JackDriver>(); }
#else
std::unique_ptr<AudioDriver> make_jack_driver() { return nullptr; }
#endif

}  // namespace groovelight
