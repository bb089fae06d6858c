// This ALSA plugin is a four-channel card that plays in real time and is always a tenth of a second late. While a file
// named "dead" is in the working folder it reports an xrun and cannot be prepared, as PipeWire's does without a server.

// Without this, ALSA's header declares the version symbol of a plugin that is linked statically.
#define PIC
#include <alsa/asoundlib.h>
#include <alsa/pcm_external.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <thread>

namespace {

constexpr unsigned mortal_rate_hz = 48'000;
constexpr long mortal_tick_ns = 1'000'000;

struct MortalPcm {
    snd_pcm_ioplug_t plugin{};
    std::chrono::steady_clock::time_point started{};
};

MortalPcm& mortal_of(snd_pcm_ioplug_t* plugin) { return *static_cast<MortalPcm*>(plugin->private_data); }
bool is_pcm_dead() { return access("dead", F_OK) == 0; }

snd_pcm_sframes_t mortal_position(snd_pcm_ioplug_t* plugin) {
    if (is_pcm_dead()) return -EPIPE;
    if (plugin->state != SND_PCM_STATE_RUNNING) return 0;
    const std::chrono::duration<double> played = std::chrono::steady_clock::now() - mortal_of(plugin).started;
    const auto due = static_cast<snd_pcm_uframes_t>(played.count() * mortal_rate_hz);
    // It waits for a late program, so that a busy machine makes no xruns.
    const snd_pcm_uframes_t written = plugin->appl_ptr;
    return static_cast<snd_pcm_sframes_t>(std::min(due, written));
}

snd_pcm_ioplug_callback_t mortal_callbacks() noexcept {
    snd_pcm_ioplug_callback_t calls{};
    calls.start = [](snd_pcm_ioplug_t* plugin) {
        mortal_of(plugin).started = std::chrono::steady_clock::now();
        return 0;
    };
    calls.stop = [](snd_pcm_ioplug_t* /*plugin*/) { return 0; };
    calls.pointer = mortal_position;
    calls.prepare = [](snd_pcm_ioplug_t* plugin) {
        if (!is_pcm_dead()) return 0;
        std::this_thread::sleep_for(std::chrono::nanoseconds(mortal_tick_ns));
        snd_pcm_ioplug_set_state(plugin, SND_PCM_STATE_XRUN);
        return -EIO;
    };
    calls.delay = [](snd_pcm_ioplug_t* /*plugin*/, snd_pcm_sframes_t* frames) {
        *frames = mortal_rate_hz / 10;
        return 0;
    };
    calls.poll_revents = [](snd_pcm_ioplug_t* plugin, pollfd* /*polled*/, unsigned /*count*/, unsigned short* events) {
        std::uint64_t ticks = 0;
        *events = read(plugin->poll_fd, &ticks, sizeof ticks) > 0 ? POLLOUT : 0;
        return 0;
    };
    calls.close = [](snd_pcm_ioplug_t* plugin) {
        close(plugin->poll_fd);
        delete &mortal_of(plugin);
        return 0;
    };
    return calls;
}

}  // namespace

extern "C" {
// NOLINTNEXTLINE(bugprone-reserved-identifier): ALSA looks for this name.
SND_PCM_PLUGIN_DEFINE_FUNC(mortal) {
    static_cast<void>(root);
    static_cast<void>(conf);
    if (stream != SND_PCM_STREAM_PLAYBACK || is_pcm_dead()) return -ENODEV;
    static const snd_pcm_ioplug_callback_t calls = mortal_callbacks();
    auto* pcm = new MortalPcm;
    snd_pcm_ioplug_t* plugin = &pcm->plugin;
    plugin->version = SND_PCM_IOPLUG_VERSION;
    plugin->name = "mortal";
    plugin->flags = SND_PCM_IOPLUG_FLAG_BOUNDARY_WA;
    plugin->poll_fd = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK);
    plugin->poll_events = POLLIN;
    plugin->callback = &calls;
    plugin->private_data = pcm;
    const itimerspec ticking{{0, mortal_tick_ns}, {0, mortal_tick_ns}};
    timerfd_settime(plugin->poll_fd, 0, &ticking, nullptr);
    if (const int error = snd_pcm_ioplug_create(plugin, name, stream, mode); error < 0) {
        calls.close(plugin);
        return error;
    }
    for (const auto& [what, only] :
         std::array<std::pair<int, unsigned>, 4>{{{SND_PCM_IOPLUG_HW_ACCESS, SND_PCM_ACCESS_MMAP_INTERLEAVED},
                                                  {SND_PCM_IOPLUG_HW_FORMAT, SND_PCM_FORMAT_FLOAT},
                                                  {SND_PCM_IOPLUG_HW_CHANNELS, 4},
                                                  {SND_PCM_IOPLUG_HW_RATE, mortal_rate_hz}}})
        snd_pcm_ioplug_set_param_list(plugin, what, 1, &only);
    constexpr unsigned least_bytes = 256;
    constexpr unsigned most_bytes = 1U << 20U;
    snd_pcm_ioplug_set_param_minmax(plugin, SND_PCM_IOPLUG_HW_PERIOD_BYTES, least_bytes, most_bytes);
    snd_pcm_ioplug_set_param_minmax(plugin, SND_PCM_IOPLUG_HW_BUFFER_BYTES, least_bytes, most_bytes);
    *pcmp = plugin->pcm;
    return 0;
}
// NOLINTNEXTLINE(bugprone-reserved-identifier)
SND_PCM_PLUGIN_SYMBOL(mortal)
}
