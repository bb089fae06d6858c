#include "io/audio/alsa_hardware.hpp"

#ifdef GROOVELIGHT_HAS_ALSA
#include <alsa/asoundlib.h>
#include <algorithm>
#include <new>
#endif

namespace groovelight {

#ifdef GROOVELIGHT_HAS_ALSA
namespace {

/// Makes one of the library's records, whose size only the library knows.
template <typename Record> auto make_alsa_record(int (*allocate)(Record**), void (*release)(Record*)) {
    Record* record = nullptr;
    if (allocate(&record) < 0) throw std::bad_alloc();
    return std::unique_ptr<Record, void (*)(Record*)>(record, release);
}

snd_pcm_stream_t alsa_stream_of(AlsaDirection direction) {
    return direction == AlsaDirection::playback ? SND_PCM_STREAM_PLAYBACK : SND_PCM_STREAM_CAPTURE;
}

/// Returns the size of the largest channel map that a device offers, or 0. A card tells this even while it is busy.
int alsa_mapped_channels(const AlsaPcm& pcm, AlsaDirection direction) {
    const std::unique_ptr<snd_pcm_chmap_query_t*, decltype(&snd_pcm_free_chmaps)> maps(
        snd_pcm_query_chmaps_from_hw(pcm.card_number, pcm.device_number, 0, alsa_stream_of(direction)),
        snd_pcm_free_chmaps);
    unsigned channels = 0;
    for (snd_pcm_chmap_query_t** map = maps.get(); map != nullptr && *map != nullptr; ++map)
        channels = std::max(channels, (*map)->map.channels);
    return static_cast<int>(channels);
}

/// Fills in one side of `pcm`, and its name, if the device has that side.
void read_alsa_side(snd_ctl_t* control, AlsaDirection direction, AlsaPcm& pcm) {
    const auto info = make_alsa_record(snd_pcm_info_malloc, snd_pcm_info_free);
    snd_pcm_info_set_device(info.get(), static_cast<unsigned>(pcm.device_number));
    snd_pcm_info_set_stream(info.get(), alsa_stream_of(direction));
    if (snd_ctl_pcm_info(control, info.get()) < 0) return;
    pcm.name = snd_pcm_info_get_name(info.get());
    (direction == AlsaDirection::playback ? pcm.playback : pcm.capture) =
        AlsaPcm::Side{.is_taken = snd_pcm_info_get_subdevices_avail(info.get()) == 0,
                      .channels = alsa_mapped_channels(pcm, direction)};
}

void read_alsa_card(int card_number, std::vector<AlsaPcm>& found) {
    snd_ctl_t* opened = nullptr;
    if (snd_ctl_open(&opened, ("hw:" + std::to_string(card_number)).c_str(), 0) < 0) return;
    const std::unique_ptr<snd_ctl_t, decltype(&snd_ctl_close)> control(opened, snd_ctl_close);
    const auto card = make_alsa_record(snd_ctl_card_info_malloc, snd_ctl_card_info_free);
    if (snd_ctl_card_info(control.get(), card.get()) < 0) return;
    for (int number = -1; snd_ctl_pcm_next_device(control.get(), &number) == 0 && number >= 0;) {
        AlsaPcm pcm{.card_number = card_number,
                    .device_number = number,
                    .card_id = snd_ctl_card_info_get_id(card.get()),
                    .card_name = snd_ctl_card_info_get_name(card.get()),
                    .card_details = std::string(snd_ctl_card_info_get_driver(card.get())) + " " +
                                    snd_ctl_card_info_get_longname(card.get())};
        read_alsa_side(control.get(), AlsaDirection::capture, pcm);
        read_alsa_side(control.get(), AlsaDirection::playback, pcm);
        if (pcm.playback || pcm.capture) found.push_back(pcm);
    }
}

class AlsaKernelCards final : public AlsaHardware {
public:
    std::vector<AlsaPcm> pcms() override {
        std::vector<AlsaPcm> found;
        for (int number = -1; snd_card_next(&number) == 0 && number >= 0;) read_alsa_card(number, found);
        return found;
    }

    std::optional<Abilities> probe(const std::string& id, AlsaDirection direction) override {
        constexpr unsigned usual_rate_hz = 48'000;
        snd_pcm_t* opened = nullptr;
        if (snd_pcm_open(&opened, id.c_str(), alsa_stream_of(direction), SND_PCM_NONBLOCK) < 0) return std::nullopt;
        const std::unique_ptr<snd_pcm_t, decltype(&snd_pcm_close)> pcm(opened, snd_pcm_close);
        const auto choices = make_alsa_record(snd_pcm_hw_params_malloc, snd_pcm_hw_params_free);
        unsigned channels = 0;
        unsigned rate_hz = usual_rate_hz;
        if (snd_pcm_hw_params_any(pcm.get(), choices.get()) < 0 ||
            snd_pcm_hw_params_get_channels_max(choices.get(), &channels) < 0 ||
            snd_pcm_hw_params_set_rate_near(pcm.get(), choices.get(), &rate_hz, nullptr) < 0)
            return std::nullopt;
        return Abilities{.channels = static_cast<int>(channels), .sample_rate_hz = static_cast<double>(rate_hz)};
    }
};

}  // namespace

std::unique_ptr<AlsaHardware> make_alsa_hardware() { return std::make_unique<AlsaKernelCards>(); }
#else
std::unique_ptr<AlsaHardware> make_alsa_hardware() { return nullptr; }
#endif

}  // namespace groovelight
