#pragma once

#include "app/session/assembly.hpp"
#include "io/performance/load_commands.hpp"
#include "media/content_hash.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

#include <gmock/gmock.h>

#include <fstream>

namespace groovelight::testing {

/// The whole instrument on one thread, with two tracks. "tagged.wav" has the sound of "one.wav".
class MarkedSet : public ::testing::Test, protected Sandbox {
protected:
    MarkedSet() {
        write_wav("one.wav", tone(440, 0.3));
        write_wav("two.wav", tone(880, 0.3));
        std::filesystem::copy_file("one.wav", "tagged.wav");
        std::ofstream("tagged.wav", std::ios::app) << "TAG" << std::string(125, 'a');
        restart();
    }

    void restart() {
        if (assembly) assembly->finish_marks(20);
        assembly.emplace(settings, Assembly::Plan{
                                       .pace = Assembly::Pace::offline,
                                       .captures = false,
                                       .notify = [this](Severity, const std::string& text) { notice = text; },
                                   });
    }
    /// Puts the track on as soon as it can be played, and returns its job.
    std::shared_ptr<LoadJob> begin_load(const char* control, const Path& path) {
        auto job = assembly->tracks().fetch(path);
        while (!job->state().track) std::this_thread::yield();
        assembly->send(load_command(parse_control(control), job->state(), 0));
        assembly->update();
        return job;
    }
    void load(const char* control, const Path& path) {
        begin_load(control, path)->wait();
        assembly->update();
    }
    void hand(const std::string& control, double value = 1, Origin origin = Origin::hand) {
        assembly->send(Action{.id = parse_control(control), .value = value, .origin = origin});
        assembly->update();
    }
    void replay(const std::string& script) {
        Performer performer =
            assembly->performer_of(parse_performance(script, "take", {}), [this](const Command& command) {
                assembly->send(command);
                assembly->update();
            });
        while (!performer.done()) {
            performer.wait();
            performer.play_next();
        }
    }
    double value(const std::string& control) {
        const ControlId id = parse_control(control);
        return assembly->scene().controls().get(id.control, id.index);
    }
    TrackMarks stored(const Path& path) {
        assembly->finish_marks(20);
        return MarkStore().find({hash_of_sound(path)}).marks;
    }

    Settings settings;
    std::string notice;
    std::optional<Assembly> assembly;
};

}  // namespace groovelight::testing
