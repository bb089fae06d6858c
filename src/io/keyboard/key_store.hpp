#pragma once

#include "core/base/files.hpp"
#include "core/base/notices.hpp"
#include "core/base/second_press.hpp"
#include "core/base/worker.hpp"
#include "io/keyboard/key_file.hpp"

#include <future>
#include <list>
#include <memory>
#include <mutex>

namespace groovelight {

/// The keys in force. It takes the DJ's changes, says what came of each, and saves them. Only the constructor waits for
/// the disk. Any thread but the audio thread may call it.
class KeyStore {
public:
    /// Has the shipped keys, and keeps changes only in memory.
    KeyStore() = default;
    /// Reads `keys.toml` beside the settings, which may be missing, and reports what is wrong with it.
    KeyStore(const Path& settings_file, Techniques techniques, Notify notify);

    std::shared_ptr<const KeyMap> map() const;
    void set_labels(KeyMap::Labels labels);
    /// Gives an entry that key in place of those that it had. A job that had the key gets one of those in exchange.
    void bind(KeyLayout layout, std::size_t entry, const std::string& key);
    /// Answers `keyboard.unbind` and `keyboard.reset`.
    void carry_out(const Action& action, KeyLayout layout);
    /// Reports a save that has failed. Call it now and then.
    void update();
    /// Returns true if nothing is left to write.
    bool idle() const { return saver_.idle(); }

private:
    using Changes = std::map<std::string, std::optional<KeyJob>>;

    // The caller of these holds `mutex_`.
    void unbind(KeyLayout layout, std::size_t entry);
    void reset(KeyLayout layout, bool by_hand);
    void change(KeyLayout layout, const Changes& changes);
    void save(KeyEdit edit);

    Path file_;
    Techniques techniques_;
    Notify notify_ = [](Severity, const std::string&) {};
    mutable std::mutex mutex_;
    std::shared_ptr<const KeyMap> map_ = KeyMap::shipped();
    SecondPress resetting_;
    std::list<std::future<void>> saves_;
    Worker saver_{"keys"};
};

}  // namespace groovelight
