#include "app/session/polling.hpp"
#include "app/session/session.hpp"

// This is how a session ends: it waits for what is still being written.
namespace groovelight {
namespace {

/// Quitting waits this long for a recording whose disk was still taking it.
constexpr double longest_recording_close_s = 5;
/// The last notices get this long to be printed.
constexpr double longest_last_words_s = 0.05;

}  // namespace

bool Session::is_idle() {
    return saver_.idle() && recorder_.closed() && controllers_.stopped() && assembly_.tracks().idle() &&
           browser_.stopped() && audio_.closed() && last_tracks_.idle() && samples_.idle() && keys_->idle() &&
           notices_.idle();
}

bool Session::stop(double patience_s) {
    const double began_s = wall_clock_s();
    housekeeping_.request_stop();
    if (housekeeping_.joinable()) housekeeping_.join();
    audio_.stop();
    // What was done in the last moment still counts, though the sound card will not call again to carry it out.
    assembly_.engine().stand_by(began_s);
    // A capture that is still running is kept as far as it has got.
    for (std::size_t bank = 0; bank < bank_count; ++bank)
        if (snapshot().controls.on(Control::bank_capture, bank))
            assembly_.engine().apply(Action{.id = {Control::bank_capture, bank}, .value = 0});
    assembly_.update();
    osc_.set(false);
    const bool was_recording = recorder_.is_writing();
    recorder_.close();

    remembering_.attempt([&] { last_tracks_.update(true); });
    browsing_.attempt([&] { browser_.stop(); });
    saver_.finish();
    samples_.finish();
    keeping_samples_.attempt([&] { samples_.update(); });
    saving_.attempt([&] { save_changes(true); });
    controllers_.stop();
    // An edit may still be waiting for its track to be identified, so the loads go on until this is done.
    assembly_.finish_marks(patience_s);
    assembly_.tracks().cancel_all();
    const auto has_finished = [&] {
        saving_.attempt([&] { save_changes(true); });
        keeping_samples_.attempt([&] { samples_.update(); });
        return is_idle();
    };
    if (poll_until(began_s + patience_s, has_finished)) return true;
    if (was_recording) poll_until(began_s + longest_recording_close_s, [&] { return recorder_.closed(); });
    if (has_finished()) return true;
    if (!saver_.idle())
        notify(Severity::problem, "The last changes to the set-up are not saved: the disk does not answer.");
    if (!samples_.idle())
        notify(Severity::problem, "The last changes to the samples are not saved: the disk does not answer.");
    if (!recorder_.closed()) notify(Severity::problem, "The recording is not finished: the disk does not answer.");
    poll_until(wall_clock_s() + longest_last_words_s, [&] { return notices_.idle(); });
    return false;
}

}  // namespace groovelight
