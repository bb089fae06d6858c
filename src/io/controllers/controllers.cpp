#include "io/controllers/controllers.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/base/worker_result.hpp"
#include "io/controllers/mapping_library.hpp"
#include "io/priority/realtime_priority.hpp"

#include <chrono>
#include <utility>

namespace groovelight {
namespace {

/// The port thread sends the lights this often, and looks for ports once in this many of those rounds.
constexpr auto lights_period = std::chrono::milliseconds(20);
constexpr int rounds_per_scan = 20;

}  // namespace

Controllers::Controllers(const MidiRequest& request, std::function<bool()> jack_audio, ActionSink sink,
                         std::function<Snapshot()> snapshot, const Notify& notify)
    : Controllers(request, open_midi_system(request.api, std::move(jack_audio), notify), std::move(sink),
                  std::move(snapshot), notify) {}

Controllers::Controllers(MidiRequest request, std::unique_ptr<MidiSystem> system, ActionSink sink,
                         std::function<Snapshot()> snapshot, Notify notify)
    : request_(std::move(request)),
      sink_(std::move(sink)),
      snapshot_(std::move(snapshot)),
      notify_(std::move(notify)),
      system_(std::move(system)) {
    if (!system_) return;
    scanner_ = std::make_unique<PortScanner>(*system_, open_, wakeup_, notify_);
    scanner_->use_mappings(ControllerMappings(request_));
    scanner_->open_inputs();
    input_thread_ = std::jthread([this](const std::stop_token& stop) { run_input_thread(stop); });
    port_thread_ = std::jthread([this](const std::stop_token& stop) { run_port_thread(stop); });
}

void Controllers::close_all() {
    input_thread_.request_stop();
    input_thread_.join();
    open_.close_all();
    scanner_.reset();
    system_.reset();
}

bool Controllers::follow_panel(Panel panel) {
    const bool saved = take_saved_mapping();
    const bool learning = panel == Panel::learn;
    const bool learning_changed = learning != open_.is_learning();
    open_.set_learning(learning);
    const bool synth_page_changed = scanner_->set_synth_page_open(panel == Panel::synth);
    return saved || learning_changed || synth_page_changed;
}

void Controllers::run_port_thread(const std::stop_token& stop) {
    name_this_thread("midi ports");
    // A refusal needs no notice of its own, since the audio thread meets the same one.
    ask_for_realtime_priority(input_thread_.native_handle(), Urgency::input);
    int rounds_until_scan = 0;
    while (!stop.stop_requested()) {
        const Snapshot snapshot = snapshot_();
        scanning_.repeat([&] {
            const bool scan_now = follow_panel(snapshot.controls.chosen<Panel>(Control::panel));
            if (scan_now || rounds_until_scan == 0) {
                scanner_->scan();
                rounds_until_scan = rounds_per_scan;
            }
            --rounds_until_scan;
        });
        open_.raise_driver_threads();
        lighting_.repeat([&] { open_.send_lights(snapshot); });
        std::this_thread::sleep_for(lights_period);
    }
    scanning_.attempt([&] { close_all(); });
    closed_ = true;
}

void Controllers::run_input_thread(const std::stop_token& stop) {
    name_this_thread("midi input");
    const std::stop_callback wake_to_stop(stop, [this] { wakeup_.ring(); });
    while (!stop.stop_requested()) {
        wakeup_.wait();
        open_.drain_all();
    }
}

void Controllers::save_learnt() {
    const MidiMapping mapping = learn_.mapping();
    if (mapping.bindings.empty()) {
        notify_(Severity::problem, "Nothing has been learnt yet, so there is nothing to save.");
        return;
    }
    const std::lock_guard lock(saving_mutex_);
    // A second press while the disk is busy would save a second copy.
    if (saving_.valid()) return;
    saving_ = post_for_result(writer_, [mapping, request = request_] {
        return SavedMapping{.path = save_user_mapping(mapping), .mappings = ControllerMappings(request)};
    });
}

bool Controllers::take_saved_mapping() {
    const std::lock_guard lock(saving_mutex_);
    if (!saving_.valid() || saving_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return false;
    try {
        SavedMapping saved = saving_.get();
        notify_(Severity::news, "The mapping is saved as " + shown(saved.path));
        scanner_->use_mappings(std::move(saved.mappings));
    } catch (const Error& error) {
        notify_(Severity::problem, error.what());
        return false;
    }
    learn_.restart();
    sink_({.id = {Control::panel}, .value = static_cast<double>(Panel::decks), .time_s = wall_clock_s()});
    return true;
}

}  // namespace groovelight
