#include "io/controllers/alsa_subscription.hpp"

#include "io/controllers/midi_input.hpp"

#ifdef GROOVELIGHT_HAS_ALSA
#include <alsa/asoundlib.h>
#endif

#include <string_view>

namespace groovelight {

#ifdef GROOVELIGHT_HAS_ALSA
namespace {

using Sequencer = std::unique_ptr<snd_seq_t, decltype(&snd_seq_close)>;
using SequencerClientInfo = std::unique_ptr<snd_seq_client_info_t, decltype(&snd_seq_client_info_free)>;
using SubscriberQuery = std::unique_ptr<snd_seq_query_subscribe_t, decltype(&snd_seq_query_subscribe_free)>;

class SequencerSubscription final : public AlsaSubscription {
public:
    SequencerSubscription(Sequencer sequencer, snd_seq_addr_t source)
        : sequencer_(std::move(sequencer)), source_(source) {}

    bool holds() const override {
        snd_seq_query_subscribe_t* made = nullptr;
        if (snd_seq_query_subscribe_malloc(&made) < 0) throw std::bad_alloc();
        const SubscriberQuery query(made, snd_seq_query_subscribe_free);
        snd_seq_query_subscribe_set_root(query.get(), &source_);
        snd_seq_query_subscribe_set_type(query.get(), SND_SEQ_QUERY_SUBS_READ);
        for (int index = 0;; ++index) {
            snd_seq_query_subscribe_set_index(query.get(), index);
            if (snd_seq_query_port_subscribers(sequencer_.get(), query.get()) < 0) return false;
            if (is_our_input(snd_seq_query_subscribe_get_addr(query.get())->client)) return true;
        }
    }

private:
    /// Returns null if there is no such client.
    SequencerClientInfo info_of(int client) const {
        snd_seq_client_info_t* made = nullptr;
        if (snd_seq_client_info_malloc(&made) < 0) throw std::bad_alloc();
        SequencerClientInfo info(made, snd_seq_client_info_free);
        if (snd_seq_get_any_client_info(sequencer_.get(), client, info.get()) < 0) info.reset();
        return info;
    }

    /// A second Groovelight has clients of the same name, so the process is compared too.
    bool is_our_input(int client) const {
        const SequencerClientInfo other = info_of(client);
        const SequencerClientInfo own = info_of(snd_seq_client_id(sequencer_.get()));
        return other && own && std::string_view(snd_seq_client_info_get_name(other.get())) == midi_client_name &&
               snd_seq_client_info_get_pid(other.get()) == snd_seq_client_info_get_pid(own.get());
    }

    Sequencer sequencer_;
    snd_seq_addr_t source_;
};

}  // namespace

std::unique_ptr<AlsaSubscription> watch_alsa_subscription(const std::string& source) {
    snd_seq_t* opened = nullptr;
    if (snd_seq_open(&opened, "default", SND_SEQ_OPEN_OUTPUT, SND_SEQ_NONBLOCK) < 0) return nullptr;
    Sequencer sequencer(opened, snd_seq_close);
    snd_seq_set_client_name(sequencer.get(), "groovelight-watch");
    // RtMidi ends each name with the port's address, as in "DDJ-400:DDJ-400 MIDI 1 24:0".
    const std::string last_word = source.substr(source.rfind(' ') + 1);
    snd_seq_addr_t address{};
    if (snd_seq_parse_address(sequencer.get(), &address, last_word.c_str()) < 0) return nullptr;
    auto subscription = std::make_unique<SequencerSubscription>(std::move(sequencer), address);
    // A watch that cannot see a fresh subscription would have a working controller opened again at every scan.
    if (!subscription->holds()) return nullptr;
    return subscription;
}
#else
std::unique_ptr<AlsaSubscription> watch_alsa_subscription(const std::string& /*source*/) { return nullptr; }
#endif

}  // namespace groovelight
