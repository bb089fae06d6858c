#pragma once

#include "core/base/files.hpp"
#include "core/base/notices.hpp"
#include "core/state/action.hpp"
#include "io/keyboard/key_store.hpp"
#include "view/scene/scene.hpp"
#include "view/scene/view.hpp"

#include <functional>
#include <memory>
#include <optional>
#include <string>

namespace groovelight {

/// These are what the windows need of the running program. Each may be called from any thread.
struct Host {
    /// Returns the scene for a frame that reaches the screen, or leaves for the projector, at that wall-clock time.
    std::function<Scene(double shown_s, View view)> scene;
    std::function<Snapshot()> snapshot;
    ActionSink send;
    /// Takes a file that was dropped. There is no `target` if it is not known where.
    std::function<void(std::optional<ControlId> target, const Path& path)> load;
    Notify notify;
    std::function<bool()> finished;
    Techniques techniques{};
    std::shared_ptr<KeyStore> keys = std::make_shared<KeyStore>();
    /// Returns the name of the display that the DJ has chosen for the projector, if any.
    std::function<std::string()> display_name = [] { return std::string(); };
    /// It is told of the displays whenever they change.
    std::function<void(const Displays& displays)> list_displays = [](const Displays&) {};
    TextSink write = [](ControlId, const std::string&) {};
};

}  // namespace groovelight
